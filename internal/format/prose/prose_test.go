package prose

import (
	"html"
	"io"
	"strings"
	"testing"
	"unicode"
	"unicode/utf8"

	"github.com/fstag/fstag/internal/format/offset"
)

// fataler is what testing.T and rapid.T share.
type fataler interface {
	Fatalf(format string, args ...any)
}

// extract returns the prose of a document, with " ¶ " between blocks and single spaces
// elsewhere. It checks that the offsets of each character lead to it, or to a reference to it.
func extract(t fataler, create func(offset.Unit) *Reader, source string) string {
	r := create(offset.Chars)
	r.Reset(strings.NewReader(source), 0, 0)
	text, err := io.ReadAll(r)
	if err != nil {
		t.Fatalf("%v", err)
	}
	runes, l := []rune(source), offset.NewLocator(offset.Chars, text, 0, 0, r.TakeJumps(nil))
	for i, c := range string(text) {
		if start, end := l.Start(i), l.End(i+utf8.RuneLen(c)); !unicode.IsSpace(c) {
			if start < 0 || end > int64(len(runes)) || html.UnescapeString(string(runes[start:end])) != string(c) {
				t.Fatalf("in %.200q, %q at byte %d has the offsets %d and %d", source, c, i, start, end)
			}
		}
	}
	return tidy(string(text))
}

func tidy(text string) string {
	var blocks []string
	for block := range strings.SplitSeq(text, "\n\n") {
		if words := strings.Fields(block); len(words) > 0 {
			blocks = append(blocks, strings.Join(words, " "))
		}
	}
	return strings.Join(blocks, " ¶ ")
}

func fuzzOffsets(f *testing.F, create func(offset.Unit) *Reader, seeds map[string]string) {
	for seed := range seeds {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, source string) {
		if utf8.ValidString(source) && !hasDoubleReference(source) {
			extract(t, create, source)
		}
	})
}

// hasDoubleReference reports whether a character reference in source stands for two characters.
func hasDoubleReference(source string) bool {
	for i := range len(source) {
		if source[i] == '&' {
			if value, _ := entity([]byte(source[i:])); utf8.RuneCountInString(value) > 1 {
				return true
			}
		}
	}
	return false
}
