package hmm

import (
	"math/rand/v2"
	"sort"

	"github.com/fstag/fstag/internal/compile/ngram"
	"github.com/fstag/fstag/internal/compile/wordclass"
	"github.com/fstag/fstag/internal/fstfile"
)

// maxSampled ends a drawn sentence where the model does not.
const maxSampled = 40

// Sample draws sentences of listed words from the model, with about so many
// words in all. They are the same every time.
func (m *Model) Sample(words int) [][]string {
	forms, sums := make([][]string, m.tagCount), make([]running, m.tagCount)
	wordclass.Map(m.emissions, func(word string, w wordclass.Weights) bool {
		for _, x := range w {
			if word != "" {
				forms[x.Tag], sums[x.Tag] = append(forms[x.Tag], word), sums[x.Tag].add(x.Value)
			}
		}
		return true
	})
	random := rand.New(rand.NewPCG(1, 1))
	var sentences [][]string
	var next running
	for words > 0 {
		var sentence []string
		for g := (ngram.Gram{}); len(sentence) < maxSampled; {
			next, g = next[:0], ngram.Of(g[1], g[2], fstfile.Boundary).Last(m.order)
			for tag := range m.tagCount {
				p := 0.0
				if g[2] = fstfile.Tag(tag); len(forms[tag]) > 0 || tag == fstfile.Boundary && m.end && len(sentence) > 0 {
					p = m.probability(g) + impossible
				}
				next = next.add(p)
			}
			if g[2] = fstfile.Tag(next.draw(random)); g[2] == fstfile.Boundary {
				break
			}
			sentence = append(sentence, forms[g[2]][sums[g[2]].draw(random)])
		}
		sentences, words = append(sentences, sentence), words-max(1, len(sentence))
	}
	return sentences
}

// running holds the running sums of weights.
type running []float64

func (r running) add(weight float64) running {
	if len(r) > 0 {
		weight += r[len(r)-1]
	}
	return append(r, weight)
}

// draw returns an index, in proportion to its weight.
func (r running) draw(random *rand.Rand) int {
	at := random.Float64() * r[len(r)-1]
	return sort.Search(len(r)-1, func(i int) bool { return r[i] > at })
}
