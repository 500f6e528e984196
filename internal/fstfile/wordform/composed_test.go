package wordform

import (
	"math/rand/v2"
	"strings"
	"testing"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

var plainApostrophes = strings.NewReplacer("’", "'", "‘", "'", "ʼ", "'")

func checkNormal(t *testing.T, word string) {
	if got, want := Composed(word), plainApostrophes.Replace(norm.NFC.String(word)); got != want {
		t.Fatalf("Composed(%+q) = %+q, want %+q", word, got, want)
	}
}

func TestComposedAgreesWithNFC(t *testing.T) {
	var active []rune
	for r := rune(0); r < 0x30000; r++ {
		parts := norm.NFD.String(string(r))
		checkNormal(t, string(r))
		checkNormal(t, parts)
		// x/text composes by the low 16 bits alone, so it is no guide to random runs above them.
		if (parts != string(r) || unicode.Is(unstable, r)) && (r < 0xAC40 || r > 0xF000 && r < 0x10000) {
			active = append(append(active, r), []rune(parts)...)
		}
	}
	random := rand.New(rand.NewPCG(1, 1))
	for range 100_000 {
		word := make([]rune, 1+random.IntN(5))
		near := random.IntN(len(active) - 60)
		for i := range word {
			word[i] = active[near+random.IntN(60)]
		}
		checkNormal(t, string(word))
	}
}

func TestComposed(t *testing.T) {
	for word, want := range map[string]string{
		"cafe\u0301":         "café",
		"don’t":              "don't",
		"\u1112\u1161\u11ab": "한",
		"e\u0302\u0323":      "ệ",
		"a\xffe\u0301\xcc":   "a\xffé\xcc",
	} {
		if got := Composed(word); got != want {
			t.Errorf("Composed(%+q) = %+q, want %+q", word, got, want)
		}
	}
	long := "x" + strings.Repeat("\u0301\u0323", 1000)
	if got := utf8.RuneCountInString(Composed(long)); got != 2001 {
		t.Errorf("a long run of marks has %d characters, want 2001", got)
	}
}

func TestAppendNormalAllocatesNothing(t *testing.T) {
	dst, word := make([]byte, 0, 64), []byte("l’e\u0301te\u0301")
	if n := testing.AllocsPerRun(10, func() { AppendComposed(dst, word) }); n != 0 {
		t.Errorf("%v allocations", n)
	}
}
