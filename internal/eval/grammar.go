package eval

import (
	"cmp"
	"slices"

	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/run/rulecheck"
)

// Grammar says what a tagger's rules do to the gold standard.
type Grammar struct {
	// ReadingsBefore and ReadingsAfter are the mean numbers of readings a word.
	ReadingsBefore float64 `json:"readings_before"`
	ReadingsAfter  float64 `json:"readings_after"`
	// Offered counts the words whose right reading is possible before the rules,
	// and Lost those of them from which the rules remove it.
	Offered int `json:"offered"`
	Lost    int `json:"lost"`
	// AccuracyBefore is that of the tagger without its rules.
	AccuracyBefore float64 `json:"accuracy_before"`
	// Rejected counts the sentences in which every path breaks a rule.
	Rejected int `json:"rejected"`
	// Rules has every rule, those that lose the most right readings first.
	Rules []RuleTally `json:"rules"`

	before, after int
	correctBefore Score
}

// RuleTally counts what one rule does. A reading that several rules remove counts
// for each of them.
type RuleTally struct {
	Name string `json:"name"`
	Text string `json:"text"`
	// Removed counts readings, and Lost the right ones among them.
	Removed int `json:"removed"`
	Lost    int `json:"lost"`
	// Mended and Spoiled count the machine's choices that the rule overruled, for
	// better and for worse.
	Mended  int `json:"mended"`
	Spoiled int `json:"spoiled"`
	// Broken counts the rejected sentences whose output breaks the rule.
	Broken int `json:"broken"`
	// Examples shows words that lost their right reading.
	Examples []Example `json:"examples"`
}

func newGrammar(rules *fstfile.Rules) *Grammar {
	g := &Grammar{Rules: []RuleTally{}}
	for _, r := range rules.Rules {
		g.Rules = append(g.Rules, RuleTally{Name: r.Name, Text: r.Text, Examples: []Example{}})
	}
	return g
}

// untagged stands for the right alternative of a word that the analyser does not
// know. It keeps its one reading, whatever the rules take it for.
const untagged = -2

// add applies the rules to a sentence. proposed and right give, for each word, the
// machine's alternative and the right one, or -1 if that is not offered.
func (g *Grammar) add(s *sentence, m *rulecheck.Matcher, words []rulecheck.Word, proposed, right []int) {
	e := m.Explain(words, proposed)
	if len(e.Broken) > 0 {
		g.Rejected++
	}
	for _, rule := range e.Broken {
		g.Rules[rule].Broken++
	}
	for i, alternatives := range e.Removed {
		if s.words[i].rules = g.names(e.Overruled[i]); right[i] == untagged {
			g.correctBefore.add(true)
			g.before, g.after, g.Offered = g.before+1, g.after+1, g.Offered+1
			continue
		}
		g.correctBefore.add(proposed[i] == right[i])
		for _, rule := range e.Overruled[i] {
			if proposed[i] == right[i] {
				g.Rules[rule].Spoiled++
			} else if e.Choice[i] == right[i] {
				g.Rules[rule].Mended++
			}
		}
		for _, rules := range alternatives {
			if g.before++; len(rules) == 0 {
				g.after++
			}
			for _, rule := range rules {
				g.Rules[rule].Removed++
			}
		}
		if right[i] < 0 {
			continue
		}
		g.Offered, g.Lost = g.Offered+1, g.Lost+min(len(alternatives[right[i]]), 1)
		for _, rule := range alternatives[right[i]] {
			g.Rules[rule].Lost++
			g.Rules[rule].Examples = s.withExample(g.Rules[rule].Examples, i)
		}
	}
}

// names takes the places of rules in the file, and so must come before finish.
func (g *Grammar) names(rules []int) (names []string) {
	for _, r := range rules {
		names = append(names, g.Rules[r].Name)
	}
	return names
}

func (g *Grammar) finish() {
	g.ReadingsBefore, g.ReadingsAfter = share(g.before, g.correctBefore.Total), share(g.after, g.correctBefore.Total)
	g.AccuracyBefore = g.correctBefore.Accuracy
	slices.SortStableFunc(g.Rules, func(a, b RuleTally) int { return cmp.Or(b.Lost-a.Lost, b.Spoiled-a.Spoiled, b.Broken-a.Broken) })
}
