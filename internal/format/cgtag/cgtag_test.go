package cgtag_test

import (
	"regexp"
	"strings"
	"testing"
	"unicode"

	"golang.org/x/text/cases"

	"github.com/fstag/fstag/internal/format/cgtag"
	"github.com/fstag/fstag/internal/fstfile/cgfile"
)

func TestKinds(t *testing.T) {
	for spelling, want := range map[string]cgfile.TagKind{
		"n": cgfile.Literal, `"a\"b"`: cgfile.Literal, "/x/": cgfile.Literal, "<<<": cgfile.Literal, "<a>x": cgfile.Literal,
		"*": cgfile.Any, `"a"i`: cgfile.Caseless, `"a"ir`: cgfile.Pattern, "/a/r": cgfile.Pattern,
		`".*"r`: cgfile.AnyLemma, `"<.*>"r`: cgfile.AnyForm, "<.*>r": cgfile.AnySecondary,
		"<W>=1.5>": cgfile.Numeric, "<W=MAX>": cgfile.Numeric, "<W=x>": cgfile.Literal,
		"META:/a/r": cgfile.Meta, "VAR:a=b": cgfile.Variable, `"$1"v`: cgfile.Varstring, "VSTR:a$1": cgfile.Varstring, "^a": cgfile.Never,
	} {
		tag, err := cgtag.Parse(spelling)
		again, _ := cgtag.Parse(cgtag.Spell(&tag))
		if err != nil || tag.Kind != want || again.Kind != want || again.Text != tag.Text || again.Pattern != tag.Pattern {
			t.Errorf("%s: got %+v and %v; spelt again, %+v", spelling, tag, err, again)
		}
	}
}

func TestPatternsMeanWhatTheyDoInICU(t *testing.T) {
	for _, c := range []struct{ pattern, flags, matching, failing string }{
		{`^\w+$`, "r", "żółć_1 ٣", "a-b"},
		{`^\d$`, "r", "٣ 7", "x"},
		{`^[:upper:]`, "r", "Éa Ⓐ", ":a u"},
		{`^[[:lower:]\p{Nd}]+$`, "r", "é1ª", "É"},
		{`^\p{Upper}\P{Lu}$`, "r", "Яя", "ЯЯ"},
		{`^\p{Script=Greek}$`, "r", "α", "a"},
		{`^[\p{L}&&[^a-c]]$`, "r", "d é", "b 1"},
		{`^[a-z--[aeiou]]$`, "r", "b", "e"},
		{`^[]a-]$`, "r", "] a -", "b"},
		{`^[^a]$`, "ri", "b", "a A"},
		{`^\u00e9\x41\x{42}\«\<$`, "r", "éAB«<", "éAB"},
		{`^\Q.*\E$`, "r", ".*", "ab"},
		{`^a.$`, "r", "ab", "a\u2028"},
		{`a$`, "r", "ba a\u0085", "ab"},
		{`^[a-z]{2,}+>$`, "r", "ab>", "a>"},
	} {
		tag, err := cgtag.Parse("/" + strings.ReplaceAll(c.pattern, `\`, `\\`) + "/" + c.flags)
		if err != nil {
			t.Errorf("%s: %v", c.pattern, err)
			continue
		}
		for want, texts := range map[bool]string{true: c.matching, false: c.failing} {
			for text := range strings.SplitSeq(texts, " ") {
				if regexp.MustCompile(tag.Pattern).MatchString(text) != want {
					t.Errorf("%s on %q is not %v", c.pattern, text, want)
				}
			}
		}
	}
}

func FuzzParse(f *testing.F) {
	for _, seed := range []string{`"<[[:upper:]a-z&&[^\\d]]+(?i:x)\\p{Lu}{2}+>"ri`, `META:/\\x{41}\\Q(\\E$/r`, "<W>=-1.5>"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, spelling string) {
		if tag, err := cgtag.Parse(spelling); err == nil {
			if _, err := regexp.Compile(tag.Pattern); err != nil || tag.Text == "" {
				t.Errorf("got %+v and %v", tag, err)
			}
		}
	})
}

func TestCasingIsUnicodes(t *testing.T) {
	fold := cases.Fold()
	// ours has, for each of Unicode's folds, the one spelling that we give it.
	ours, theirs := map[string]string{}, map[string]string{}
	for r := range rune(0x1f000) {
		if !unicode.IsLetter(r) && !unicode.IsMark(r) || unicode.Is(unicode.Lo, r) || unicode.Is(unicode.Cherokee, r) {
			continue
		}
		got, want := string(cgtag.AppendFold(nil, string(r))), fold.String(string(r))
		if ours[want] != "" && ours[want] != got || theirs[got] != "" && theirs[got] != want || cgtag.IsCommonSmall(r) && unicode.IsUpper(r) {
			t.Errorf("%c folds to %s here, and to %s in Unicode", r, got, want)
		}
		ours[want], theirs[got] = got, want
	}
}

// These are the numbers that cg-comp writes for the tags.
func TestRank(t *testing.T) {
	for tag, want := range map[string]uint32{"a": 587603950, "nm": 463815407, "START": 1312630139, `"<w>"`: 896423338} {
		if got := cgtag.Rank(tag); got != want {
			t.Errorf("%s: got %d, want %d", tag, got, want)
		}
	}
}
