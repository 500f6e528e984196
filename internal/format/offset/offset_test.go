package offset

import (
	"slices"
	"testing"
	"unicode/utf16"

	"pgregory.net/rapid"

	"github.com/fstag/fstag/internal/test/testenv"
)

func TestCountsAreThoseOfTheStandardLibrary(t *testing.T) {
	testenv.Property(t, func(t *rapid.T) {
		runes := rapid.SliceOf(rapid.SampledFrom([]rune("a\x7fé\u07ff€\uffff😀\U0010ffff"))).Draw(t, "runes")
		text := []byte(string(runes))
		cut := rapid.IntRange(0, len(text)).Draw(t, "cut")
		for unit, want := range map[Unit]int{Bytes: len(text), Chars: len(runes), UTF16: len(utf16.Encode(runes))} {
			if got := unit.Count(text[:cut]) + unit.Count(text[cut:]); got != int64(want) {
				t.Fatalf("unit %d: got %d, want %d", unit, got, want)
			}
		}
	})
}

func TestLocatorFollowsJumps(t *testing.T) {
	// The source is "é <b>x</b>, y", and 100 bytes of text came before it.
	l := NewLocator(Chars, []byte("é x, y"), 100, 0, []Jump{{At: 103, Before: 2, After: 5}, {At: 104, Before: 6, After: 10}})
	got := []int64{l.Start(0), l.End(2), l.Start(3), l.End(4), l.Start(4), l.End(5), l.Start(6), l.End(7)}
	if want := []int64{0, 1, 5, 6, 10, 11, 12, 13}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}
