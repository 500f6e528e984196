// Package hmm is the hidden Markov model tagger, of bigrams or trigrams. Its own
// decoder is Viterbi's. Its compiled machine looks only a few words ahead, and
// so approximates that.
package hmm

import (
	"cmp"
	"math/rand/v2"
	"slices"
	"sort"
	"strconv"

	"github.com/fstag/fstag/internal/compile/lexicon"
	"github.com/fstag/fstag/internal/compile/model"
	"github.com/fstag/fstag/internal/compile/ngram"
	"github.com/fstag/fstag/internal/compile/wordclass"
	"github.com/fstag/fstag/internal/fstfile"
)

// Model is a hidden Markov model. It implements model.Method.
type Model struct {
	tags *model.Tagset
	*transitions
	// emissions gives P(word | tag) for each tag that a word can take.
	emissions *wordclass.Dictionary[wordclass.Weights]
	beam      Beam
}

// Tagset implements model.Method.
func (m *Model) Tagset() *model.Tagset { return m.tags }

// Bind implements model.Method.
func (m *Model) Bind(lex *lexicon.Lexicon) (model.Method, error) { return m.bind(lex) }

func (m *Model) bind(lex *lexicon.Lexicon) (*Model, error) {
	emissions, err := m.emissions.Bind(lex, m.tags, func(old, listed wordclass.Weights) wordclass.Weights {
		if len(old) == len(listed) && !slices.ContainsFunc(listed, func(x wordclass.Weight) bool { return old.Of(x.Tag) == 0 }) {
			return old
		}
		return tidy(old.Restrict(listed))
	})
	if err != nil {
		return nil, err
	}
	bound := *m
	bound.emissions = emissions
	return &bound, nil
}

// tidy rounds and orders emissions in place, as a model file gives them back.
func tidy(w wordclass.Weights) wordclass.Weights {
	for i := range w {
		w[i].Value = round(min(w[i].Value, 1))
	}
	return ordered(w)
}

func ordered(w wordclass.Weights) wordclass.Weights {
	slices.SortFunc(w, func(a, b wordclass.Weight) int {
		return cmp.Or(cmp.Compare(b.Value, a.Value), cmp.Compare(a.Tag, b.Tag))
	})
	return w
}

// round keeps six digits, which is all that a reader of the model file wants.
func round(p float64) float64 {
	var text [32]byte
	p, _ = strconv.ParseFloat(string(strconv.AppendFloat(text[:0], p, 'e', 5, 64)), 64)
	return p
}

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
