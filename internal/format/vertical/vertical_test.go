package vertical

import (
	"strings"
	"testing"
)

func TestClassify(t *testing.T) {
	for want, lines := range map[Kind][]string{
		Row:      {"We", "<", "<>", "<3", "<->", "<?>", "<a@b.org>", "<http://a.org/>", "<b>\tSYM", "<b>\tSYM\t<unknown>", "</s>\tX\t</s>"},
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

func TestIsPlaceholder(t *testing.T) {
	for text, want := range map[string]bool{
		"<unk>\nhi\n</s>": true, "<URL>\n</s>": true, "<user>": true, "<q>\nhi\n\n</q>": true, "<laughs loudly>\nhi\n<s>": true,
		"<q>\nhi\n</q>\n</s>": false, "<corpus>\n<body>\n<text id=1>": false, "<a href=x>\nhi": false, "<g/>\nhi": false, "</q>": false,
	} {
		if line, after, _ := strings.Cut(text, "\n"); IsPlaceholder([]byte(line), []byte(after), false) != want {
			t.Errorf("%q: want %v", text, want)
		}
	}
}

func FuzzRowsHaveAWord(f *testing.F) {
	for _, line := range []string{" We \tPRON", "\t\tNew York\tPROPN", "<s>", "\u00a0a"} {
		f.Add(line)
	}
	f.Fuzz(func(t *testing.T, line string) {
		if Classify([]byte(line), '\t') != Row {
			if Classify([]byte(line), '\t') == Markup {
				IsPlaceholder([]byte(line), []byte(line), false)
			}
			return
		}
		want, _, _ := strings.Cut(strings.TrimSpace(line), "\t")
		if start, end := Word([]byte(line)); start == end || line[start:end] != strings.TrimSpace(want) {
			t.Errorf("the word of %q is %q", line, line[start:end])
		}
	})
}
