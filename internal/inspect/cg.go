package inspect

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/fstag/fstag/internal/format/analyser"
	"github.com/fstag/fstag/internal/format/cgtag"
	"github.com/fstag/fstag/internal/fstfile/cgfile"
	"github.com/fstag/fstag/internal/fstfile/sections"
	"github.com/fstag/fstag/internal/run/cg"
)

// cgText spells the parts of a Constraint Grammar as its source would. A compiled grammar
// has lost the names of its sets, so a long one is cut short.
type cgText struct{ *cgfile.Grammar }

// maxSetItems is how many members or operands of a set with no name are spelt.
const maxSetItems = 6

func (g cgText) set(id cgfile.SetID) string { return g.setWithin(id, new(maxSetItems)) }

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

// context spells a context and its links, in parentheses, and counts them off the tests that are left.
func (g cgText) context(id cgfile.ContextID, left *int) string {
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
	return strings.Join(each(c.Alternatives, func(a cgfile.ContextID) string { return g.context(a, left) }), " OR ")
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
					label += " = " + g.context(g.Templates[c.Template].Context, &left)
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

// Window says what a Constraint Grammar has done to one window.
type Window struct {
	// Changes are in the order that the rules made them.
	Changes []Change `json:"changes"`
	// Cohorts are as the grammar leaves them.
	Cohorts []Cohort `json:"cohorts"`
}

// Cohort is a word of a window, with its readings.
type Cohort = cg.TracedCohort

// Change is what one rule has done to one cohort.
type Change struct {
	// Cohort is as it was before.
	Cohort Cohort `json:"cohort"`
	// Rule is spelt up to its contexts, and Place is its file and line.
	Rule     string    `json:"rule"`
	Place    string    `json:"place"`
	Removed  []string  `json:"removed,omitempty"`
	Added    []string  `json:"added,omitempty"`
	Contexts []Context `json:"contexts,omitempty"`
}

// Context is one context of a rule that has acted.
type Context struct {
	Text string `json:"text"`
	// Holds is false for the context whose failure makes an IFF remove.
	Holds bool `json:"holds"`
	// Matches has the cohorts that it and its links matched, without their readings. A
	// negated test matches none.
	Matches []Cohort `json:"matches,omitempty"`
}

// explainGrammar runs a Constraint Grammar on an analyser's output, in either format.
func explainGrammar(g *cgfile.Grammar, text string) (*Explanation, error) {
	format := analyser.Apertium
	if strings.Contains("\n"+text, "\n\"<") {
		format, text = analyser.CG, text+"\n"
	}
	windows, err := cg.New(g).Trace(format, []byte(text))
	if err != nil {
		return nil, err
	}
	if len(windows) == 0 {
		return nil, errors.New("a Constraint Grammar works on an analyser's output, such as '^fly/fly<n>/fly<vblex>$', and the text has no units")
	}
	return &Explanation{Sentences: []Sentence{}, Windows: each(windows, func(w cg.TracedWindow) Window {
		return Window{each(w.Changes, cgText{g}.change), w.Cohorts}
	})}, nil
}

func (g cgText) change(c cg.Change) Change {
	change := Change{Cohort: c.Cohort, Rule: g.head(c.Rule), Place: g.Place(c.Rule), Removed: c.Removed, Added: c.Added}
	for i, id := range c.Rule.Contexts[:min(len(c.Rule.Contexts), len(c.Matches)+1)] {
		context := Context{Text: g.context(id, new(maxTests)), Holds: i < len(c.Matches)}
		if context.Holds {
			context.Matches = c.Matches[i]
		}
		change.Contexts = append(change.Contexts, context)
	}
	return change
}

func cohortName(c Cohort) string { return fmt.Sprintf("%q (word %d)", c.Word, c.Index) }

// describe writes the window's words, a paragraph for each change, and then what is left.
func (w Window) describe(b *strings.Builder) {
	line := func(heading, text string) { fmt.Fprintf(b, "  %-10s %s\n", heading, text) }
	fmt.Fprintln(b, strings.Join(each(w.Cohorts, func(c Cohort) string { return c.Word }), " "))
	for _, c := range w.Changes {
		fmt.Fprintf(b, "\n%s\n", cohortName(c.Cohort))
		line("rule", c.Rule+", at "+c.Place)
		for _, context := range c.Contexts {
			switch {
			case !context.Holds:
				line("context", context.Text+" fails")
			case len(context.Matches) == 0:
				line("context", context.Text+" holds")
			default:
				line("context", context.Text+" matches "+strings.Join(each(context.Matches, cohortName), ", then "))
			}
		}
		for _, reading := range c.Removed {
			line("removed", reading)
		}
		for _, reading := range c.Added {
			line("added", reading)
		}
	}
	b.WriteString("\nLeft by the grammar:\n")
	for _, c := range w.Cohorts {
		line(c.Word, strings.Join(c.Readings, " / "))
	}
}
