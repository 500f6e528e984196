package privacy

import (
	"reflect"
	"strconv"
	"testing"

	"github.com/fstag/fstag/internal/compile/corpus"
	"github.com/fstag/fstag/internal/compile/lexicon"
	"github.com/fstag/fstag/internal/fstfile/wordform"
)

var private = []string{
	"ann.lee@example.org", "Ann@OFFICE", "@annlee", "mailto:ann", "http://example.org/a?b=1", "www.example", "Example.com",
	"example.xyz/ann", "www.info.com", "202-555-0142", "(202) 555-0143", "+44.20.7946.0000", "555-0144", "2025550145", "x40146", "5-0147",
	"000-0000", "80441", "12,345.67", "٧٣٩١٥٠٢", "qx7Lm2Zr9Tb4", "AB12CDE", "hunter2", "1870s",
}

func TestPrivate(t *testing.T) {
	for _, form := range private {
		if !Private(form) {
			t.Errorf("%q passes", form)
		}
	}
	for _, form := range []string{"cat", "@", "e.g.", "U.S.", "3.14", "1,000", "1998", "10:30", "and/or", "3/4", "B-52", "mp3", "1998年"} {
		if Private(form) {
			t.Errorf("%q is taken for private", form)
		}
	}
}

func TestDisguise(t *testing.T) {
	s := corpus.Sentence{Tokens: []corpus.Token{{Form: "cats", Tag: "N", Lemma: "cat"}}, Written: []corpus.Written{{Form: "cats"}}}
	for _, form := range private {
		s.Tokens = append(s.Tokens, corpus.Token{Form: form, Tag: "X", XPOS: "ADD", Feats: "Number=Sing", Lemma: wordform.Fold(form)})
		s.Written = append(s.Written, corpus.Written{Form: form})
	}
	src := new(Filter).Disguise(corpus.FromSentences([]corpus.Sentence{s}))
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
		if token.Tag != "X" || token.XPOS != "ADD" || token.Feats != "Number=Sing" {
			t.Errorf("%q lost a label: %v", form, token)
		}
		if wordform.ShapeOf([]byte(token.Form)) != wordform.ShapeOf([]byte(form)) {
			t.Errorf("%q and %q differ in shape", form, token.Form)
		}
	}
	if len(distinct) != len(private) {
		t.Errorf("the stand-ins repeat: %v", distinct)
	}
}

func TestOnlyCommonOrListedMixesPass(t *testing.T) {
	var sentences []corpus.Sentence
	for i := range Common {
		different := corpus.Sentence{Tokens: []corpus.Token{{Form: strconv.Itoa(i)}, {Form: "COVID-19"}, {Form: "a1b2c3"}, {Form: "80441"}}}
		sentences = append(sentences, different, corpus.Sentence{Tokens: []corpus.Token{{Form: "hunter2"}}})
	}
	f, err := NewFilter(corpus.FromSentences(sentences), nil, &lexicon.Lexicon{Words: map[string][]lexicon.Reading{"HbA1c": {{Tag: "N"}}}})
	if err != nil {
		t.Fatal(err)
	}
	for form, want := range map[string]bool{"COVID-19": false, "Covid-19": false, "HbA1c": false, "a1b2c3": true, "80441": true, "hunter2": true} {
		if f.Private(form) != want {
			t.Errorf("%s: private is %t", form, !want)
		}
	}
}
