package prose

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/yuin/goldmark/v2/extension"
	"github.com/yuin/goldmark/v2/parser"
	"github.com/yuin/goldmark/v2/renderer/html"
	"pgregory.net/rapid"

	"github.com/fstag/fstag/internal/format/offset"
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
	"<script>\n\nx\n</script>\n<!--\n\ny\n-->\nUse the <pre> tag.\n\nz":  "Use the tag. ¶ z",
	"$$\nunclosed\n\nSecond.\n$$\na\n= b\n- c $$\nd":                     "$$ unclosed ¶ Second. ¶ d",
	"```\n[foo]: /url\n```\n\n[foo]":                                     "[foo]",
	"| a |\n|---|\n| b | c d | e\n":                                      "a ¶ b ¶ c d ¶ e",
	"a <svg>b <code\nid=x>c</code> d<sup>1</sup> \\&amp;":                "a b d 1 &amp;",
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
func asGoldmark(t fataler, source string) string {
	var page strings.Builder
	tree := parser.New(parser.WithExtensions(extension.NewTableParser(), extension.NewTaskListItemParser())).Parse([]byte(source))
	if err := html.New(html.WithUnsafe(), html.WithExtensions(extension.NewTableHTMLRenderer())).Render(&page, []byte(source), tree); err != nil {
		t.Fatalf("%v", err)
	}
	return extract(t, NewHTML, page.String())
}

func TestTheManualReadsAsInGoldmark(t *testing.T) {
	pages, err := filepath.Glob("../../../docs/*/*.md")
	if err != nil || len(pages) == 0 {
		t.Fatalf("there are no pages: %v", err)
	}
	for _, page := range pages {
		source, err := os.ReadFile(page)
		if err != nil {
			t.Fatal(err)
		}
		if got, want := extract(t, NewMarkdown, string(source)), asGoldmark(t, string(source)); got != want {
			t.Errorf("%s\ngot  %s\nwant %s", page, got, want)
		}
	}
}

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

func TestADefinitionMayBeFarFromItsLink(t *testing.T) {
	source := "[a] ![x](data:" + strings.Repeat("A", 1<<20) + ") b\n\n[a]: u"
	if got := extract(t, NewMarkdown, source); got != "a b" {
		t.Errorf("got %.60q", got)
	}
}

func TestTheSizeLimit(t *testing.T) {
	testenv.Slow(t)
	source := "a\n\n    " + strings.Repeat("x", maxMarkdown-len("a\n\n    "))
	r := NewMarkdown(offset.Bytes)
	r.Reset(strings.NewReader(source), 0, 0)
	if text, err := io.ReadAll(r); string(text) != "a" || err != nil {
		t.Errorf("at the limit, got %.20q, %v", text, err)
	}
	wideTable := strings.Repeat("|a", 3000) + "\n" + strings.Repeat("|-", 3000) + strings.Repeat("\na", 3000)
	for _, source := range []string{source + "x", wideTable, strings.Repeat(">", maxMarks)} {
		r.Reset(strings.NewReader(source), 0, 0)
		if text, err := io.ReadAll(r); len(text) > 0 || !errors.Is(err, ErrTooLarge) {
			t.Errorf("%.9q is past the limit, but gives %.20q, %v", source, text, err)
		}
	}
}

func FuzzMarkdown(f *testing.F) { fuzzOffsets(f, NewMarkdown, markdownCases) }
