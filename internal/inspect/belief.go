package inspect

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/fstfile/sections"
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
