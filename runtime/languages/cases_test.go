package languages_test

import (
	"encoding/json"
	"os"
	"slices"
	"testing"

	"github.com/fstag/fstag/internal/ready"
	"github.com/fstag/fstag/runtime"
)

// report is an input with its right sentences, its right tokens, or the tag or lemma of one word.
type report struct {
	Lang, Kind, Text, Word, UPOS, Lemma string
	Sentences, Tokens                   []string
	// Missed marks a case that the model is known to get wrong.
	Missed bool
}

func (r report) holds(t *testing.T, tagger *runtime.Tagger) bool {
	t.Helper()
	var sentences, tokens, words []string
	for _, sentence := range tagger.TagText(r.Text) {
		sentences = append(sentences, r.Text[sentence[0].Start:sentence[len(sentence)-1].End])
		words = append(words, runtime.Forms(sentence)...)
		for _, token := range sentence {
			tokens = append(tokens, token.Text)
		}
	}
	switch {
	case r.Sentences != nil:
		return slices.Equal(sentences, r.Sentences)
	case r.Tokens != nil:
		return slices.Equal(tokens, r.Tokens) || slices.Equal(words, r.Tokens)
	}
	details, err := tagger.TextDetails(r.Text)
	if err != nil {
		t.Fatal(err)
	}
	return slices.ContainsFunc(slices.Concat(details...), func(d runtime.WordDetail) bool {
		return d.Text == r.Word && (r.UPOS == "" || d.Tag == r.UPOS) && (r.Lemma == "" || d.Lemma == r.Lemma)
	})
}

// The cases are of kinds that users of other taggers report. Those of own.json are model-labelled.
func TestWhatUsersReport(t *testing.T) {
	for _, file := range []string{"testdata/reports.json", "testdata/own.json"} {
		var reports []report
		data, err := os.ReadFile(file)
		if err == nil {
			err = json.Unmarshal(data, &reports)
		}
		if err != nil || len(reports) == 0 {
			t.Fatalf("%s has no cases: %v", file, err)
		}
		for _, r := range reports {
			model, _ := ready.Find(r.Lang)
			tagger, err := model.Tagger()
			if err != nil {
				t.Fatal(err)
			}
			if r.holds(t, tagger) == r.Missed {
				t.Errorf("%+v: got %v", r, tagger.TagText(r.Text))
			}
		}
	}
}
