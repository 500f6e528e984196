package tokenizer

import (
	"regexp"
	"slices"
	"strings"
	"testing"
	"unicode"

	"pgregory.net/rapid"

	"github.com/fstag/fstag/internal/compile/corpus"
	"github.com/fstag/fstag/internal/format/textio"
	"github.com/fstag/fstag/internal/fstfile/tokenfile"
	"github.com/fstag/fstag/internal/run/tokenizer"
	"github.com/fstag/fstag/internal/test/testenv"
)

// checkCuts takes pairs of a text and its words, with | between sentences. An
// empty second half means that the text is cut only at its spaces.
func checkCuts(t *testing.T, part *tokenfile.Tokenizer, cases [][2]string) {
	t.Helper()
	for _, c := range cases {
		var sentences []string
		for _, s := range readRaw(t, part, c[0]) {
			var words []string
			for _, token := range s.Tokens {
				words = append(words, token.Form)
			}
			sentences = append(sentences, strings.Join(words, " "))
		}
		if got := strings.Join(sentences, " | "); got != c[1] && (c[1] != "" || got != c[0]) {
			t.Errorf("%s\n got %s\nwant %s", c[0], got, c[1])
		}
	}
}

func TestDefault(t *testing.T) {
	checkCuts(t, mustCompile(t, Default()), [][2]string{
		{"I can't, won’t, CANNOT; it's Jo's kids' toy", "I ca n't , wo n't , CAN NOT ; it 's Jo 's kids ' toy"},
		{"shouldn't've O'Neil's 'single' 'some'", "should n't 've O'Neil 's ' single ' ' some '"},
		{"Dr. J. R. Smith of Acme Inc. left the U.S. at 5 p.m. e.g. Monday", ""},
		{"Pens, etc. The U.S.'s plan. So do I. Bob too", "Pens , etc. | The U.S. 's plan . | So do I . | Bob too"},
		{"3.14 1,000,000 3/4 10:30 2024-01-31 12/25/2024 555-0100 21st 1990s B52", ""},
		{"$5.50, €3 or 10% (12£).", "$ 5.50 , € 3 or 10 % ( 12 £ ) ."},
		{"well-known—yes -- no--maybe AT&T and/or", "well-known — yes -- no -- maybe AT&T and / or"},
		{"See https://example.org/a_(b)?c=1&d#e. Or (www.example.com), example.net/x!",
			"See https://example.org/a_(b)?c=1&d#e . | Or ( www.example.com ) , example.net/x !"},
		{"<jo.o'neil+x@mail.example.co.uk>, @jo #tag notes.txt", "< jo.o'neil+x@mail.example.co.uk > , @jo #tag notes.txt"},
		{"fun:-) ok :D Re:Date <3", "fun :-) ok :D | Re : Date <3"},
		{"hi😀😀 👍🏽 👩‍👩‍👧 🇫🇷🇩🇪 ❤️ 1️⃣", "hi 😀 😀 👍🏽 👩‍👩‍👧 🇫🇷 🇩🇪 ❤️ 1️⃣"},
		{`"Why?" he said. “Go.” (Now!) "Yes"`, `" Why ? " he said . | “ Go . ” | ( Now ! ) | " Yes "`},
		{"Wait... what?! no. Fine… Go", "Wait ... what ?! | no . | Fine … | Go"},
		{"a\u00a0b\u2009c.\u3000Él \u00a0 co\u00adop", "a b c . | Él coop"},
		{"E\u0301l ran.  Él ran.", "Él ran . | Él ran ."},
		{"A hard\nWrapped line\n\nHeading\n \nIt is done.The end", "A hard Wrapped line | Heading | It is done . | The end"},
		{"हिन्दी है। Привет, мир", "हिन्दी है । | Привет , мир"},
	})
}

func TestOwnFile(t *testing.T) {
	checkCuts(t, mustCompile(t, []string{
		`define L \pL`, `define L '`, `token word {L}+(-{L}+)*`, `token stop !`, `token number \d{2}`,
		"prefix l' jusqu'", "suffix -t-il -il", "list word l'on", "expand à+ à plus", "expand au à le", "split dá me lo",
		"end stop before capital", "list starter Au Dámelo",
	}), [][2]string{
		{"L’eau a-t-il l'on jusqu'au Au AU aube", "L' eau a -t-il l'on jusqu' à le À le À LE aube"},
		{"Dámelo da\u0301melo DÁMELO! Oui! non", "Dá me lo dá me lo DÁ ME LO ! | Oui ! non"},
	})
}

