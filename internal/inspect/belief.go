package inspect

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/fstfile/sections"
	"github.com/fstag/fstag/internal/run/engine"
)

const (
	// beliefTrials contexts give a share to within about five points. If the first
	// sureTrials all agree, the rest are spared.
	beliefTrials, sureTrials = 400, 100
	// beliefReach is how far from a word its neighbours are added one by one.
	beliefReach = 2
	// minMove of a belief is more than the trials' chance.
	minMove = 0.1
)

// Belief is what the stages make of a word once they know one more of its neighbours. A
// table holds no probabilities, so it counts the tags that they choose when the words not
// yet known are made up, as the training corpus would have them.
type Belief struct {
	// Offset is the neighbour's distance from the word, which is itself the first to be known.
	Offset int `json:"offset"`
	// Word is empty for the sentence's start or end.
	Word string `json:"word"`
	// Tags holds the likeliest first.
	Tags []TagShare `json:"tags"`
}

// neighbour quotes the belief's word, or names the boundary.
func (b Belief) neighbour() string {
	switch {
	case b.Word != "":
		return `"` + clip(b.Word, maxExampleWidth) + `"`
	case b.Offset < 0:
		return "the start"
	}
	return "the end"
}

// TagShare is a tag, and the share of contexts that lead to it.
type TagShare struct {
	Tag   string  `json:"tag"`
	Share float64 `json:"share"`
}

func (t tally) shares() []TagShare {
	total := float64(t.total())
	return each(t.ranked(), func(tag string) TagShare { return TagShare{tag, float64(t[tag]) / total} })
}

// moved reports whether two beliefs differ by more than chance.
func moved(before, after []TagShare) bool {
	change := map[string]float64{}
	for _, s := range before {
		change[s.Tag] = s.Share
	}
	for _, s := range after {
		change[s.Tag] -= s.Share
	}
	for _, by := range change {
		if math.Abs(by) >= minMove {
			return true
		}
	}
	return before[0].Tag != after[0].Tag
}

// believe tags word i of a sentence in many contexts, which keep the words at some offsets
// from it and all between them.
func (g *generator) believe(sentence []token, i int, offsets []int) []TagShare {
	first, last := i+min(slices.Min(offsets), 0), i+max(slices.Max(offsets), 0)
	// One seed for every belief makes it a function of the words kept.
	g.random = rand.New(rand.NewPCG(1, 1))
	tags := tally{}
	for trial := range beliefTrials {
		words, added := g.around(sentence, first, last)
		tags[g.tagger.File().Tags[traceTokens(g.tagger, words).Tags[added+i-max(first, 0)]]]++
		if len(tags) == 1 && (trial == sureTrials || len(g.tagger.Possible(sentence[i].Word)) == 1) {
			break
		}
	}
	return tags.shares()
}

// beliefs follows word i of a sentence as its neighbours become known, in the order in
// which the stages read them. It stops once the proposed tag is sure for good.
func (g *generator) beliefs(sentence []token, i int, proposed string) (all []Belief) {
	order := neighbourOrder(g.tagger.File())
	for n, offset := range order {
		if at := i + offset; at < -1 || at > len(sentence) {
			continue
		}
		all = append(all, Belief{offset, passage{tokens: sentence}.token(i + offset).text, g.believe(sentence, i, order[:n+1])})
		if len(g.tagger.Possible(sentence[i].Word)) == 1 {
			break
		}
	}
	sure := func(b Belief) bool { return b.Tags[0].Tag == proposed && b.Tags[0].Share >= 1-minBeliefShare }
	for len(all) > 1 && sure(all[len(all)-1]) && sure(all[len(all)-2]) {
		all = all[:len(all)-1]
	}
	return all
}

// neighbourOrder lists the offsets that the stages read, from 0 outwards on each side. A
// stage's memory counts as the words before.
func neighbourOrder(f *sections.File) []int {
	order := []int{0}
	addUpTo := func(offset int) {
		for step := 1; step <= min(max(offset, -offset), beliefReach); step++ {
			if near := step * cmp.Compare(offset, 0); !slices.Contains(order, near) {
				order = append(order, near)
			}
		}
	}
	for _, s := range f.Stages {
		for _, p := range s.Phases {
			addUpTo(p.Offset + s.Delay)
		}
		if remembers(&s) {
			addUpTo(-beliefReach)
		}
	}
	return order
}

// remembers reports whether a stage carries a state from one word to the next.
func remembers(s *fstfile.Stage) bool { return s.Phases[0].States > 1 }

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
