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

	words, before, after, correctBefore int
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

// newGrammar returns nil if there are no rules.
func newGrammar(rules *fstfile.Rules) *Grammar {
	if rules == nil {
		return nil
	}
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
		s.words[i].rules = g.names(e.Overruled[i])
		if right[i] == untagged {
			g.addChoice(true, true, nil)
			g.addReading(true, true)
			continue
		}
		g.addChoice(proposed[i] == right[i], e.Choice[i] == right[i], e.Overruled[i])
		for k, rules := range alternatives {
			g.addReading(k == right[i], len(rules) == 0)
			for _, rule := range rules {
				tally := &g.Rules[rule]
				if tally.Removed++; k == right[i] {
					tally.Lost++
					tally.Examples = s.withExample(tally.Examples, i)
				}
			}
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

func (g *Grammar) addChoice(wasRight, isRight bool, overruledBy []int) {
	if g.words++; wasRight {
		g.correctBefore++
	}
	for _, rule := range overruledBy {
		if wasRight {
			g.Rules[rule].Spoiled++
		} else if isRight {
			g.Rules[rule].Mended++
		}
	}
}

func (g *Grammar) addReading(right, survives bool) {
	if g.before++; survives {
		g.after++
	}
	if right {
		if g.Offered++; !survives {
			g.Lost++
		}
	}
}

func (g *Grammar) finish() {
	g.ReadingsBefore, g.ReadingsAfter = share(g.before, g.words), share(g.after, g.words)
	g.AccuracyBefore = share(g.correctBefore, g.words)
	slices.SortStableFunc(g.Rules, func(a, b RuleTally) int { return cmp.Or(b.Lost-a.Lost, b.Spoiled-a.Spoiled, b.Broken-a.Broken) })
}
