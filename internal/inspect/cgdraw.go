package inspect

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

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

// cgPicture draws rules of a Constraint Grammar. A node tests a cohort, and an edge moves
// to the next cohort to test. All the paths that leave the target must reach their ends.
type cgPicture struct {
	cgText
	*graph
	// left counts the tests that the rule in hand may still draw.
	left int
	// open has the templates that are being drawn.
	open []cgfile.TemplateID
}

func drawCGRules(w io.Writer, g *cgfile.Grammar, rules []*cgfile.Rule) error {
	caption := "Every path from a rule must hold. An edge gives the next position, and a loop is a scan.\nA dashed test must fail, and one branch of an OR is enough."
	p := &cgPicture{cgText: cgText{g}, graph: newGraph(caption, "rankdir=LR node [shape=box]", false)}
	for _, r := range rules {
		p.left = maxTests
		target := p.node(p.head(r)+"\n"+g.Place(r), `style="filled,bold", fillcolor=lightyellow`)
		for _, id := range r.Contexts {
			p.chain([]nodeID{target}, id)
		}
	}
	return p.write(w)
}

func (p *cgPicture) edges(from []nodeID, to nodeID, label string) {
	for _, node := range from {
		p.edge(node, to, label, "")
	}
}

// chain draws a context and its links after some nodes, and returns the nodes where it ends.
func (p *cgPicture) chain(from []nodeID, id cgfile.ContextID) []nodeID {
	for ; id != 0; id = p.Contexts[id].Link {
		c := &p.Contexts[id]
		if p.left--; p.left < 0 {
			p.edges(from, p.node("…", "shape=plaintext"), "")
			return nil
		}
		style := "style=rounded"
		if p.negation(c) != "" {
			style = `style="rounded,dashed"`
		}
		if c.Set != 0 {
			from = p.test(from, c, style)
		} else {
			from = p.branches(from, c, style)
		}
	}
	return from
}

func (p *cgPicture) test(from []nodeID, c *cgfile.Context, style string) []nodeID {
	node := p.node(p.negation(c)+p.set(c.Set), style)
	p.edges(from, node, p.position(c))
	if c.Position&(cgfile.Scan|cgfile.ScanAll) != 0 {
		direction := [...]string{"leftwards", "both ways", "rightwards"}[min(max(c.Offset, -1), 1)+1]
		p.edges([]nodeID{node}, node, direction+strings.ReplaceAll(strings.ReplaceAll(p.barriers(c), " BARRIER", "\nBARRIER"), " CBARRIER", "\nCBARRIER"))
	}
	return []nodeID{node}
}

// branches draws alternatives, or a template. One that is being drawn is not drawn again within itself.
func (p *cgPicture) branches(from []nodeID, c *cgfile.Context, style string) (ends []nodeID) {
	label, position, inner := "OR", "", c.Alternatives
	if c.Template != 0 {
		template := p.Templates[c.Template]
		label, inner = "T:"+template.Name+p.barriers(c), []cgfile.ContextID{template.Context}
		if c.Position&cgfile.Override != 0 {
			position = p.position(c)
		}
	}
	node := p.node(p.negation(c)+label, "shape=ellipse, "+style)
	if p.edges(from, node, position); slices.Contains(p.open, c.Template) {
		return []nodeID{node}
	}
	if c.Template != 0 {
		p.open = append(p.open, c.Template)
		defer func() { p.open = p.open[:len(p.open)-1] }()
	}
	for _, id := range inner {
		ends = append(ends, p.chain([]nodeID{node}, id)...)
	}
	return ends
}
