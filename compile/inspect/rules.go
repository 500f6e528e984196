package inspect

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/fstag/fstag/fst"
	"github.com/fstag/fstag/internal/grammar"
	"github.com/fstag/fstag/internal/schema"
)

// maxRuleNames keeps a list of rules to a line or two.
const maxRuleNames = 12

func openRules(f *schema.File, s Selection) (*automaton, error) {
	acceptor, title, err := findAcceptor(f, s)
	if err != nil {
		return nil, err
	}
	live := acceptorDFA(acceptor)
	complete := live.Complete()
	weights := classWeights(f, acceptor)
	label := func(in []fst.Symbol) string {
		return grammar.Label(f, acceptor, each(in, func(s fst.Symbol) schema.Symbol { return schema.Symbol(s) }))
	}
	picture := fst.DOTOptions{
		Title: title, Else: true,
		Weight: func(_ fst.State, in fst.Symbol) float64 { return weights[in] },
		Inputs: func(in []fst.Symbol) string { return strings.ReplaceAll(label(in), " | ", "\n") },
		State: func(s fst.State, _ []fst.Symbol) string {
			if int(s) == live.States() {
				return "reject"
			}
			return fmt.Sprint(s)
		},
	}
	export := func() (fst.Machine, fst.ATTOptions) {
		names := fst.NewSymbolTable()
		for class := range fst.Symbol(live.Symbols()) {
			addNumbered(names, strings.ReplaceAll(label([]fst.Symbol{class}), " ", "_"))
		}
		return live, fst.ATTOptions{Inputs: names, Outputs: names, Acceptor: true}
	}
	return &automaton{complete, picture, export, below(complete.States())}, nil
}

func findAcceptor(f *schema.File, s Selection) (a *schema.Acceptor, title string, err error) {
	if f.Rules == nil || len(f.Rules.Groups) == 0 {
		return nil, "", errors.New("the tagger has no rules; fstc compile --rules adds them")
	}
	names := each(f.Rules.Rules, func(r schema.Rule) string { return r.Name })
	if s.Rule != "" {
		i := slices.Index(names, s.Rule)
		if i < 0 {
			return nil, "", fmt.Errorf("there is no rule %q; the rules are %s", s.Rule, few(names, maxRuleNames))
		}
		return &f.Rules.Rules[i].Automaton, s.Rule + ": " + f.Rules.Rules[i].Text, nil
	}
	i, err := s.index(len(f.Rules.Groups))
	if err != nil {
		return nil, "", err
	}
	title = "Intersection of " + few(ruleNames(f, f.Rules.Groups[i].Rules), maxRuleNames)
	if len(f.Rules.Groups) > 1 {
		title += fmt.Sprintf("\nAutomaton %d of %d that run in step. The others are left out: --stage N draws one.", i+1, len(f.Rules.Groups))
	}
	return &f.Rules.Groups[i].Automaton, title, nil
}

func ruleNames(f *schema.File, rules []int) []string {
	return each(rules, func(r int) string { return f.Rules.Rules[r].Name })
}

// acceptorDFA renumbers an acceptor from its start, with Dead for its rejecting state.
func acceptorDFA(a *schema.Acceptor) *fst.DFA {
	step := func(s schema.State, in fst.Symbol) (schema.State, bool) {
		to := a.Step(s, schema.Symbol(in))
		return to, to != schema.Rejected
	}
	label := func(s schema.State) fst.Label {
		if a.Final(s) {
			return fst.Accept
		}
		return fst.Reject
	}
	d, _ := fst.Explore(a.Tokens.Classes, schema.State(a.Start), step, label, a.States) // It has no more states than a.
	return d
}

// classWeights weighs each class by the tags that put an ordinary, unambiguous word in it.
func classWeights(f *schema.File, a *schema.Acceptor) []float64 {
	weights := slices.Repeat([]float64{0.001}, a.Tokens.Classes)
	for tag := 1; tag < len(f.Tags); tag++ {
		weights[a.Tokens.Classify(func(fact schema.Fact, value int) bool {
			return fact == schema.TagFact && value == int(f.Rules.TagClasses.At(tag))
		})]++
	}
	return weights
}
