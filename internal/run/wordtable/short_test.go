package wordtable

import (
	"strings"
	"testing"
)

// FuzzShort holds the tests of eight bytes at a time equal to package strings.
func FuzzShort(f *testing.F) {
	for _, word := range []string{"a", "Word", "wOrd", "@AZ[`az{", "Fifteenlettersx", "fifteenlettersX", "1st", "a\x00", "é", "sixteen letters."} {
		f.Add(word)
	}
	f.Fuzz(func(t *testing.T, word string) {
		const small = "abcdefghijklmnopqrstuvwxyz"
		table := New()
		short := func(word string) Short { return table.Short(table.Find([]byte(word))) }
		s, lower := short(word), strings.ToLower(word)
		if want := len(word) <= maxShort && !strings.ContainsFunc(word, func(r rune) bool { return r > 0x7F }); s.IsASCII() != want {
			t.Fatalf("IsASCII is not %t", want)
		}
		if s.IsASCII() && word != "" &&
			(s.Lower() != short(lower) || s.IsLetters() != (strings.Trim(lower, small) == "") || s.GoesOnSmall() != (strings.Trim(word[1:], small) == "")) {
			t.Fatalf("got %v, %t and %t", s.Lower(), s.IsLetters(), s.GoesOnSmall())
		}
	})
}
