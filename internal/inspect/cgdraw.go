package inspect

import (
	"errors"
	"fmt"
	"io"
	"strconv"

	"github.com/fstag/fstag/internal/fstfile/cgfile"
	"github.com/fstag/fstag/internal/fstfile/sections"
)

// findCGRules returns the rules that have a name, or stand at a LINE or a FILE:LINE.
func findCGRules(g *cgfile.Grammar, name string) (rules []*cgfile.Rule) {
	for i := 0; g != nil && name != "" && i < len(g.Rules); i++ {
		if r := &g.Rules[i]; name == r.Name || name == r.Label() && r.Name != "" || name == strconv.Itoa(int(r.Line)) || name == g.Place(r) {
			rules = append(rules, r)
		}
	}
	return rules
}

// checkAutomaton refuses a selection that only a Constraint Grammar could answer, since
// its rules are no automata.
func (s Selection) checkAutomaton(f *sections.File) error {
	switch {
	case f.CG == nil:
	case len(findCGRules(f.CG, s.Rule)) > 0:
		return errors.New("a rule of a Constraint Grammar can be drawn, but is no automaton to export")
	case s.Rule != "" && f.Rules == nil:
		return fmt.Errorf("no rule of the Constraint Grammar has the name or the line %q", s.Rule)
	case f.CG.Alone:
		return errors.New("the file holds only a Constraint Grammar; `Rule` draws one of its rules, by name or by line")
	}
	return nil
}

// drawCGRules draws rules of a Constraint Grammar. A node tests a cohort, and an edge moves
// to the next cohort to test.
func drawCGRules(w io.Writer, g cgText, rules []*cgfile.Rule) error {
	caption := "Every path from a rule must hold. An edge gives the next position, and the barriers of a scan.\nA dashed test must fail."
	p := newGraph(caption, "rankdir=LR node [shape=box]", false)
	for _, r := range rules {
		target := p.node(g.head(r)+"\n"+g.Place(r), `style="filled,bold", fillcolor=lightyellow`)
		for _, id := range r.Contexts {
			for from, left := target, maxTests; id != 0 && left > 0; id = g.Contexts[id].Link {
				c, style := &g.Contexts[id], "style=rounded"
				label := g.negation(c) + g.tested(c, &left)
				if c.Template != 0 {
					label += " = " + g.contextWithin(g.Templates[c.Template].Context, &left)
				}
				if g.negation(c) != "" {
					style = `style="rounded,dashed"`
				}
				node := p.node(wrap(label, 2*labelWidth, maxTests), style)
				p.edge(from, node, wrap(g.position(c)+g.barriers(c), labelWidth, maxTests), "")
				from, left = node, left-1
			}
		}
	}
	return p.write(w)
}