func TestErrors(t *testing.T) {
	for text, want := range map[string]string{
		"":                                      "file: no line starts with token",
		"# fine\ntokn word a":                   `file:2: a line starts with`,
		"token noun a":                          `file:1: unknown class "noun"`,
		"token word a b":                        "file:1: expected token CLASS PATTERN",
		"token word (a":                         "file:1: error parsing regexp: missing closing )",
		"token word {X}":                        "file:1: {X} is not defined",
		"token word a*":                         "file:1: the pattern matches empty text",
		`token word a\b`:                        `\b`,
		"token word [ab]*a[ab]{20}":             "file:1: the automaton is too large",
		"include learned\ninclude learned":      "file:2: expected include learned, only once",
		"enclitics ar lo":                       "file:1: expected enclitics",
		"enclitics ar + + lo":                   "file:1: the groups must make",
		"enclitics ar + a + b + c + d":          "from 1 to 3 words",
		"expand du de":                          "file:1: expected expand",
		"end open before word":                  "file:1: an opening mark cannot",
		"list word " + strings.Repeat("a", 101): "longer than 100 bytes",
		"define A a\n" + strings.Repeat("define A {A}{A}\n", 40): "longer than 65536 bytes",
	} {
		if _, err := Read(writeFile(t, text), textio.Options{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.40q: got %v, want %s", text, err, want)
		}
	}
}

// TestPatternsAgreeWithRegexp checks the automaton over columns against Go's
// regexp over characters.
func TestPatternsAgreeWithRegexp(t *testing.T) {
	testenv.Slow(t)
	d, err := parse("default", Default())
	if err != nil {
		t.Fatal(err)
	}
	var matchers []*regexp.Regexp
	for _, p := range d.patterns {
		matchers = append(matchers, regexp.MustCompile("^(?:"+p.expr+")$"))
	}
	part := mustCompile(t, Default())
	for _, p := range d.patterns {
		texts := rapid.StringMatching(p.expr)
		for seed := range 30 {
			text, state := texts.Example(seed), 1
			if strings.ContainsFunc(text, unicode.IsSpace) {
				continue
			}
			for i, r := range text {
				state = int(part.Next.At(state*len(part.Traits) + part.Column(r)))
				prefix, want := text[:i]+string(r), byte(0)
				if first := slices.IndexFunc(matchers, func(m *regexp.Regexp) bool { return m.MatchString(prefix) }); first >= 0 {
					want = byte(d.patterns[first].class) + 1
				}
				if part.Accepts[state] != want {
					t.Fatalf("%q: got %d, want %d", prefix, part.Accepts[state], want)
				}
			}
		}
	}
}

func TestAppendTokensAllocatesNothing(t *testing.T) {
	splitter := tokenizer.New(mustCompile(t, Default()))
	pieces, chunk := make([]tokenizer.Token, 0, 16), []byte("“Zoë’s,cannot😀”")
	if n := testing.AllocsPerRun(10, func() { splitter.AppendTokens(pieces, chunk) }); n != 0 {
		t.Errorf("%v allocations", n)
	}
}

// Each of these starts a match at every token that fails only at the very end.
var traps = []string{"x.", "x-1.", "1.", "a+", "www.(", "'s", "\u0301"}

// TestTraps would take minutes in quadratic time.
func TestTraps(t *testing.T) {
	testenv.Slow(t)
	tokenizer := tokenizer.New(mustCompile(t, Default()))
	for _, trap := range traps {
		checkCover(t, tokenizer, strings.Repeat(trap, 1<<20/len(trap)))
	}
}

// isBlank tells the characters that may lie between tokens: spaces, and invisible ones such
// as U+200B, which parts words.
func isBlank(r rune) bool { return unicode.IsSpace(r) || unicode.Is(unicode.Cf, r) }

func checkCover(t *testing.T, splitter *tokenizer.Tokenizer, chunk string) {
	end := 0
	for _, p := range append(splitter.AppendTokens(nil, []byte(chunk)), tokenizer.Token{Start: len(chunk), End: len(chunk) + 1}) {
		if p.Start < end || p.End <= p.Start || strings.TrimFunc(chunk[end:p.Start], isBlank) != "" {
			t.Fatalf("%.40q: piece %v follows offset %d", chunk, p, end)
		}
		end = p.End
	}
}

func FuzzAppendPieces(f *testing.F) {
	splitter := tokenizer.New(mustCompile(f, append(Default(), "prefix l'", "expand du de le")))
	f.Add("“l'can't\u00a0du,a@b.com\xff")
	f.Add("\u200Bone\u200Btwo")
	f.Fuzz(func(t *testing.T, chunk string) { checkCover(t, splitter, chunk) })
}

func FuzzCompile(f *testing.F) {
	f.Add("define A [a-c]\ntoken word {A}+\nsuffix b\nsplit a c\nend word before word", "abc,ac")
	f.Fuzz(func(t *testing.T, file, chunk string) {
		if part, _, err := Compile(strings.Split(file, "\n")); err == nil {
			checkCover(t, tokenizer.New(&part), chunk)
		}
	})
}

func BenchmarkTraps(b *testing.B) {
	splitter := tokenizer.New(mustCompile(b, Default()))
	for _, trap := range traps {
		b.Run(trap, func(b *testing.B) {
			chunk := []byte(strings.Repeat(trap, 1<<20))
			b.SetBytes(int64(len(chunk)))
			var pieces []tokenizer.Token
			for b.Loop() {
				pieces = splitter.AppendTokens(pieces[:0], chunk)
			}
		})
	}
}

func TestLearnFromBareTokens(t *testing.T) {
	text := "l'/D eau/N de/P Mme./N Roy/N vient/V -il/P ?/S\n"
	for _, word := range strings.Fields("ab cd ef gh ij kl") {
		text += word + "/N -/S " + word + "/N don't/V\n"
	}
	part := mustLearn(t, corpus.Files([]string{writeFile(t, strings.Repeat(text, 40))}, corpus.Options{}))
	checkCuts(t, part, [][2]string{{"L'ami de Mme. Li part-il? Un va-vite, can't", "L' ami de Mme. Li part -il ? | Un va - vite , can't"}})
}

func TestTinyCorpusKeepsTheDefault(t *testing.T) {
	part := mustLearn(t, corpus.Files([]string{writeFile(t, "a/D cat/N ./S\n")}, corpus.Options{}))
	checkCuts(t, part, [][2]string{{"Dr. Li isn't well-known. he ran", "Dr. Li is n't well-known . | he ran"}})
}
