package wordform

import (
	"strings"
	"testing"

	"golang.org/x/text/unicode/norm"
)

func TestComposed(t *testing.T) {
	for word, want := range map[string]string{
		"cafe\u0301":          "café",
		"don’t":               "don't",
		"\u1112\u1161\u11ab":  "한",
		"e\u0302\u0323":       "ệ",
		"‘lʼe\u0301te\u0301’": "'l'été'",
		"a\xffe\u0301\xcc":    "a\xffé\xcc",
	} {
		if got := Composed(word); got != want {
			t.Errorf("Composed(%+q) = %+q, want %+q", word, got, want)
		}
	}
}

func TestAppendNormalAllocatesNothing(t *testing.T) {
	dst, word := make([]byte, 0, 64), []byte("l’été")
	if n := testing.AllocsPerRun(10, func() { AppendComposed(dst, word) }); n != 0 {
		t.Errorf("%v allocations", n)
	}
}

func TestWhatMayNotComposeIsInert(t *testing.T) {
	for r := range rune(0x10000) {
		if text := []byte(string(r)); !MayCompose(text) && (!norm.NFC.IsNormal(text) || !norm.NFC.Properties(text).BoundaryBefore() || strings.ContainsRune(apostrophes, r)) {
			t.Errorf("%U may change", r)
		}
	}
}
