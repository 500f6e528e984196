package rulecheck_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/run/rulecheck"
	"github.com/fstag/fstag/rules"
)

// Package rules holds these functions to brute force. The tests here are of the rest.

var tags = []string{"", "DT", "JJ", "NN", "VB", "VBP"}

const dt, jj, nn, vb = 1, 2, 3, 4

func compile(t *testing.T, source string, features ...string) *fstfile.Rules {
	t.Helper()
	g, err := rules.Compile([]rules.Source{{Name: "test.rules", Text: source}}, rules.Options{Tags: tags, Features: features})
	if err != nil {
		t.Fatal(err)
	}
	return g.Part()
}

// The label is that of the edge from the start state to the rejecting one.
func TestLabel(t *testing.T) {
	for source, want := range map[string]string{
		"not({VB, VBP})":                         "VB VBP",
		"not(not NN)":                            "not NN",
		"not(any)":                               "any",
		"not(<*, has {DT, NN}, not DT>)":         "JJ VB VBP (DT possible) (NN possible) | NN (DT possible)",
		"not(<*, unambiguous, NN>)":              "NN (unambiguous)",
		"not(<*, has any {VB, VBP}, NN>)":        "NN (VB VBP possible)",
		`not(<"a", *, NN> | <"b", *, NN> | JJ)`:  `"a" "b" JJ NN | other word JJ`,
		"list L = {\"a\", /b+/}\nnot(<L>)":       "L",
		`not(<not "a">)`:                         `not "a"`,
		"not(<{\"a\", \"b\"}>)\nnot(<\"a\"> DT)": `"a" "b"`,
		`not(</a.*/ & not "ab">)`:                "some of /a.*/",
		`not([pl] & lemma "be")`:                 `lemma "be" [pl]`,
		`not(<*, has [pl], not [pl]>)`:           "not [pl] ([pl] possible)",
	} {
		f := &fstfile.File{Tags: tags, Rules: compile(t, source, "pl")}
		a := &f.Rules.Rules[0].Automaton
		var classes []fstfile.Symbol
		for class := range a.End() {
			if a.Step(fstfile.State(a.Start), class) == fstfile.Rejected {
				classes = append(classes, class)
			}
		}
		if got := rulecheck.Label(f, a, classes); got != want {
			t.Errorf("%s: got %s, want %s", source, got, want)
		}
	}
}

func TestExplainBlamesRulesThatActTogether(t *testing.T) {
	m := rulecheck.New(compile(t, "not(DT VB)\nnot(DT NN)\nnot(NN JJ)\nnot(VB JJ)"))
	words := []rulecheck.Word{m.Word(nil, []fstfile.Tag{dt, jj}), m.Word(nil, []fstfile.Tag{nn, vb}), m.Word(nil, []fstfile.Tag{nn})}
	e := m.Explain(words, []int{0, 0, 0})
	if !slices.Equal(e.Choice, []int{1, 0, 0}) || !slices.Equal(e.Overruled[0], []int{1}) || !slices.Equal(e.Removed[0][0], []int{0, 1}) {
		t.Errorf("%+v", e)
	}
}

func TestResetAfterTooManyWords(t *testing.T) {
	m, random := rulecheck.New(compile(t, "not(DT VB)")), rand.New(rand.NewPCG(1, 2))
	readings := make([]rulecheck.Reading, 20)
	for words := 0; !m.Full(); words++ {
		if words > 100_000 {
			t.Fatal("the matcher grows without end")
		}
		for i := range readings {
			readings[i].Tag = fstfile.Tag(random.IntN(len(tags)))
		}
		m.Unit(nil, readings)
	}
	m.Reset()
	got := []fstfile.Tag{dt, vb, fstfile.Boundary}
	m.Enforce([]rulecheck.Word{m.Word(nil, got[:1]), m.Word(nil, []fstfile.Tag{vb, nn}), rulecheck.Boundary}, got)
	if m.Full() || got[1] != nn {
		t.Errorf("after a reset: full %v, tags %v", m.Full(), got)
	}
}
