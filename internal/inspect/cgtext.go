package inspect

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/fstag/fstag/internal/format/cgtag"
	"github.com/fstag/fstag/internal/fstfile/cgfile"
	"github.com/fstag/fstag/internal/fstfile/sections"
)

// cgText spells the parts of a Constraint Grammar as its source would. A compiled grammar
// has lost the names of its sets, so a long one is cut short.
type cgText struct{ *cgfile.Grammar }

// maxSetItems is how many members or operands of a set with no name are spelt.
const maxSetItems = 6

func (g cgText) set(id cgfile.SetID) string {
	left := maxSetItems
	return g.setWithin(id, &left)
}

// setWithin spells a set, and counts its items off those that are left.
func (g cgText) setWithin(id cgfile.SetID, left *int) string {
	s := &g.Sets[id]
	if s.Name != "" {
		*left--
		return s.Name
	}
	var b strings.Builder
	b.WriteString([...]string{"", "$$", "&&"}[s.Unify])
	for i, member := range s.Members {
		if *left--; i > 0 && *left < 0 {
			return fmt.Sprintf("%s OR %d more", &b, len(s.Members)-i)
		}
		if i > 0 {
			b.WriteString(" OR ")
		}
		b.WriteString("(" + strings.Join(each(member, func(t cgfile.TagID) string { return cgtag.Spell(&g.Tags[t]) }), " ") + ")")
	}
	for i, operand := range s.Operands {
		if i > 0 {
			b.WriteString([...]string{" OR ", " + ", " - ", " ^ "}[s.Operators[i-1]])
		}
		if *left <= 0 {
			return b.String() + "…"
		}
		inner := &g.Sets[operand]
		if inner.Name == "" && (len(inner.Members) > 1 || len(inner.Operands) > 1) {
			*left--
			b.WriteString("{" + g.setWithin(operand, left) + "}")
		} else {
			b.WriteString(g.setWithin(operand, left))
		}
	}
	return b.String()
}

func spellLevel(l cgfile.Level) string {
	if l == cgfile.AllLevels {
		return "*"
	}
	return fmt.Sprint(l)
}

// position spells such as -1*C/1, or nothing if the context has no position of its own.
func (cgText) position(c *cgfile.Context) string {
	if c.Set == 0 && c.Position&cgfile.Override == 0 {
		return ""
	}
	text := fmt.Sprint(c.Offset)
	for _, m := range []struct {
		position cgfile.Position
		spelling string
	}{
		{cgfile.Absolute, "@"}, {cgfile.Scan, "*"}, {cgfile.ScanAll, "**"}, {cgfile.Careful, "C"},
		{cgfile.SpanLeft, "<"}, {cgfile.SpanRight, ">"}, {cgfile.StopAtOrigin, "O"}, {cgfile.PassOrigin, "o"},
		{cgfile.SetMark, "X"}, {cgfile.FromMark, "x"}, {cgfile.Attach, "A"}, {cgfile.TargetOnly, "T"}, {cgfile.OthersOnly, "t"},
	} {
		if c.Position&m.position != 0 {
			text += m.spelling
		}
	}
	if c.Level != 0 {
		text += "/" + spellLevel(c.Level)
	}
	return strings.Replace(text, "<>", "W", 1)
}

func (cgText) negation(c *cgfile.Context) (text string) {
	if c.Position&cgfile.Negate != 0 {
		text = "NEGATE "
	}
	if c.Position&cgfile.Not != 0 {
		text += "NOT "
	}
	return text
}

func (g cgText) barriers(c *cgfile.Context) (text string) {
	if c.CarefulBarrier != 0 {
		text = " CBARRIER " + g.set(c.CarefulBarrier)
	}
	if c.Barrier != 0 {
		text += " BARRIER " + g.set(c.Barrier)
	}
	return text
}

// maxTests bounds the tests that are spelt or drawn for one context, whose alternatives
// may share their parts.
const maxTests = 200

// context spells a context and its links, in parentheses.
func (g cgText) context(id cgfile.ContextID) string {
	left := maxTests
	return g.contextWithin(id, &left)
}

func (g cgText) contextWithin(id cgfile.ContextID, left *int) string {
	var tests []string
	for ; id != 0; id = g.Contexts[id].Link {
		if *left--; *left < 0 {
			tests = append(tests, "…")
			break
		}
		c := &g.Contexts[id]
		tests = append(tests, g.negation(c)+strings.TrimSpace(g.position(c)+" "+g.tested(c, left))+g.barriers(c))
	}
	return "(" + strings.Join(tests, " LINK ") + ")"
}

// tested spells the set, the template or the alternatives of a context.
func (g cgText) tested(c *cgfile.Context, left *int) string {
	switch {
	case c.Set != 0:
		return g.set(c.Set)
	case c.Template != 0:
		return "T:" + g.Templates[c.Template].Name
	}
	return strings.Join(each(c.Alternatives, func(a cgfile.ContextID) string { return g.contextWithin(a, left) }), " OR ")
}

// head spells a rule up to its contexts.
func (g cgText) head(r *cgfile.Rule) string {
	parts := []string{r.Label()}
	if r.Form != 0 {
		parts = slices.Insert(parts, 0, cgtag.Spell(&g.Tags[r.Form]))
	}
	if r.Unsafe {
		parts = append(parts, "UNSAFE")
	}
	if r.Level != 0 {
		parts = append(parts, "SUB:"+spellLevel(r.Level))
	}
	if r.New != 0 {
		place := map[cgfile.Action]string{cgfile.AddCohortAfter: "AFTER", cgfile.AddCohortBefore: "BEFORE"}[r.Action]
		parts = append(parts, strings.TrimSpace(g.set(r.Old)+" "+g.set(r.New)), cmp.Or(place, "TARGET"))
	}
	return strings.Join(append(parts, g.set(r.Target)), " ")
}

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
