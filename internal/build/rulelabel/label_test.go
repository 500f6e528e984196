package rulelabel_test

import (
	"testing"

	"github.com/fstag/fstag/internal/build/rulelabel"
	"github.com/fstag/fstag/internal/fst"
	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/fstfile/sections"
	"github.com/fstag/fstag/internal/rules"
)

// The label is that of the edge from the start state to the rejecting one.
func TestLabel(t *testing.T) {
	for source, want := range map[string]string{
		"not({VB, VBP})":                         "{VB, VBP}",
		"not(not NN)":                            "not NN",
		"not(any)":                               "any",
		"not(<*, has {DT, NN}, not DT>)":         "{JJ, VB, VBP} (DT possible) (NN possible) | NN (DT possible)",
		"not(<*, unambiguous, NN>)":              "NN (unambiguous)",
		"not(<*, has any {VB, VBP}, NN>)":        "NN ({VB, VBP} possible)",
		`not(<"a", *, NN> | <"b", *, NN> | JJ)`:  `<{"a", "b"}> & {JJ, NN} | other word & JJ`,
		"list L = {\"a\", /b+/}\nnot(<L>)":       "<L>",
		`not(<not "a">)`:                         `not <"a">`,
		"not(<{\"a\", \"b\"}>)\nnot(<\"a\"> DT)": `<{"a", "b"}>`,
		`not(</a.*/ & not "ab">)`:                "<some of /a.*/>",
		`not([pl] & lemma "be")`:                 `lemma "be" & [pl]`,
		`not(<*, has [pl], not [pl]>)`:           "not [pl] ([pl] possible)",
	} {
		tags := []string{"", "DT", "JJ", "NN", "VB", "VBP"}
		g, err := rules.Compile([]rules.Source{{Name: "test.rules", Text: source}}, rules.Options{Tags: tags, Features: []string{"pl"}})
		if err != nil {
			t.Fatal(err)
		}
		f := &sections.File{Tagger: fstfile.Tagger{Tags: tags, Rules: g.Part}}
		a := &f.Rules.Rules[0].Automaton
		var classes []fst.Symbol
		for class := range a.End() {
			if a.Step(fstfile.State(a.Start), class) == fstfile.Rejected {
				classes = append(classes, fst.Symbol(class))
			}
		}
		if got := rulelabel.Describe(f, a, classes); got != want {
			t.Errorf("%s: got %s, want %s", source, got, want)
		}
	}
}
