package brill

import (
	"fmt"
	"slices"

	"github.com/fstag/fstag/internal/fstfile"
)

// candidate is a rule that mends an error, or once did.
type candidate struct {
	trigger
	to fstfile.Tag
	// mends counts the wrong tags that it puts right. breaks counts the right
	// ones that it spoils, and stays 0 until counted is set.
	mends, breaks int32
	counted       bool
	// barred is set if the rule would test one spelling too many.
	barred bool
	// surplus is what the counts overstate for an immediate rule that sees its
	// own changes. It holds for one round.
	surplus int32
	// sibling is the previous candidate with the same trigger, or 0.
	sibling int32
}

func (c *candidate) gain() int { return int(c.mends - c.breaks - c.surplus) }

// learner keeps every candidate's gain up to date as rules are applied, by
// counting again only around the words that changed (Ngai and Florian, 2001).
// The harm of a candidate that first appears later is not counted until it
// would otherwise win.
type learner struct {
	*text
	immediate bool
	threshold int
	// weights scales the gains of each template's rules as they compete.
	weights []float64
	// tests holds those of the rules taken so far.
	tests map[test]bool
	// candidates starts with one that does nothing, so that 0 can mean none.
	candidates []candidate
	latest     map[trigger]int32
}

// learn returns rules, each the best for the text that those before it leave. It
// stops early if proceed says so.
func learn(samples []sample, o *Options, proceed func(done int) bool) []rule {
	l := newLearner(samples, o)
	var rules []rule
	for len(rules) < o.MaxRules && proceed(len(rules)) {
		best, ok := l.best()
		if !ok {
			break
		}
		r := l.rule(best.trigger, best.to)
		r.note = fmt.Sprintf("gain %d", best.gain())
		rules = append(rules, r)
		for _, c := range r.when {
			l.tests[c.test] = true
		}
		l.apply(best)
	}
	return rules
}

func newLearner(samples []sample, o *Options) *learner {
	l := &learner{
		text: newText(samples), immediate: o.Immediate, threshold: o.Threshold,
		tests: map[test]bool{}, candidates: make([]candidate, 1), latest: map[trigger]int32{},
	}
	for _, template := range templates {
		l.weights = append(l.weights, 1/(1+o.Penalty*float64(cost(template))))
	}
	for at, gold := range l.gold {
		if l.tag(at) != gold {
			l.tally(at, 1)
		}
	}
	for i := range l.candidates {
		l.candidates[i].counted = true
	}
	for at, gold := range l.gold {
		if l.tag(at) == gold {
			l.tally(at, 1)
		}
	}
	return l
}

// tally adds a word to the counts of the candidates that fire on it, or with a
// delta of -1 takes it out.
func (l *learner) tally(at int, delta int32) {
	switch gold := l.gold[at]; {
	case len(l.possible[at]) < 2:
	case l.tag(at) == gold:
		l.triggers(at, func(tr trigger) {
			for i := l.latest[tr]; i != 0; i = l.candidates[i].sibling {
				if c := &l.candidates[i]; c.counted && l.allows(at, c.to) {
					c.breaks += delta
				}
			}
		})
	case l.allows(at, gold):
		l.triggers(at, func(tr trigger) { l.candidate(tr, gold).mends += delta })
	}
}

// candidate finds a candidate, or adds it.
func (l *learner) candidate(tr trigger, to fstfile.Tag) *candidate {
	latest := l.latest[tr]
	for i := latest; i != 0; i = l.candidates[i].sibling {
		if l.candidates[i].to == to {
			return &l.candidates[i]
		}
	}
	l.latest[tr] = int32(len(l.candidates))
	l.candidates = append(l.candidates, candidate{trigger: tr, to: to, sibling: latest})
	return &l.candidates[len(l.candidates)-1]
}

// best returns the best candidate with its true gain, if any is above the threshold.
func (l *learner) best() (candidate, bool) {
	var tried []*candidate
	defer func() {
		for _, c := range tried {
			c.surplus = 0
		}
	}()
	for c := l.leader(); c != nil; c = l.leader() {
		switch {
		case !c.counted:
			_, c.breaks = l.score(c, false)
			c.counted = true
		case !spellingsFit(l.tests, l.rule(c.trigger, c.to)):
			c.barred = true
		case l.immediate && !slices.Contains(tried, c):
			mends, breaks := l.score(c, true)
			c.surplus = int32(c.gain()) - (mends - breaks)
			tried = append(tried, c)
		default:
			return *c, true
		}
	}
	return candidate{}, false
}

// leader returns the candidate whose weighted gain looks greatest, or nil.
func (l *learner) leader() (best *candidate) {
	most := 0.0
	for i := range l.candidates {
		c := &l.candidates[i]
		if c.gain() <= l.threshold || c.barred {
			continue
		}
		if worth := float64(c.gain()) * l.weights[c.template]; best == nil || worth > most || worth == most && c.template < best.template {
			best, most = c, worth
		}
	}
	return best
}

// score counts what a candidate mends and breaks in the whole text.
func (l *learner) score(c *candidate, immediate bool) (mends, breaks int32) {
	for _, at := range l.matches(c, immediate) {
		switch l.gold[at] {
		case c.to:
			mends++
		case c.from:
			breaks++
		}
	}
	return mends, breaks
}

// matches returns the places that a candidate would change.
func (l *learner) matches(c *candidate, immediate bool) []int {
	var places []int
	for at, tag := range l.values[tagView] {
		if tag == value(c.from) && l.holds(&c.trigger, at) && l.allows(at, c.to) {
			places = append(places, at)
			if immediate {
				l.setTag(at, c.to)
			}
		}
	}
	for _, at := range places {
		l.setTag(at, c.from)
	}
	return places
}

// apply makes a candidate's changes, and corrects the counts.
func (l *learner) apply(c candidate) {
	changed := l.matches(&c, l.immediate)
	var near []int
	for _, at := range changed {
		for i := at - reach; i <= at+reach; i++ {
			if len(near) == 0 || i > near[len(near)-1] {
				near = append(near, i)
			}
		}
	}
	for _, at := range near {
		l.tally(at, -1)
	}
	for _, at := range changed {
		l.setTag(at, c.to)
	}
	for _, at := range near {
		l.tally(at, 1)
	}
}

// prune drops each rule that does more harm than good to held-out text, as the
// rules kept before it leave that text.
func prune(rules []rule, samples []sample, immediate bool) []rule {
	var kept []rule
	for _, r := range rules {
		// changed counts the words that it changes, by their right tags.
		changed, after := map[fstfile.Tag]int{}, slices.Clone(samples)
		for i, s := range samples {
			after[i].tags = slices.Clone(s.tags)
			for _, at := range r.apply(s.words, after[i].tags, immediate) {
				changed[s.gold[at]]++
			}
		}
		if changed[r.to] >= changed[r.from] {
			kept, samples = append(kept, r), after
		}
	}
	return kept
}
