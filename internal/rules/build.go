package rules

import (
	"fmt"
	"slices"

	"github.com/fstag/fstag/internal/fst"
	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/rules/internal/diagram"
	"github.com/fstag/fstag/internal/rules/internal/syntax"
)

const (
	// maxRuleStates lets one rule remember which of the last 13 words passed a test.
	maxRuleStates = 1 << 14
	// maxRuleCells keeps the table of one rule, and each step to it, to a few megabytes.
	maxRuleCells = 1 << 21
)

// ruleBuilder builds the automaton of one rule. Its symbols are the rule's classes
// of tokens, then a mark for the sentence's start and one for its end. Each
// language is a minimal DFA. After a fault, which it keeps, they are all empty.
type ruleBuilder struct {
	tokens *diagram.Diagram
	// passes tells for each class which tests it passes, by their places in tests.
	passes     [][]bool
	tests      map[*formula]int
	start, end fst.Symbol
	// token is the language of any one token, and anything that of all strings.
	token, anything *fst.DFA
	built           map[*pattern]*fst.DFA
	// backward turns patterns round, to be read from right to left.
	backward bool
	err      error
}

func newRuleBuilder(tests []*formula, a *alphabet) *ruleBuilder {
	b := &ruleBuilder{tokens: diagram.Constant(0), passes: [][]bool{nil}, tests: map[*formula]int{}, built: map[*pattern]*fst.DFA{}}
	for _, f := range tests {
		if b.err == nil {
			b.err = b.addTest(f, a)
		}
	}
	b.start, b.end = fst.Symbol(len(b.passes)), fst.Symbol(len(b.passes)+1)
	b.token = b.oneOf(func(in fst.Symbol) bool { return in < b.start })
	b.anything = fst.NewDFA(b.symbols()).Complement().Minimize()
	return b
}

// buildRule returns the minimal automaton of the paths that obey r.
func buildRule(r *rule, a *alphabet) (*automaton, error) {
	b := newRuleBuilder(r.tests(), a)
	if b.err != nil {
		return nil, b.err
	}
	marked := b.obeying(r)
	return b.unmarked(marked, marked.Step(0, b.start), b.end)
}

// unmarked returns the automaton of the tokens that lead from a state of marked, with a last mark, to a final state.
func (b *ruleBuilder) unmarked(marked *fst.DFA, from fst.State, last fst.Symbol) (*automaton, error) {
	if b.err != nil {
		return nil, b.err
	}
	d, err := fst.Explore(len(b.passes), from,
		func(s fst.State, in fst.Symbol) (fst.State, bool) { return marked.Step(s, in), true },
		func(s fst.State) fst.Label { return marked.Label(marked.Step(s, last)) },
		marked.States()+1)
	if err != nil {
		return nil, err
	}
	return newAutomaton(b.tokens, d), nil
}

// addTest splits the classes by one more test.
func (b *ruleBuilder) addTest(f *formula, a *alphabet) error {
	if _, ok := b.tests[f]; ok {
		return nil
	}
	d, err := a.diagram(f)
	if err != nil {
		return err
	}
	tokens, pairs, err := diagram.Product(b.tokens, d)
	if err != nil {
		return err
	}
	b.tests[f], b.tokens = len(b.tests), tokens
	b.passes = each(pairs, func(p diagram.Pair) []bool { return append(slices.Clip(b.passes[p.A]), p.B == 1) })
	return nil
}

func (b *ruleBuilder) symbols() int { return len(b.passes) + 2 }

func (b *ruleBuilder) budget() int { return min(maxRuleStates, maxRuleCells/b.symbols()) }

// obeying returns the sentences, between their marks, that obey r.
func (b *ruleBuilder) obeying(r *rule) *fst.DFA {
	body := b.pattern(r.body)
	switch r.Kind {
	case syntax.Require:
		return b.sequence(b.optional(b.start), body, b.optional(b.end))
	case syntax.Forbid:
		return b.sequence(b.anything, body, b.anything).Complement()
	}
	return b.union(each(r.clauses, func(clause []condition) *fst.DFA { return b.defying(clause, body) })...).Complement()
}

// defying returns the sentences in which all conditions hold at a target token.
func (b *ruleBuilder) defying(clause []condition, target *fst.DFA) *fst.DFA {
	before, after := b.anything, b.anything
	for _, c := range clause {
		language, side := b.pattern(c.pattern), &target
		switch {
		case c.offset < 0:
			language, side = b.sequence(b.anything, language, b.repeat(b.token, -c.offset-1, -c.offset-1)), &before
		case c.offset > 0:
			language, side = b.sequence(b.repeat(b.token, c.offset-1, c.offset-1), language, b.anything), &after
		}
		if c.negated {
			language = language.Complement()
		}
		*side = b.minimal((*side).Intersect(language, b.budget()))
	}
	return b.sequence(before, target, after)
}

func (b *ruleBuilder) pattern(p *pattern) *fst.DFA {
	d := b.built[p]
	if d != nil {
		return d
	}
	switch p.op {
	case syntax.Start:
		d = b.mark(b.start)
	case syntax.End:
		d = b.mark(b.end)
	case syntax.Sequence:
		parts := each(p.args, b.pattern)
		if b.backward {
			slices.Reverse(parts)
		}
		d = b.sequence(parts...)
	case syntax.Alternatives:
		d = b.union(each(p.args, b.pattern)...)
	case syntax.Repeat:
		d = b.repeat(b.pattern(p.args[0]), p.min, p.max)
	default:
		test := b.tests[p.test]
		d = b.oneOf(func(in fst.Symbol) bool { return in < b.start && b.passes[in][test] })
	}
	b.built[p] = d
	return d
}

