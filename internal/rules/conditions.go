package rules

import (
	"slices"

	"github.com/fstag/fstag/internal/fst"
	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/rules/internal/syntax"
)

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
