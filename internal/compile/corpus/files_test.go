package corpus

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/fstag/fstag/internal/format/textio"
)

func writeFile(t testing.TB, text string) string {
	path := filepath.Join(t.TempDir(), "f")
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

// show writes tokens as form/tag/lemma, and | between sentences.
func show(sentences []Sentence) string {
	var words []string
	for _, s := range sentences {
		for _, t := range s.Tokens {
			words = append(words, strings.TrimRight(t.Form+"/"+t.Tag+"/"+t.Lemma, "/"))
		}
		words = append(words, "|")
	}
	return strings.TrimSuffix(strings.Join(words, " "), " |")
}

// rows makes CoNLL-U of lines that have ID, FORM, LEMMA, UPOS, XPOS, FEATS and MISC.
func rows(lines ...string) string {
	for i, line := range lines {
		if f := strings.Fields(line); len(f) == 7 && f[0] != "#" {
			lines[i] = strings.Join(f[:6], "\t") + "\t_\t_\t_\t" + f[6]
		}
	}
	return strings.Join(lines, "\n") + "\n"
}

var smallTreebank = rows(
	"# newpar", "# text = L’eau du #", "1 L’ le DET D Def=Y SpaceAfter=No", "2 eau eau NOUN N _ _",
	"3-4 du _ _ _ _ _", "3 de de ADP P _ _", "4 le le DET D _ _", "4.1 est être AUX V _ _", "5 # # SYM S _ _", "",
	"1 _ _ SYM S _ _", "",
	"# newpar id = 2", "1 Oui _ INTJ I _ _")

func TestFormats(t *testing.T) {
	const upos = "L'/DET/le eau/NOUN/eau de/ADP/de le/DET/le #/SYM/# | _/SYM/_ | Oui/INTJ"
	untagged := Options{Untagged: true}
	for name, c := range map[string]struct {
		text, want string
		options    Options
	}{
		"conllu":         {text: smallTreebank, want: upos},
		"CRLF":           {text: "\ufeff" + strings.ReplaceAll(smallTreebank, "\n", "\r\n"), want: upos},
		"double spaced":  {text: strings.ReplaceAll(smallTreebank, "\n", "\r\r"), want: upos},
		"no blank lines": {text: strings.ReplaceAll(smallTreebank, "\n\n", "\n"), want: upos},
		"xpos":           {rows("1 a _ X x _ _", "2 b _ X _ _ _"), "a/x b/_", Options{Column: "xpos"}},
		"feats":          {rows("1 a _ X x A=1|B=2 _", "2 b _ X x _ _"), "a/X|A=1|B=2 b/X", Options{Column: "upos+feats"}},
		"columns":        {text: "# global.columns = FORM UPOS\n#\tSYM\nb c\tX\n\nd\tY\n", want: "#/SYM b c/X | d/Y"},
		"bare conllu":    {rows("1 a _ _ _ _ _"), "a", untagged},
		"slash":          {text: "3/4/NUM //PUNCT\n\n a/X\tb/Y", want: "3/4/NUM //PUNCT | a/X b/Y"},
		"vertical":       {text: "<doc>\n<s id=\"1\">\n1\tNUM\n<\tSYM\t<unknown>\n</s>\nb c\tX\tb\n\nd\tY\n", want: "1/NUM </SYM | b c/X/b | d/Y"},
		"header":         {text: "word\ttag\na\tX\n", want: "a/X"},
		"one a line":     {"a\nb\n\nc\n", "a b | c", untagged},
		"tokens":         {"a b .\nc and/or d ?\n", "a b . | c and/or d ?", untagged},
		"text":           {"a b\nc d\n\ne f\n", "a b c d | e f", untagged},
		"lines":          {"a b\nc d\n", "a b | c d", Options{Untagged: true, Format: "lines"}},
	} {
		sentences, err := Files([]string{writeFile(t, c.text)}, c.options).All()
		if got := show(sentences); err != nil || got != c.want {
			t.Errorf("%s: got %s, %v", name, got, err)
		}
	}
}

func TestErrors(t *testing.T) {
	for _, c := range []struct {
		text, want string
		options    Options
	}{
		{text: "a/X\n3/4/NUM //PUNCT cups of/ADP\n", want: `f:2: "cups" is not word/TAG`},
		{text: "a/X b/\n", want: `f:1: "b/" is not word/TAG`},
		{text: "Just some text.\n", want: `f:1: "Just" is not word/TAG`},
		{text: "a\tX\nb\n", want: `f:2: "b" has no tag`},
		{text: "\n \n", want: "f: the corpus is empty"},
		{text: "# sent_id = 1\n", want: "f: the corpus is empty"},
		{text: rows("1 a _ X x _ _") + "2\tb\n", want: "f:2: a CoNLL-U row needs 10 fields apart by tabs, and this has 2"},
		{text: "1 a _ X x _ _ _ _ _\n", want: "f:1: a CoNLL-U row needs 10 fields"},
		{text: rows("1 a _ X x _ _", "x b _ X x _ _"), want: `f:2: the ID "x"`},
		{text: rows("1 a _ _ x _ _"), want: `f:1: "a" has no tag: its UPOS column is empty`},
		{rows("1 a _ X _ _ _"), "f: the XPOS column is _ throughout", Options{Column: "xpos"}},
		{text: "^a/a<n>$\n", want: "`Format` apertium"},
		{"a/X", "unknown corpus format", Options{Format: "xml"}},
		{"a/X", "unknown tag column", Options{Column: "pos"}},
	} {
		if _, err := Files([]string{writeFile(t, c.text)}, c.options).All(); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%q: got %v, want %s", c.text, err, c.want)
		}
	}
}

