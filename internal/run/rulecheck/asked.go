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

// askedOf returns what askedAt gives for a run of the proposed path's words. It is good until the next call.
func (m *Matcher) askedOf(words []Word, first, end int) [][]bool {
	m.asked, m.askedCells = m.asked[:0], m.askedCells[:0]
	for i := first; i < end; i++ {
		m.asked = append(m.asked, m.askedAt(words, m.proposed, i))
	}
	return m.asked
}

// askedAt marks the alternatives of word i that pass the "then" of a rule which a path breaks at
// that word. It returns nil if there is no such rule.
func (m *Matcher) askedAt(words []Word, choice []int, i int) (asked []bool) {
	options := m.options(words[i])
	if len(options) == 1 {
		return nil
	}
	a := &options[choice[i]]
	if a.demands == nil {
		a.demands = m.findDemands(words[i:i+1], choice[i:i+1])
	}
	for _, d := range a.demands {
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

// findDemands returns the demands that a path of one word defies. They are never nil.
func (m *Matcher) findDemands(word []Word, choice []int) []demand {
	demands := []demand{}
	for _, rule := range m.rules.Rules {
		if rule.Then == nil {
			continue
		}
		wanted := m.Passing(rule.Then, word[0])
		for _, clause := range rule.Clauses {
			d, applies := demand{wanted: wanted}, !wanted[choice[0]] && slices.Contains(wanted, true)
			for k := 0; k < len(clause) && applies; k++ {
				if clause[k].Side != 0 {
					d.around = append(d.around, &clause[k])
				} else {
					applies, _ = m.Test(&clause[k], word, choice, 0, 1)
				}
			}
			if applies {
				demands = append(demands, d)
			}
		}
	}
	m.cachedBytes += demandBytes * len(demands)
	return demands
}

// Passing marks the alternatives of a word that pass a test.
func (m *Matcher) Passing(test *fstfile.Diagram, w Word) []bool {
	options := m.options(w)
	passes := make([]bool, len(options))
	for k := range options {
		passes[k] = test.Classify(facts{m, options, k}.holds) == 1
	}
	return passes
}
