package rulecheck

import (
	"slices"

	"github.com/fstag/fstag/internal/fstfile"
)

// proposal is the path that a repair starts from.
type proposal struct {
	choice []int
	// asked has what askedAt gives for each word. It is nil where any of the shortest repairs will do.
	asked [][]bool
}

// demand is a clause of an "if" that an alternative defies wherever the clause holds.
type demand struct {
	// around holds the conditions on other words. Those on the word itself are known to hold.
	around []*fstfile.Condition
	// wanted marks the word's alternatives that pass the rule's "then".
	wanted []bool
}

// demandBytes is about what a demand takes.
const demandBytes = 64

// propose returns a path with all that the rules ask of it. The result is good until the next repair.
func (m *Matcher) propose(words []Word, choice []int) proposal {
	m.asked, m.askedCells = m.asked[:0], m.askedCells[:0]
	for i := range words {
		m.asked = append(m.asked, m.askedAt(words, choice, i))
	}
	return proposal{choice, m.asked}
}

// askedAt marks the alternatives of word i that pass the "then" of a rule which a path breaks at
// that word. It returns nil if there is no such rule.
func (m *Matcher) askedAt(words []Word, choice []int, i int) (asked []bool) {
	options := m.options(words[i])
	if len(options) == 1 {
		return nil
	}
	for _, d := range m.demandsOn(options, choice[i]) {
		if slices.ContainsFunc(d.around, func(c *fstfile.Condition) bool {
			holds, _ := m.Test(c, words, choice, i, fstfile.MaxReach)
			return !holds
		}) {
			continue
		}
		if asked == nil {
			m.askedCells = extended(m.askedCells, len(options))
			asked = m.askedCells[len(m.askedCells)-len(options):]
		}
		for k, wanted := range d.wanted {
			asked[k] = asked[k] || wanted
		}
	}
	return asked
}

// Test is fstfile.Condition.Holds for word i of a path.
func (m *Matcher) Test(c *fstfile.Condition, words []Word, choice []int, i, reach int) (holds bool, last int) {
	return c.Holds(i, len(words), reach, func(j int) fstfile.Symbol {
		return c.Automaton.Tokens.Classify(facts{m, m.options(words[j]), choice[j]}.holds)
	})
}

// demandsOn returns the demands that one choice among options defies.
func (m *Matcher) demandsOn(options []alternative, chosen int) []demand {
	a := &options[chosen]
	if a.demands != nil {
		return a.demands
	}
	a.demands = []demand{}
	for r := range m.rules.Rules {
		rule := &m.rules.Rules[r]
		if rule.Then == nil || rule.Then.Classify(facts{m, options, chosen}.holds) == 1 {
			continue
		}
		wanted := m.passing(rule.Then, options)
		for _, clause := range rule.Clauses {
			d, applies := demand{wanted: wanted}, slices.Contains(wanted, true)
			for k := 0; k < len(clause) && applies; k++ {
				if c := &clause[k]; c.Side != 0 {
					d.around = append(d.around, c)
				} else {
					applies, _ = c.Holds(0, 1, 1, func(int) fstfile.Symbol { return c.Automaton.Tokens.Classify(facts{m, options, chosen}.holds) })
				}
			}
			if applies {
				a.demands = append(a.demands, d)
			}
		}
	}
	m.cachedBytes += demandBytes * len(a.demands)
	return a.demands
}

// Passing marks the alternatives of a word that pass a test.
func (m *Matcher) Passing(test *fstfile.Diagram, w Word) []bool { return m.passing(test, m.options(w)) }

func (m *Matcher) passing(test *fstfile.Diagram, options []alternative) []bool {
	passes := make([]bool, len(options))
	for k := range options {
		passes[k] = test.Classify(facts{m, options, k}.holds) == 1
	}
	return passes
}
