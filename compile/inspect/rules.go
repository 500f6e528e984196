package inspect

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/fstag/fstag/fst"
	"github.com/fstag/fstag/internal/build/rulelabel"
	"github.com/fstag/fstag/internal/fstfile"
)

// maxRuleNames keeps a list of rules to a line or two.
const maxRuleNames = 12

func openRules(f *fstfile.File, s Selection) (*automaton, error) {
	acceptor, title, err := findAcceptor(f, s)
	if err != nil {
		return nil, err
	}
	live := acceptorDFA(acceptor)
	complete, shown := live.Complete(), acceptor
	// Tokens that are wrong wherever they stand would clutter the label of every edge.
	if banned := bannedClasses(live); len(banned) > 0 && live.States() > 1 {
		title += "\nRejected in any state, and not drawn: " + classesLabel(f, acceptor, banned)
		shown = ignoring(acceptor, banned)
		for s := range fst.State(complete.States()) {
			for _, class := range banned {
				complete.SetArc(s, class, fst.Dead)
			}
		}
	}
	weights := classWeights(f, acceptor)
	picture := fst.DOTOptions{
		Title: title, Else: true,
		Weight: func(_ fst.State, in fst.Symbol) float64 { return weights[in] },
		Inputs: func(in []fst.Symbol) string { return casesByLine(classesLabel(f, shown, in)) },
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
			addNumbered(names, strings.ReplaceAll(classesLabel(f, acceptor, []fst.Symbol{class}), " ", "_"))
		}
		return live, fst.ATTOptions{Inputs: names, Outputs: names, Acceptor: true}
	}
	return &automaton{complete, picture, export, below(complete.States())}, nil
}

func findAcceptor(f *fstfile.File, s Selection) (a *fstfile.Acceptor, title string, err error) {
	if f.Rules == nil || len(f.Rules.Groups) == 0 {
		return nil, "", errors.New("the tagger has no rules; compiling with `Rules` adds them")
	}
	names := each(f.Rules.Rules, func(r fstfile.Rule) string { return r.Name })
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

func ruleNames(f *fstfile.File, rules []int) []string {
	return each(rules, func(r int) string { return f.Rules.Rules[r].Name })
}

// acceptorDFA renumbers an acceptor from its start, with Dead for its rejecting state.
func acceptorDFA(a *fstfile.Acceptor) *fst.DFA {
	step := func(s fstfile.State, in fst.Symbol) (fstfile.State, bool) {
		to := a.Step(s, fstfile.Symbol(in))
		return to, to != fstfile.Rejected
	}
	label := func(s fstfile.State) fst.Label {
		if a.Final(s) {
			return fst.Accept
		}
		return fst.Reject
	}
	d, _ := fst.Explore(a.Tokens.Classes, fstfile.State(a.Start), step, label, a.States) // It has no more states than a.
	return d
}

func classesLabel(f *fstfile.File, a *fstfile.Acceptor, classes []fst.Symbol) string {
	return rulelabel.Describe(f, a, each(classes, func(s fst.Symbol) fstfile.Symbol { return fstfile.Symbol(s) }))
}

// casesByLine breaks a label between its cases, unless they are nested.
func casesByLine(label string) string {
	if strings.Contains(label, " {") {
		return label
	}
	return strings.ReplaceAll(label, " | ", "\n")
}

// bannedClasses lists the classes that lead to Dead from every state.
func bannedClasses(d *fst.DFA) (banned []fst.Symbol) {
	allowed := make([]bool, d.Symbols())
	for s := range fst.State(d.States()) {
		for arc := range d.Arcs(s) {
			allowed[arc.In] = true
		}
	}
	for class, ok := range allowed {
		if !ok {
			banned = append(banned, fst.Symbol(class))
		}
	}
	return banned
}

// ignoring returns a with a diagram that skips each question of yes or no which only
// serves to find a banned class. It sorts all other tokens as before.
func ignoring(a *fstfile.Acceptor, banned []fst.Symbol) *fstfile.Acceptor {
	d := &a.Tokens
	short := make([]int, d.Targets())
	var cells []uint16
	for target := range short {
		if short[target] = target; target < d.Classes {
			continue
		}
		q := d.Question(target)
		yes, no := short[q.Yes], short[q.No]
		cells = append(cells, uint16(q.Fact), uint16(q.Value), uint16(yes), uint16(no))
		switch {
		case q.Fact.Exclusive():
		case slices.Contains(banned, fst.Symbol(yes)):
			short[target] = no
		case slices.Contains(banned, fst.Symbol(no)):
			short[target] = yes
		}
	}
	return &fstfile.Acceptor{Tokens: fstfile.Diagram{Classes: d.Classes, Root: short[d.Root], Questions: fstfile.PackCells(cells)}}
}

// classWeights weighs each class by the tags that put an ordinary, unambiguous word in it.
func classWeights(f *fstfile.File, a *fstfile.Acceptor) []float64 {
	weights := slices.Repeat([]float64{0.001}, a.Tokens.Classes)
	for tag := 1; tag < len(f.Tags); tag++ {
		weights[a.Tokens.Classify(func(fact fstfile.Fact, value int) bool {
			return fact == fstfile.TagFact && value == int(f.Rules.TagClasses.At(tag))
		})]++
	}
	return weights
}
