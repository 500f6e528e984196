package vertical

import (
	"strings"
	"testing"
)

func TestClassify(t *testing.T) {
	for want, lines := range map[Kind][]string{
		Row:      {"We", "<", "<>", "<3", "<->", "<b>\tSYM", "<b>\tSYM\t<unknown>", "</s>\tX\t</s>"},
		Blank:    {"", " \t\r\n"},
		Boundary: {"<s>", `<s id="1">`, "</p> \r\n", "<doc\tid=\"1\">", "</text>"},
		Markup:   {"<g/>", "<!-- x -->", "<?xml?>", "<span>", "</para>", "<é>"},
	} {
		for _, line := range lines {
			if got := Classify([]byte(line), '\t'); got != want {
				t.Errorf("%q is of kind %d, want %d", line, got, want)
			}
		}
	}
	if got := Classify([]byte("<b>,SYM,<b>"), ','); got != Row {
		t.Errorf("a row with commas is of kind %d", got)
	}
}

func FuzzRowsHaveAWord(f *testing.F) {
	for _, line := range []string{" We \tPRON", "\t\tNew York\tPROPN", "<s>", "\u00a0a"} {
		f.Add(line)
	}
	f.Fuzz(func(t *testing.T, line string) {
		if Classify([]byte(line), '\t') != Row {
			return
		}
		want, _, _ := strings.Cut(strings.TrimSpace(line), "\t")
		if start, end := Word([]byte(line)); start == end || line[start:end] != strings.TrimSpace(want) {
			t.Errorf("the word of %q is %q", line, line[start:end])
		}
	})
}
