package inspect

import (
	"cmp"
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

// ruleView draws one automaton of a grammar.
type ruleView struct {
	sample   *sample
	acceptor *fstfile.Acceptor
	live     *fst.DFA
	title    string
}

func (v ruleView) picture(o DrawOptions) *picture {
	f, complete, shown := v.sample.tagger.File(), v.live.Complete(), v.acceptor
	describe := func(a *fstfile.Acceptor, in []fst.Symbol, lines int) string {
		label := casesByLine(classesLabel(f, a, in))
		if o.All {
			return label
		}
		return wrap(label, ruleLabelWidth, lines)
	}
	// Tokens that are wrong wherever they stand would clutter the label of every edge.
	if banned := bannedClasses(v.live); len(banned) > 0 && v.live.States() > 1 {
		v.title += "\nRejected in any state, and not drawn: " + clip(classesLabel(f, v.acceptor, banned), 2*captionWidth)
		shown = ignoring(v.acceptor, banned)
		for s := range fst.State(complete.States()) {
			for _, class := range banned {
				complete.SetArc(s, class, fst.Dead)
			}
		}
	}
	weights := classWeights(f, v.acceptor)
	// The heaviest edge is called "else", but one that rejects must show the words that the rules test.
	d := &v.acceptor.Tokens
	testsWords := d.Root >= d.Classes && d.Question(d.Root).Fact == fstfile.WordFact
	weight := func(s fst.State, in fst.Symbol) float64 {
		if testsWords && int(complete.Step(s, in)) == v.live.States() {
			return weights[in] * rejectWeight
		}
		return weights[in]
	}
	p := &picture{
		machine: complete, states: complete.States(), title: v.title, complete: true,
		weight:     weight,
		inputsName: func(_ fst.State, in []fst.Symbol) string { return describe(shown, in, ruleLabelLines) },
	}
	name := func(s fst.State, path []fst.Symbol) string {
		if s == 0 {
			return "start"
		} else if o.State > 0 {
			return "" // The path is not from the start.
		}
		var from fst.State
		steps := each(path, func(in fst.Symbol) string {
			var edge []fst.Symbol
			for arc := range complete.Arcs(from) {
				if arc.To == complete.Step(from, in) {
					edge = append(edge, arc.In)
				}
			}
			from = complete.Step(from, in)
			return describe(shown, edge, maxEdgeNames)
		})
		return "after " + strings.Join(steps[max(len(steps)-maxEdgeNames, 0):], ",\nthen ")
	}
	if v.live.States() > maxWholeStates && !o.All {
		arcs, remembered := v.traffic()
		p.title += "\nA state is what the rules remember. An edge shows how often it is taken, and by which tags and words.\n" + v.sample.source()
		p.counts, p.complete, p.weight, p.inputsName, p.maxStates, p.maxEdges = true, false, arcs.weight, arcs.namer(p.inputsName), 8, 14
		name = func(s fst.State, _ []fst.Symbol) string { return cmp.Or(remembered.name(s), "rarely reached") }
	}
	p.stateName = func(s fst.State, path []fst.Symbol) string {
		if int(s) == v.live.States() {
			return "reject"
		}
		return strings.TrimSpace(fmt.Sprintf("%s\n#%d", name(s, path), s))
	}
	return p
}

// traffic runs the automaton on the tags that the stages propose for the sample. After a
// rejection it starts again.
func (v ruleView) traffic() (traffic, memories) {
	arcs, remembered, t := newTraffic(), newMemories(), v.sample.tagger
	rules := t.File().Rules
	for p := range v.sample.passages {
		var s fst.State
		for i, word := range p.tokens {
			if remembered.visit(s, v.sample, p, i); word.text == "" {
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
			class, name := fst.Symbol(v.acceptor.Tokens.Classify(holds)), tagName(v.sample.tag(p, i))
			// The word is named where an ordinary one would take another edge.
			if spelling = 0; v.live.Step(s, class) != v.live.Step(s, fst.Symbol(v.acceptor.Tokens.Classify(holds))) {
				name = wordName(t.File(), word.text) + "/" + name
			}
			arcs.add(arc{s, class}, name)
			s = max(v.live.Step(s, class), 0)
		}
	}
	return arcs, remembered
}

func openRules(text *sample, s Selection) (*automaton, error) {
	f := text.tagger.File()
	acceptor, title, err := findAcceptor(f, s)
	if err != nil {
		return nil, err
	}
	live := acceptorDFA(acceptor)
	export := func() (fst.Machine, fst.ATTOptions) {
		names := fst.NewSymbolTable()
		for class := range fst.Symbol(live.Symbols()) {
			addNumbered(names, strings.ReplaceAll(classesLabel(f, acceptor, []fst.Symbol{class}), " ", "_"))
		}
		return live, fst.ATTOptions{Inputs: names, Outputs: names, Acceptor: true}
	}
	return &automaton{ruleView{text, acceptor, live, title}.picture, export}, nil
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

func classesLabel(f *sections.File, a *fstfile.Acceptor, classes []fst.Symbol) string {
	return rulelabel.Describe(f, a, each(classes, func(s fst.Symbol) fstfile.Symbol { return fstfile.Symbol(s) }))
}

// casesByLine breaks a label between its cases, unless they are nested.
func casesByLine(label string) string {
	if strings.Contains(label, "& (") {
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
func classWeights(f *sections.File, a *fstfile.Acceptor) []float64 {
	weights := slices.Repeat([]float64{0.001}, a.Tokens.Classes)
	for tag := 1; tag < len(f.Tags); tag++ {
		weights[a.Tokens.Classify(func(fact fstfile.Fact, value int) bool {
			return fact == fstfile.TagFact && value == int(f.Rules.TagClasses.At(tag))
		})]++
	}
	return weights
}
