package inspect

import (
	"cmp"
	"slices"

	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/run/engine"
)

const (
	// maxProbes words of different tags cover all the common ones of a small tagset.
	maxProbes = 24
	// reach is how far from a word its neighbours are tried. No method's window is wider.
	reach = 4
	// margin more words are run on each side, which keeps the work linear in the sentence.
	margin = 12
	// maxInfluences neighbours are reported for a word.
	maxInfluences = 2
)

// Influence is a neighbour on which a word's tag depends.
type Influence struct {
	// Offset is the neighbour's distance from the word, negative if it comes before.
	Offset int    `json:"offset"`
	Word   string `json:"word"`
	// Instead is a word which, in the neighbour's place, makes the stages choose Tag.
	Instead string `json:"instead"`
	Tag     string `json:"tag"`
	// Share is the part of the words tried in that place that change the tag.
	Share float64 `json:"share"`
}

// probeWords returns the commonest word of each of the commonest tags.
func probeWords(g *generator) (probes []token) {
	met := map[fstfile.Tag]bool{}
	for _, word := range g.words {
		if tag := g.tagger.Possible(word.Word)[0]; !met[tag] && len(probes) < maxProbes {
			probes, met[tag] = append(probes, word), true
		}
	}
	return probes
}

// influences finds the neighbours that decide the tag of word i. A table has no reasons to
// give, so this asks it: each neighbour in turn is replaced by the probes.
func influences(t *engine.Tagger, sentence []token, i int, probes []token) (found []Influence) {
	from := max(i-margin, 0)
	stretch, at := sentence[from:min(i+margin+1, len(sentence))], i-from
	before := traceTokens(t, stretch).Tags[at]
	for j := max(at-reach, 0); j < min(at+reach+1, len(stretch)); j++ {
		changed, in := slices.Clone(stretch), Influence{Offset: j - at, Word: stretch[j].text}
		for _, changed[j] = range probes {
			if tag := traceTokens(t, changed).Tags[at]; tag != before {
				in.Instead, in.Tag = cmp.Or(in.Instead, changed[j].text), cmp.Or(in.Tag, t.File().Tags[tag])
				in.Share += 1 / float64(len(probes))
			}
		}
		if j != at && in.Share > 0 {
			found = append(found, in)
		}
	}
	slices.SortStableFunc(found, func(a, b Influence) int {
		return cmp.Or(cmp.Compare(b.Share, a.Share), a.Offset*a.Offset-b.Offset*b.Offset)
	})
	return found[:min(len(found), maxInfluences)]
}