func TestSeveralFilesReadTwice(t *testing.T) {
	notes := 0
	second := writeFile(t, "\ncafé/X*")
	src := Files([]string{writeFile(t, "a\tY"), second}, Options{Text: textio.Options{Notify: func(string) { notes++ }}})
	for range 2 {
		sentences, err := src.All()
		if err != nil || show(sentences) != "a/Y | café/X" || sentences[1].File != second || sentences[1].Line != 2 {
			t.Fatalf("got %+v, %v", sentences, err)
		}
	}
	if notes != 1 {
		t.Errorf("the guess was announced %d times", notes)
	}
}

func TestRawText(t *testing.T) {
	sentences, err := Files([]string{writeFile(t, smallTreebank)}, Options{}).All()
	if got := RawText(sentences); err != nil || got != "L’eau du # _\n\nOui\n" {
		t.Errorf("got %q, %v", got, err)
	}
}

func FuzzParser(f *testing.F) {
	for _, seed := range []string{smallTreebank, "a/X b/Y\n", "<s>\na\tX\n", "# global.columns = FORM\na\n",
		"a b/X/a b c/Y|X*/c\n", "a_X b_Y\n", "id,word,pos\n1,\"a\",X\n", "1 a DT B-NP\n2 b NN O\n", "(S (X a) (Y b))", "[ a/X ]\n./.\n", `{"tokens":[{"text":"a","tag":"X"}]}`} {
		f.Add(seed, false)
	}
	f.Fuzz(func(t *testing.T, text string, untagged bool) {
		p := newParser(Options{Untagged: untagged}, func(s Sentence) error {
			words := 0
			for _, w := range s.Spelling() {
				words += w.Words
			}
			for _, token := range s.Tokens {
				if token.Form == "" || token.Tag == "" && !untagged || words != len(s.Tokens) {
					t.Fatalf("bad sentence %+v", s)
				}
			}
			return nil
		})
		_ = p.read(textio.NewReader(strings.NewReader(text), "f", textio.Options{}))
	})
}

func BenchmarkTokens(b *testing.B) {
	const lines, words = 100_000, 10
	src := Files([]string{writeFile(b, strings.Repeat("We will book a room for the night , thanks\n", lines))}, Options{Format: "tokens", Untagged: true})
	for b.Loop() {
		if err := src(func(Sentence) error { return nil }); err != nil {
			b.Fatal(err)
		}
	}
	b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*lines*words), "ns/word")
}
