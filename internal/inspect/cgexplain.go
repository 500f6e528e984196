package inspect

import (
	"errors"
	"fmt"
	"strings"

	"github.com/fstag/fstag/internal/format/analyser"
	"github.com/fstag/fstag/internal/fstfile/cgfile"
	"github.com/fstag/fstag/internal/run/cg"
)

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
		context := Context{Text: g.context(id), Holds: i < len(c.Matches)}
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
