package rulecheck_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/rules"
	"github.com/fstag/fstag/internal/run/rulecheck"
)

// Package rules holds these functions to brute force. The tests here are of the rest.

var tags = []string{"", "DT", "JJ", "NN", "VB", "VBP"}

const dt, jj, nn, vb = 1, 2, 3, 4

func compile(t *testing.T, source string) *fstfile.Rules {
	t.Helper()
	g, err := rules.Compile([]rules.Source{{Name: "test.rules", Text: source}}, rules.Options{Tags: tags})
	if err != nil {
		t.Fatal(err)
	}
	return g.Part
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
