package wordclass

import (
	"slices"
	"strings"
	"testing"

	"github.com/fstag/fstag/internal/compile/lexicon"
	"github.com/fstag/fstag/internal/test/methodtest"
)

func words() *lexicon.Lexicon {
	lex := methodtest.Lexicon("the D", "of P", ". S", "walking V", "talking V", "singing V", "station N", "nation N", "motion N",
		"Maria X", "Oslo X", "Vienna X", "watch V N")
	lex.Words["fly"] = []lexicon.Reading{{Tag: "V", Count: 2}, {Tag: "N", Count: 98}}
	return lex
}

func fromLexicon(t *testing.T, o Options) *Frequent {
	t.Helper()
	f, err := FromLexicon(words(), nil, o)
	if err != nil {
		t.Fatal(err)
	}
	return f
}

func possible(f *Frequent, word string) string {
	return strings.Join(TagNames(f.Tagset(), f.Possible(word)), " ")
}

func TestLexiconAloneGivesTheMostFrequentTag(t *testing.T) {
	f := fromLexicon(t, Options{})
	for word, want := range map[string]string{
		"fly": "N", "watch": "V", // by count, or else by order
		"The": "D", "FLY": "N", // by the lower-case form
		"blorfing": "V", "blorfation": "N", "Blorf": "X", // by ending and shape
	} {
		if got := methodtest.Tag(f, word); got != want {
			t.Errorf("%s: got %s, want %s", word, got, want)
		}
	}
}

func TestUnknownWordsTakeOnlyOpenTags(t *testing.T) {
	for _, c := range []struct{ given, want []string }{{nil, []string{"N", "V", "X"}}, {[]string{"N"}, []string{"N"}}} {
		f := fromLexicon(t, Options{OpenTags: c.given})
		for _, word := range []string{"bathe", "proof", "blorfing", "Blorf", "42"} {
			for tag := range strings.FieldsSeq(possible(f, word)) {
				if !slices.Contains(c.want, tag) {
					t.Errorf("with %v open, %s can be %s", c.given, word, tag)
				}
			}
		}
	}
	if _, err := FromLexicon(words(), nil, Options{OpenTags: []string{"Q"}}); err == nil || !strings.Contains(err.Error(), `"Q" is not a tag`) {
		t.Errorf("got %v", err)
	}
}

func TestRareReadingsAreDropped(t *testing.T) {
	for share, want := range map[float64]string{0: "N V", 0.05: "N"} {
		// A word with no counts keeps all its readings.
		if f := fromLexicon(t, Options{DropRare: share, Published: true}); possible(f, "fly") != want || possible(f, "watch") != "V N" {
			t.Errorf("at %v: got %s, and %s", share, possible(f, "fly"), possible(f, "watch"))
		}
	}
}

func TestMachineEqualsTheDictionary(t *testing.T) {
	language := methodtest.NewLanguage(1, 12, 300)
	f, err := Train(methodtest.Input(language.Tagged(300)), Options{})
	if err != nil {
		t.Fatal(err)
	}
	jumbled := language.Jumbled(500)
	methodtest.CheckExact(t, f, jumbled)
	methodtest.CheckSaved(t, f, Decode, jumbled)
}
