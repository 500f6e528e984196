package lexicon

import (
	"slices"
	"testing"
	"testing/fstest"

	"github.com/fstag/fstag/internal/format/textio"
)

func read(text string) (*Lexicon, error) {
	return Open("f", Options{Text: textio.Options{FS: fstest.MapFS{"f": {Data: []byte(text)}}}})
}

func TestReadJoinsRepeatedReadings(t *testing.T) {
	l, err := read("saw\tV\tsee\t2\nsaw\tV\tsaw\nsaw\tV\tsee\t3\n")
	want := []Reading{{Tag: "V", Lemma: "see", Count: 5, Line: 1}, {Tag: "V", Lemma: "saw", Line: 2}}
	if got := l.Readings("saw"); err != nil || !slices.Equal(got, want) {
		t.Errorf("got %v, %v", got, err)
	}
}

func TestReadRefusesAnEmptyLexicon(t *testing.T) {
	if _, err := read("word,tag\n"); err == nil || err.Error() != "f: the lexicon is empty" {
		t.Errorf("got %v", err)
	}
}
