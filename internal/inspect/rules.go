package inspect

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/fstag/fstag/internal/build/rulelabel"
	"github.com/fstag/fstag/internal/fst"
	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/fstfile/sections"
)

const (
	// maxRuleNames keeps a list of rules to a line or two, and maxTitleNames a title to one.
	maxRuleNames, maxTitleNames = 12, 4
	// An automaton of up to maxWholeStates is drawn as in a textbook, and a larger one by the
	// paths that text takes.
	maxWholeStates = 8
	// ruleLabelWidth and ruleLabelLines bound the description of an edge's tokens.
	ruleLabelWidth, ruleLabelLines = 30, 8
	// rejectWeight puts the edge to the rejecting state after all others.
	rejectWeight = 1e-12
)

// openRules draws an automaton of the grammar with its rejecting state, and exports it without.
func openRules(text *sample, o DrawOptions) (*picture, error) {
	f := text.tagger.File()
	acceptor, title, err := findAcceptor(f, o.Selection)
	if err != nil {
		return nil, err
	}
	live, shown := acceptorDFA(acceptor), acceptor
	complete, reject := live.Complete(), fst.State(live.States())
	// Tokens that are wrong wherever they stand would clutter the label of every edge.
	allowed := fst.Reachable(live).Alphabet()
	if banned := slices.DeleteFunc(upTo(live.Symbols()), func(class fst.Symbol) bool { return slices.Contains(allowed, class) }); len(banned) > 0 && live.States() > 1 {
		title += "\nRejected in any state, and not drawn: " + clip(rulelabel.Describe(f, acceptor, banned), 2*captionWidth)
		shown = ignoring(acceptor, banned)
		for s := range fst.State(complete.States()) {
			for _, class := range banned {
				complete.SetArc(s, class, fst.Dead)
			}
		}
	}
	describe := func(in []fst.Symbol, lines int) string {
		label := rulelabel.Describe(f, shown, in)
		if !strings.Contains(label, "& (") { // Cases that are not nested get a line each.
			label = strings.ReplaceAll(label, " | ", "\n")
		}
		if o.All {
			return label
		}
		return wrap(label, ruleLabelWidth, lines)
	}
	p := &picture{machine: complete, states: complete.States(), title: title, complete: true, prior: classWeights(f, acceptor, live)}
	p.inputsName = func(in []fst.Symbol) string { return describe(in, ruleLabelLines) }
	p.export = func() (fst.Machine, fst.ATTOptions) {
		return named(live, each(upTo(live.Symbols()), func(class fst.Symbol) string {
			return strings.ReplaceAll(rulelabel.Describe(f, acceptor, []fst.Symbol{class}), " ", "_")
		}), nil)
	}
	if live.States() > maxWholeStates && !o.All {
		p.title += "\nA state is what the rules remember. An edge shows how often it is taken, and by which tags and words.\n" + text.source()
		p.traffic, p.complete, p.maxStates, p.maxEdges = ruleTraffic(text, acceptor, live), false, 8, 14
	}
	p.stateName = func(s fst.State, path []fst.Symbol) string {
		switch {
		case s == reject:
			return "reject"
		case p.traffic != nil:
			return fmt.Sprintf("%s\n#%d", p.traffic.memory(s), s)
		case s == 0:
			return "start\n#0"
		case o.State > 0:
			return fmt.Sprint("#", s) // The path is not from the start.
		}
		var from fst.State
		steps := each(path, func(in fst.Symbol) string {
			alike := slices.DeleteFunc(upTo(live.Symbols()), func(other fst.Symbol) bool { return complete.Step(from, other) != complete.Step(from, in) })
			from = complete.Step(from, in)
			return describe(alike, maxEdgeNames)
		})
		return fmt.Sprintf("after %s\n#%d", strings.Join(steps[max(len(steps)-maxEdgeNames, 0):], ",\nthen "), s)
	}
	return p, nil
}

// ruleTraffic runs an automaton on the tags that the stages propose for the sample. After a
// rejection it starts again.
func ruleTraffic(text *sample, acceptor *fstfile.Acceptor, live *fst.DFA) *traffic {
	seen, t := newTraffic(), text.tagger
	rules := t.File().Rules
	for p := range text.passages {
		var s fst.State
		for i, word := range p.tokens {
			if seen.visit(s, text, p, i); word.text == "" {
				s = 0
				continue
			}
			spelling := int(rules.Words.Letters.Find([]byte(word.text)))
			holds := func(fact fstfile.Fact, value int) bool {
				if fact == fstfile.WordFact {
					return spelling == value
				}
				return slices.ContainsFunc(t.Possible(word.Word), func(tag fstfile.Tag) bool {
					chosen := tag == p.Tags[i]
					return int(rules.TagClasses.At(int(tag))) == value && (fact == fstfile.TagFact && chosen || fact == fstfile.OtherTagFact && !chosen)
				})
			}
			class, name := fst.Symbol(acceptor.Tokens.Classify(holds)), tagName(text.tag(p, i))
			// The word is named where an ordinary one would take another edge.
			if spelling = 0; live.Step(s, class) != live.Step(s, fst.Symbol(acceptor.Tokens.Classify(holds))) {
				name = wordName(t.File(), word.text) + "/" + name
			}
			seen.arcs.add(arc{s, class}, name)
			s = max(live.Step(s, class), 0)
		}
	}
	return seen
}

func findAcceptor(f *sections.File, s Selection) (a *fstfile.Acceptor, title string, err error) {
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
	title = "Intersection of " + few(each(ruleNames(f, f.Rules.Groups[i].Rules), func(name string) string {
		if strings.Contains(name, " ") {
			return quoted(name)
		}
		return name
	}), maxTitleNames)
	if len(f.Rules.Groups) > 1 {
		title += fmt.Sprintf("\nAutomaton %d of %d that run in step. The others are left out: --stage N draws one.", i+1, len(f.Rules.Groups))
	}
	return &f.Rules.Groups[i].Automaton, title, nil
}

func ruleNames(f *sections.File, rules []int) []string {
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

// classWeights weighs an arc by the tags that put an ordinary, unambiguous word in its class.
func classWeights(f *sections.File, a *fstfile.Acceptor, live *fst.DFA) func(fst.State, fst.Symbol) float64 {
	d := &a.Tokens
	weights, testsWords := slices.Repeat([]float64{0.001}, d.Classes), d.Root >= d.Classes && d.Question(d.Root).Fact == fstfile.WordFact
	for tag := 1; tag < len(f.Tags); tag++ {
		weights[d.Classify(func(fact fstfile.Fact, value int) bool {
			return fact == fstfile.TagFact && value == int(f.Rules.TagClasses.At(tag))
		})]++
	}
	return func(s fst.State, in fst.Symbol) float64 {
		// The heaviest edge is called "else", but one that rejects must show the words that the rules test.
		if testsWords && (int(s) == live.States() || live.Step(s, in) == fst.Dead) {
			return weights[in] * rejectWeight
		}
		return weights[in]
	}
}