// oneOf returns the language of the single symbols that match.
func (b *ruleBuilder) oneOf(matches func(fst.Symbol) bool) *fst.DFA {
	d := fst.NewDFA(b.symbols())
	final := d.AddState(fst.Accept)
	for in := range fst.Symbol(b.symbols()) {
		if matches(in) {
			d.SetArc(0, in, final)
		}
	}
	return d
}

func (b *ruleBuilder) mark(mark fst.Symbol) *fst.DFA {
	return b.oneOf(func(in fst.Symbol) bool { return in == mark })
}

func (b *ruleBuilder) optional(mark fst.Symbol) *fst.DFA { return b.repeat(b.mark(mark), 0, 1) }

func (b *ruleBuilder) sequence(parts ...*fst.DFA) *fst.DFA {
	n, at := fst.NewNFA(b.symbols()), fst.State(0)
	for _, part := range parts {
		at = b.extend(n, at, part)
	}
	n.SetLabel(at, fst.Accept)
	return b.determinize(n)
}

func (b *ruleBuilder) union(parts ...*fst.DFA) *fst.DFA {
	n := fst.NewNFA(b.symbols())
	for _, part := range parts {
		n.SetLabel(b.extend(n, 0, part), fst.Accept)
	}
	return b.determinize(n)
}

func (b *ruleBuilder) repeat(part *fst.DFA, least, most int) *fst.DFA {
	n, at := fst.NewNFA(b.symbols()), fst.State(0)
	for range least {
		at = b.extend(n, at, part)
	}
	n.SetLabel(at, fst.Accept)
	if most == syntax.Unbounded {
		n.AddArc(b.extend(n, at, part), fst.Epsilon, at)
	}
	for range most - least {
		at = b.extend(n, at, part)
		n.SetLabel(at, fst.Accept)
	}
	return b.determinize(n)
}

// extend adds a path through part from a state of n, and returns its end.
func (b *ruleBuilder) extend(n *fst.NFA, from fst.State, part *fst.DFA) fst.State {
	to := n.AddState(fst.Reject)
	if b.err == nil && n.States()+part.States() > 4*b.budget() {
		b.err = fmt.Errorf("%w: it needs more than %d states", fst.ErrBudget, b.budget())
	}
	if b.err == nil {
		n.Insert(from, part, to)
	}
	return to
}

func (b *ruleBuilder) determinize(n *fst.NFA) *fst.DFA { return b.minimal(n.Determinize(b.budget())) }

func (b *ruleBuilder) minimal(d *fst.DFA, err error) *fst.DFA {
	if b.err == nil {
		b.err = err
	}
	if b.err != nil {
		return fst.NewDFA(b.symbols())
	}
	return d.Minimize()
}

// A rule's own automaton says only whether a path obeys it. Each of its conditions has an automaton
// too, which reads outwards from a word, and so says which word the rule speaks of, or why of none.

// packRule returns r, whose automaton is given, as a file holds it.
func packRule(r *rule, whole *automaton, a *alphabet) (fstfile.Rule, error) {
	packed := fstfile.Rule{Name: r.name, Text: r.Text, Automaton: whole.pack()}
	if r.then != nil {
		packed.Then = new(a.diagrams[r.then].Pack(2))
	}
	for _, clause := range r.clauses {
		var conditions []fstfile.Condition
		for _, c := range clause {
			outward, err := buildCondition(c, a)
			if err != nil {
				return packed, err
			}
			conditions = append(conditions, fstfile.Condition{
				Text: c.text, Side: max(-1, min(c.offset, 1)), Automaton: outward.pack(), Met: int(packedState(acceptingAll(outward.DFA))),
			})
		}
		packed.Clauses = append(packed.Clauses, conditions)
	}
	return packed, nil
}

// buildCondition returns the automaton that fstfile.Condition describes.
func buildCondition(c condition, a *alphabet) (*automaton, error) {
	b := newRuleBuilder(testsOf(c.pattern), a)
	b.backward = c.offset < 0
	skipped, edge := max(c.offset, -c.offset, 1)-1, b.end
	if b.backward {
		edge = b.start
	}
	language := b.sequence(b.repeat(b.token, skipped, skipped), b.pattern(c.pattern), b.anything)
	if c.negated {
		language = language.Complement()
	}
	return b.unmarked(language, 0, edge)
}

// acceptingAll returns the state of a minimal automaton that accepts whatever follows, or fst.Dead.
func acceptingAll(d *fst.DFA) fst.State {
	for s := range fst.State(d.States()) {
		all := d.Label(s) != fst.Reject
		for in := range fst.Symbol(d.Symbols()) {
			all = all && d.Step(s, in) == s
		}
		if all {
			return s
		}
	}
	return fst.Dead
}

// clausesOf puts the pattern of a "not" or a "require" as conditions at the word where it begins.
func clausesOf(s *syntax.Statement, p *pattern) [][]condition {
	first := condition{text: "start", offset: -1, pattern: &pattern{op: syntax.Start}}
	items := []*pattern{p}
	if p.op == syntax.Sequence {
		items = p.args
	}
	var clause []condition
	if items[0].op == syntax.Start {
		clause, items = []condition{first}, items[1:]
	}
	if s.Kind == syntax.Require {
		items = slices.DeleteFunc(slices.Clone(items), func(item *pattern) bool { return item.op == syntax.End })
		clause, items = []condition{first}, append(items, &pattern{op: syntax.End})
	}
	return [][]condition{append(clause, condition{text: s.Text, pattern: &pattern{op: syntax.Sequence, args: items}})}
}
