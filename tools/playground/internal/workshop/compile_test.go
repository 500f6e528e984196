package workshop

import (
	"fmt"
	"testing"

	"github.com/fstag/fstag/internal/test/testenv"
)

func TestSpacesSeparateColumns(t *testing.T) {
	for lexicon, want := range map[string]string{
		"a\tDT\n\n1,000  NUM\n# my words": "a\tDT\n\n1,000\tNUM\n# my words",
		"New York\tNNP\nfly VB ":          "New York\tNNP\nfly\tVB",
		"word, tag\na, DT":                "word, tag\na, DT",
	} {
		if got := withTabs(lexicon); got != want {
			t.Errorf("%q became %q, want %q", lexicon, got, want)
		}
	}
}

func TestProblemsHaveTheirPlaces(t *testing.T) {
	testenv.Slow(t)
	const lexicon = "a DT\nfly VB\nfly NN\n"
	for sources, want := range map[Sources]string{
		{lexicon, ""}:                       "compiled",
		{lexicon, "# Nothing yet.\n"}:       "rules:1:1 true compiled",
		{lexicon, "not(DT VB)\nnot(DT VB)"}: "rules:2:1 true compiled",
		{lexicon, "\nnot(DT XX)"}:           "rules:2:8 false ",
		{lexicon, `include "other.rules"`}:  "rules:1:1 false ",
		{lexicon + "cat\n", ""}:             "lexicon:4:0 false ",
		{"", ""}:                            "lexicon:0:0 false ",
	} {
		problems, file, err := Compile(sources, nil)
		got := ""
		for _, p := range problems {
			got += fmt.Sprintf("%s:%d:%d %t ", p.Source, p.Line, p.Column, p.Warning)
		}
		if len(file) > 0 {
			got += "compiled"
		}
		if got != want || err != nil {
			t.Errorf("%q: got %q and %v, want %q: %+v", sources, got, err, want, problems)
		}
	}
}
