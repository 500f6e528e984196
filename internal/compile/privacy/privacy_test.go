package privacy

import (
	"reflect"
	"testing"

	"github.com/fstag/fstag/internal/compile/corpus"
	"github.com/fstag/fstag/internal/fstfile/wordform"
)

var private = []string{
	"ann.lee@example.org", "Ann@OFFICE", "@annlee", "mailto:ann", "http://example.org/a?b=1", "www.example", "Example.com",
	"example.xyz/ann", "www.info.com", "202-555-0142", "(202) 555-0143", "+44.20.7946.0000", "555-0144", "2025550145", "x40146", "5-0147",
	"000-0000",
}

func TestPrivate(t *testing.T) {
	for _, form := range private {
		if !Private(form) {
			t.Errorf("%q passes", form)
		}
	}
	for _, form := range []string{"cat", "@", "e.g.", "U.S.", "3.14", "1,000,000", "1998", "10:30", "and/or", "3/4", "B-52"} {
		if Private(form) {
			t.Errorf("%q is taken for private", form)
		}
	}
}

func TestDisguise(t *testing.T) {
	s := corpus.Sentence{Tokens: []corpus.Token{{Form: "cats", Tag: "N", Lemma: "cat"}}, Written: []corpus.Written{{Form: "cats"}}}
	for _, form := range private {
		s.Tokens = append(s.Tokens, corpus.Token{Form: form, Tag: "X", Lemma: wordform.Fold(form)})
		s.Written = append(s.Written, corpus.Written{Form: form})
	}
	src := Disguise(corpus.FromSentences([]corpus.Sentence{s}))
	first, _ := src.All()
	if second, _ := src.All(); !reflect.DeepEqual(first, second) {
		t.Error("two passes differ")
	}
	got, distinct := first[0], map[string]bool{}
	if got.Tokens[0] != s.Tokens[0] {
		t.Errorf("an ordinary word became %v", got.Tokens[0])
	}
	for i, form := range private {
		token := got.Tokens[i+1]
		distinct[token.Form] = true
		if token.Form == form || token.Lemma != token.Form || got.Written[i+1].Form != token.Form || s.Tokens[i+1].Form != form {
			t.Errorf("%q became %v, written %q", form, token, got.Written[i+1].Form)
		}
		if wordform.ShapeOf([]byte(token.Form)) != wordform.ShapeOf([]byte(form)) {
			t.Errorf("%q and %q differ in shape", form, token.Form)
		}
	}
	if len(distinct) != len(private) {
		t.Errorf("the stand-ins repeat: %v", distinct)
	}
}
