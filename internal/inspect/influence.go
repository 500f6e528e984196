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
func probeWords(g *generator) []string {
	var probes []string
	met := map[fstfile.Tag]bool{}
	for _, word := range g.words {
		if tag := g.tagger.Possible(word.Word)[0]; !met[tag] && len(probes) < maxProbes {
			probes, met[tag] = append(probes, word.text), true
		}
	}
	return probes
}

// influences finds, for each word, the neighbours that decide its tag. A table has no
// reasons to give, so this asks it: each word in turn is replaced by the probes, to see
// whose tags change.
func influences(t *engine.Tagger, words []string, trace *engine.Trace, probes []string) [][]Influence {
	found := make([][]Influence, len(words))
	looked := each(probes, t.Look)
	for j := range words {
		from, to := max(j-reach-margin, 0), min(j+reach+margin+1, len(words))
		stretch := slices.Clone(trace.Words[from:to])
		before := t.TraceWords(stretch).Tags
		swayed := make([]Influence, len(stretch))
		for p, probe := range probes {
			stretch[j-from] = looked[p]
			for k, tag := range t.TraceWords(stretch).Tags {
				if tag == before[k] || before[k] != trace.Tags[from+k] {
					continue
				}
				if swayed[k].Share == 0 {
					swayed[k] = Influence{j - from - k, words[j], probe, t.File().Tags[tag], 0}
				}
				swayed[k].Share += 1 / float64(len(probes))
			}
		}
		for k, in := range swayed {
			if in.Offset != 0 && distance(in) <= reach {
				found[from+k] = append(found[from+k], in)
			}
		}
	}
	for i, list := range found {
		slices.SortStableFunc(list, func(a, b Influence) int {
			return cmp.Or(cmp.Compare(b.Share, a.Share), cmp.Compare(distance(a), distance(b)))
		})
		found[i] = list[:min(len(list), maxInfluences)]
	}
	return found
}

func distance(in Influence) int { return max(in.Offset, -in.Offset) }
