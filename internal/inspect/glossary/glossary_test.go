package glossary

import (
	"maps"
	"strings"
	"testing"

	"github.com/fstag/fstag/internal/fstfile/sections"
	"github.com/fstag/fstag/internal/run/engine"
	"github.com/fstag/fstag/runtime/english"
)

func ofTags(tags ...string) map[string]string {
	var f sections.File
	f.Tags = append([]string{""}, tags...)
	return Of(&f)
}

func TestEveryCodeOfEnglishHasAMeaning(t *testing.T) {
	en, err := english.Tagger()
	if err != nil {
		t.Fatal(err)
	}
	f := (*engine.Tagger)(en).File()
	meanings := Of(f)
	for _, values := range [][]string{sections.UniversalTags, f.Column("xpos").Values, f.Column("feats").Values} {
		for code := range strings.SplitSeq(strings.Join(values, "|"), "|") {
			if code != "" && meanings[code] == "" {
				t.Errorf("%s has no meaning", code)
			}
		}
	}
}

func TestFeatures(t *testing.T) {
	got := ofTags("PUNCT|Gender[psor]=Masc,Neut|Number=Tri|Odd=Yes")
	want := map[string]string{"PUNCT": "punctuation", "Gender[psor]=Masc,Neut": "masculine; or neuter, of the possessor", "Number=Tri": "how many: Tri"}
	if !maps.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}

func TestAnotherTagsetIsNotTakenForPenn(t *testing.T) {
	if got := ofTags("IN", "NN|UTR|SIN", "VB|PRS", "AB", "KN", "PP"); len(got) > 0 {
		t.Errorf("Swedish tags mean %q", got)
	}
}
