package prose

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/yuin/goldmark/v2/extension"
	"github.com/yuin/goldmark/v2/parser"
	"github.com/yuin/goldmark/v2/renderer/html"
	"pgregory.net/rapid"

	"github.com/fstag/fstag/internal/test/testenv"
)

var markdownCases = map[string]string{
	"# Title #\nOne\nsentence\n\nTwo\n===\n***\nThree":                   "Title ¶ One sentence ¶ Two ¶ Three",
	"un**believ**able _a_b_ snake_case_name 2 * 3 ~~old~~ ~5 \\*x\\*":    "unbelievable a_b snake_case_name 2 * 3 old ~5 *x*",
	"- a\n  b\n- [x] c\n\n  1. d\n> e\nf\n> > g":                         "a b ¶ c ¶ d ¶ e f ¶ g",
	"a `x` ``y`z`` b\n\n```go\nx\n\n```\n\n    code\n\n$$\nx\n$$\nc":     "a b ¶ c",
	"[a](b \"c\") ![d](e) [f][g] [g] [h] x[1][2] <http://i.j>\n\n[G]: k": "a f g [h] x[1][2] http://i.j",
	"| a | b |\n|---|:-:|\n| c \\| d | é |\n\ne":                         "a ¶ b ¶ c | d ¶ é ¶ e",
	"---\ntitle: é\n---\nText.[^1]\n\n[^1]: A note\n    goes on.":        "Text. ¶ A note goes on.",
	"> <div>\n> a &amp; <b>b</b>\n\nc<br>d <kbd>x</kbd> &copy &copy;":    "a & b ¶ c d &copy ©",
	"<script>\n\nx\n</script>\n<!--\n\ny\n-->\nUse the <pre> tag.\n\nz":  "Use the ¶ z",
	"a\r\nb\\\r\nc\r\n\r\n-\td\r\n":                                      "a b c ¶ d",
}

func TestMarkdown(t *testing.T) {
	for source, want := range markdownCases {
		if got := extract(t, NewMarkdown, source); got != want {
			t.Errorf("%q\ngot  %s\nwant %s", source, got, want)
		}
	}
}

// asGoldmark returns the prose of the HTML that goldmark makes of a document.
func asGoldmark(t fataler, source string, extensions ...parser.Extension) string {
	var page strings.Builder
	tree := parser.New(parser.WithExtensions(extensions...)).Parse([]byte(source))
	if err := html.New(html.WithUnsafe(), html.WithExtensions(extension.NewTableHTMLRenderer())).Render(&page, []byte(source), tree); err != nil {
		t.Fatalf("%v", err)
	}
	return extract(t, NewHTML, page.String())
}

func TestTheManualReadsAsInGoldmark(t *testing.T) {
	pages, err := filepath.Glob("../../../docs/*.md")
	if err != nil || len(pages) == 0 {
		t.Fatalf("there are no pages: %v", err)
	}
	for _, page := range pages {
		source, err := os.ReadFile(page)
		if err != nil {
			t.Fatal(err)
		}
		if got, want := extract(t, NewMarkdown, string(source)), asGoldmark(t, string(source), extension.NewTableParser()); got != want {
			t.Errorf("%s\ngot  %s\nwant %s", page, got, want)
		}
	}
}

// Tables are left out here, since goldmark takes an indented "-" under any line for the start of one.
func TestRandomMarkdownReadsAsInGoldmark(t *testing.T) {
	starts := []string{"", "", "", "> ", "- ", "1. ", "2) ", "  ", "    ", "# ", "```", "===", "***"}
	words := []string{"a", "é", " ", " ", "*", "**", "_", "__", "`", "[", "]", "](u)", "![", "\\*", "&amp;", ".", "<b>", "[r]"}
	line := rapid.Custom(func(t *rapid.T) string {
		start := rapid.SliceOfN(rapid.SampledFrom(starts), 0, 2).Draw(t, "start")
		return strings.Join(append(start, rapid.SliceOfN(rapid.SampledFrom(words), 0, 10).Draw(t, "words")...), "")
	})
	testenv.Property(t, func(t *rapid.T) {
		source := "[r]: u\n\n" + strings.Join(rapid.SliceOfN(line, 1, 8).Draw(t, "lines"), "\n") + "\n"
		if got, want := extract(t, NewMarkdown, source), asGoldmark(t, source); got != want {
			t.Fatalf("%q\ngot  %s\nwant %s", source, got, want)
		}
	})
}

func TestVeryLongMarkdown(t *testing.T) {
	data, words := strings.Repeat("AAAA", maxPiece), strings.Repeat("éa bc ", maxPiece/3)
	for source, want := range map[string]string{
		words:                                        strings.TrimSpace(words),
		strings.ReplaceAll(words, " ", "\n"):         strings.TrimSpace(words),
		"a ![x](data:" + data + ") b":                "a b",
		"a <img src=\"data:" + data + "\"> b":        "a b",
		"a\n\n[x]: <data:" + data + ">\n\nb":         "a ¶ b",
		"[a][x]\n\n```\n" + data + "\n```\n\n[x]: u": "a",
	} {
		if got := extract(t, NewMarkdown, source); got != want {
			t.Errorf("%.30q: got %.60q", source, got)
		}
	}
}

// Each of these would take minutes if a search for a closing mark began again at every opening one.
func TestUnclosedMarksAreText(t *testing.T) {
	testenv.Slow(t)
	for _, unit := range []string{"[a](", "x <!--", "*a ", "[", "x <a b=c ", "_a* "} {
		source := strings.Repeat(unit, 4*maxPiece/len(unit))
		if got := extract(t, NewMarkdown, source); len(got) < len(source)-len(source)/100 {
			t.Errorf("of %d bytes of %q, %d are left", len(source), unit, len(got))
		}
	}
}

func FuzzMarkdown(f *testing.F) { fuzzOffsets(f, NewMarkdown, markdownCases) }
