package pattern

import (
	"errors"
	"regexp"
	"testing"
	"unicode"
	"unicode/utf8"

	"github.com/fstag/fstag/internal/fst"
)

var (
	patterns = []string{
		``, `a`, `a*b?`, `(?i)straße`, `(?i)k+`, `\p{Lu}\p{Ll}+`, `[^a]`, `.`, `(?s).*`, `^a$`, `a^b`, `a$b`,
		`(^|a)b($|c)`, `\d{2,3}(\.\d+)?`, `[\x{7f}-\x{10400}]`, `[^\x00-\x{10FFFF}]`, `é|ж|字|😀`, `a*?`,
	}
	words = []string{
		"", "a", "b", "ab", "aab", "abc", "bc", "STRAẞE", "Straße", "kK\u212a", "Élan", "élan", "\n", "12", "123.45", "1",
		"ж", "字", "😀", "\ufffd",
	}
)

func agreeWithRegexp(t *testing.T, dfa *fst.DFA, expr string, words ...string) {
	t.Helper()
	re := regexp.MustCompile(expr)
	re.Longest()
	for _, word := range words {
		at := re.FindStringIndex(word)
		want := at != nil && at[0] == 0 && at[1] == len(word)
		if got := find(dfa, word) == fst.Accept; got != want {
			t.Fatalf("%#q on %q: got %v, want %v", expr, word, got, want)
		}
	}
}

func TestAgreesWithRegexp(t *testing.T) {
	for _, expr := range patterns {
		dfa, err := Compile(expr, 10000)
		if err != nil {
			t.Fatalf("%#q: %v", expr, err)
		}
		agreeWithRegexp(t, dfa, expr, words...)
	}
}

func TestEveryCharacter(t *testing.T) {
	dfa, err := Compile(`\pL`, 10000)
	if err != nil {
		t.Fatal(err)
	}
	for r := range rune(unicode.MaxRune + 1) {
		if got := find(dfa, string(r)) == fst.Accept; got != unicode.IsLetter(r) {
			t.Fatalf("%U: got %v", r, got)
		}
	}
}

func TestOnlyUTF8Matches(t *testing.T) {
	dfa, err := Compile(`(?s).*`, 100)
	if err != nil {
		t.Fatal(err)
	}
	for _, word := range []string{"\xff", "\xc0\x80", "\xed\xa0\x80", "\xf4\x90\x80\x80", "\xc3"} {
		if find(dfa, word) != fst.Reject {
			t.Errorf("%q matches", word)
		}
	}
}

func TestRefusals(t *testing.T) {
	for _, expr := range []string{`(`, `\bx`, `(?m)^x`} {
		if _, err := Compile(expr, 100); err == nil {
			t.Errorf("%#q compiles", expr)
		}
	}
	for _, expr := range []string{`[ab]*a[ab]{30}`, `\pL{1000}`} {
		if _, err := Compile(expr, 1000); !errors.Is(err, fst.ErrBudget) {
			t.Errorf("%#q: got %v, want ErrBudget", expr, err)
		}
	}
}

func FuzzCompile(f *testing.F) {
	for i, expr := range patterns {
		f.Add(expr, words[i])
	}
	f.Fuzz(func(t *testing.T, expr, word string) {
		// regexp reads a stray byte as U+FFFD, and lets a surrogate match that too.
		if dfa, err := Compile(expr, 500); err == nil && utf8.ValidString(word) && !regexp.MustCompile("\ufffd").MatchString(word) {
			agreeWithRegexp(t, dfa, expr, word)
		}
	})
}

// find returns the label that an acceptor of bytes gives a text.
func find(d *fst.DFA, text string) fst.Label {
	var s fst.State
	for _, b := range []byte(text) {
		s = d.Step(s, fst.Symbol(b))
	}
	return d.Label(s)
}
