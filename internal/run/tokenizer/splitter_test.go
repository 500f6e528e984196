package tokenizer_test

import (
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/fstag/fstag/compile"
	"github.com/fstag/fstag/internal/build/letters"
	"github.com/fstag/fstag/internal/format/block"
	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/fstfile/tokenfile"
	"github.com/fstag/fstag/internal/run/engine"
	"github.com/fstag/fstag/internal/run/tokenizer"
	"github.com/fstag/fstag/internal/run/wordtable"
	"github.com/fstag/fstag/internal/test/testenv"
	"github.com/fstag/fstag/runtime"
	"github.com/fstag/fstag/runtime/english"
)

func compileTokenizer(tb testing.TB, source string) *tokenizer.Tokenizer {
	tb.Helper()
	return compileTagger(tb, source).Tokenizer()
}

func compileTagger(tb testing.TB, source string) *engine.Tagger {
	tb.Helper()
	dir := tb.TempDir()
	o := compile.Options{Lexicon: filepath.Join(dir, "words.tsv"), Tokenizer: filepath.Join(dir, "test.tok")}
	for path, text := range map[string]string{o.Lexicon: "a\tX\n", o.Tokenizer: source} {
		if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
			tb.Fatal(err)
		}
	}
	data, err := compile.Compile(nil, o)
	if err != nil {
		tb.Fatalf("%v\n%s", err, source)
	}
	tagger, err := engine.Load(data)
	if err != nil {
		tb.Fatal(err)
	}
	return tagger
}

// withWordLists returns a tokenizer that knows some common words and some names, as if from a text.
func withWordLists(tb testing.TB, source, common, names string) *tokenizer.Tokenizer {
	tb.Helper()
	pack := func(words string) fstfile.Letters {
		set := map[string]int{}
		for _, word := range strings.Fields(words) {
			set[word] = 1
		}
		packed, _, err := letters.FromMap(set)
		if err != nil {
			tb.Fatal(err)
		}
		return packed
	}
	part := compileTagger(tb, source).File().Tokenizer
	part.Known, part.Common = pack(common+" "+names), pack(common)
	return tokenizer.New(&part)
}

// tokenizers returns a small tokenizer of format version 1, then the default, and then the
// default with the habits that English teaches. They know the words of the English model.
func tokenizers(tb testing.TB) []*tokenizer.Tokenizer {
	built.Do(func() {
		old, err := runtime.Open("../../../testdata/v1/maxent.fst")
		if err != nil {
			tb.Fatal(err)
		}
		tagger, _ := english.Tagger()
		words := (*engine.Tagger)(tagger).File().Lexicon.Words
		habits := strings.NewReplacer("\ndefine JOIN [-", "\n#define JOIN [-", "#define JOIN \\.", "define JOIN \\.").Replace(compile.DefaultTokenizer())
		built.all = []*tokenizer.Tokenizer{
			(*engine.Tagger)(old).Tokenizer(),
			compileTokenizer(tb, compile.DefaultTokenizer()).WithLexicon(words),
			compileTokenizer(tb, habits+"end stop before word\n").WithLexicon(words),
		}
	})
	return built.all
}

var built struct {
	sync.Once
	all []*tokenizer.Tokenizer
}

// run is a splitter with its table and its output.
type run struct {
	*tokenizer.Splitter
	table *wordtable.Table
	words tokenizer.Words
}

func newRun(t *tokenizer.Tokenizer, plain bool) *run {
	r := &run{table: wordtable.New()}
	if r.Splitter = tokenizer.NewSplitter(t, r.table, &r.words); plain {
		r.Splitter = tokenizer.NewPlainSplitter(t, r.table, &r.words)
	}
	return r
}

// split returns each word as its spelling, with its span in brackets if asked, and each
// boundary as a bar.
func (r *run) split(text string, offset int, byLine, spans bool) (words []string) {
	r.words.Truncate(0)
	r.Start(slices.Grow([]byte(text), block.Slack), byLine)
	for more := true; more; {
		more = r.Step()
	}
	for i, id := range r.words.IDs {
		word := string(r.table.Text(id))
		if id == wordtable.Boundary {
			word = "|"
		} else if spans {
			word += fmt.Sprint([]int{offset + int(r.words.Starts[i]), offset + int(r.words.Ends[i])}, r.words.IsRespelt(i))
		}
		words = append(words, word)
	}
	return words
}

// checkSplits takes texts, with their words and the ends of their sentences.
func checkSplits(t *testing.T, all []*tokenizer.Tokenizer, cases map[string]string) {
	t.Helper()
	for text, want := range cases {
		for i, tok := range all {
			if got := strings.Join(newRun(tok, false).split(text, 0, false, false), " "); got != want {
				t.Errorf("tokenizer %d, %q:\ngot  %q\nwant %q", i, text, got, want)
			}
			checkText(t, tok, newRun(tok, false), text)
		}
	}
}

func TestSentencesOfEnglish(t *testing.T) {
	checkSplits(t, tokenizers(t)[1:], map[string]string{
		"":                               "",
		"It works. So do I":              "It works . | So do I |",
		"one\nline\n \nanother":          "one line | another |",
		`He said "Go." "Why?" she cried`: `He said " Go . " | " Why ? " she cried |`,
		"Mr. Lee (Jr.) didn't, cannot":   "Mr. Lee ( Jr. ) did n't , can not |",
		"See a@b.org, or www.x.org.":     "See a@b.org , or www.x.org . |",
	})
}

func TestAFileOfVersion1HasNoHeuristics(t *testing.T) {
	checkSplits(t, tokenizers(t)[:1], map[string]string{
		"It closed.[1] It <b>is</b>": "It closed . [ 1 ] It < b > is < / b > |",
		"The govern-\nment":          "The govern - ment |",
	})
}

func TestHeuristics(t *testing.T) {
	checkSplits(t, tokenizers(t)[1:], map[string]string{
		// Spelling.
		"It rained.\u200b They left.\u200e We":            "It rained . | They left .\u200e | We |",
		"opened\u200bthe \u200e \u202adoor\u202c":         "opened the \u202adoor\u202c |",
		"M\u00adr. Lee don´t can\u00adnot ﬂy":             "M\u00adr. Lee do n´t can\u00ad not ﬂy |",
		"It closed\u2029People \u2029 left":               "It closed | People | left |",
		"&quot;Ann didn&#39;t.&quot;&nbsp;AT&amp;T &amp;": "&quot; Ann did n&#39;t . &quot; &nbsp; | AT&amp;T &amp; |",
		"a -LRB- b -RRB-":                                 "a -LRB- b -RRB- |",
		// Tags.
		"Good.<br /><br/>The <b>end</b>.</p><p>It":    "Good . <br /> <br/> | The <b> end </b> . </p> | <p> It |",
		`See <a href="x y" title='Hi. Ho'>it</a> now`: `See <a href="x y" title='Hi. Ho'> it </a> now |`,
		"a <b and c> d <3 x<y":                        "a < b and c > d <3 x < y |",
		// Notes.
		"In 1820.[1] It grew.[2][3] It closed. [a] We": "In 1820 . [ 1 ] | It grew . [ 2 ] [ 3 ] | It closed . [ a ] | We |",
		"It closed.\"¹ It closed.12 It closed?† We":    "It closed . \" ¹ | It closed . 12 | It closed ? † | We |",
		"It closed.[citation needed] **So.** _No!_ We": "It closed . [ citation needed ] | ** So . ** | _ No ! _ | We |",
		"It ends.\n[1] Lee wrote 3.12 Books":           "It ends . | [ 1 ] Lee wrote 3.12 Books |",
		// Spaces.
		"It was late.We went!Nobody came in 1990.I did": "It was late . | We went ! | Nobody came in 1990 . | I did |",
		"Ask Prof.Lee at www.my.Home now":               "Ask Prof. Lee at www.my.Home now |",
		// Hyphens.
		"The govern-\nment intro-\r\n  duced meas\u00ad\nures.": "The government introduced measures . |",
		"It was pre-\n\nWe saw 3-\n4":                           "It was pre - | We saw 3 - 4 |",
		// Lists.
		"Steps:\n1. Open it\n2) Add water\n- Stir\n* Done":                            "Steps : | 1 . Open it | 2 ) Add water | - Stir | * Done |",
		"The meeting that we had all been waiting for took place on May\n12. We went": "The meeting that we had all been waiting for took place on May 12 . | We went |",
		"b. Go. 106. See. 2.1. Do. iv. Go. 1990. So":                                  "b . Go . | 106 . See . | 2.1 . Do . | iv . Go . | 1990 . | So |",
		// Abbreviations.
		"See Tab. 2, Art. 7, Thm. 2, Qxz. 3 and Ref. [5] too": "See Tab. 2 , Art. 7 , Thm. 2 , Qxz. 3 and Ref. [ 5 ] too |",
		"It is art. We left Rome. 300 stayed":                 "It is art . | We left Rome . | 300 stayed |",
	})
	checkSplits(t, tokenizers(t)[1:2], map[string]string{"a well-\nknown Anglo-\nSaxon": "a well-known Anglo-Saxon |"})
	checkSplits(t, tokenizers(t)[2:], map[string]string{
		"a well-\nknown man":           "a well - known man |",
		"Oh! he is. oh! so":            "Oh ! he is . | oh ! | so |",
		"Bacillus sp. strain died. so": "Bacillus sp. strain died . | so |",
	})
}

// checkText holds the cache equal to the plain splitter, and checks that the text gives the
// same words when the cutter has cut it in two.
func checkText(t *testing.T, tok *tokenizer.Tokenizer, fast *run, text string) {
	t.Helper()
	plain := newRun(tok, true)
	var want []string
	for _, byLine := range []bool{true, false} {
		want = plain.split(text, 0, byLine, true)
		if got := fast.split(text, 0, byLine, true); !slices.Equal(got, want) {
			t.Fatalf("%q:\nthe cache gives  %q\nthe plain twin %q", text, got, want)
		}
	}
	for _, read := range []int{len(text) / 3, len(text) / 2, len(text)} {
		if cut := tok.Cutter().Cut([]byte(text[:read]), 0); cut > 0 {
			if got := append(plain.split(text[:cut], 0, false, true), plain.split(text[cut:], cut, false, true)...); !slices.Equal(got, want) {
				t.Fatalf("%q, cut at %d:\ngot  %q\nwant %q", text, cut, got, want)
			}
		}
	}
}

func randomText(r *rand.Rand, parts []string) string {
	var text strings.Builder
	for range r.IntN(40) {
		text.WriteString(parts[r.IntN(len(parts))])
		text.WriteString([]string{"", "", "", " ", " ", "\n"}[r.IntN(6)])
	}
	return text.String()
}

var englishParts = strings.Split("cat The I a A Mr etc No www com w C US o em cannot n't 's 1 12 3.5 . . . , , ; : ! ? \" ' ( ) [ ] "+
	"* _ - -- … “ ” ’ « — % / @ # $ + < > & é \u0301 \u00a0 \u200b \u00ad \u200e 😀 。 「 \xff \xe2 <b> </p> <br /> &amp; [1] ¹ govern ment -\n -\n \u2029 ﬁ ´ &nbsp; <a b=\" \"> Tab 1. [ ] needed late We closed † \\", " ")

// FuzzSplitter tries English text.
func FuzzSplitter(f *testing.F) {
	r := rand.New(rand.NewPCG(1, 0))
	for range 20 {
		f.Add(randomText(r, englishParts))
	}
	f.Add(" \n" + strings.Repeat("x,é", tokenizer.MaxChunk) + ". The end")
	all := tokenizers(f)
	f.Fuzz(func(t *testing.T, text string) {
		for _, tok := range all {
			checkText(t, tok, newRun(tok, false), text)
		}
	})
}

func TestTheCacheOutlivesEviction(t *testing.T) {
	for _, tok := range tokenizers(t) {
		r, fast := rand.New(rand.NewPCG(2, 0)), newRun(tok, false)
		for i := range testenv.Trials(2000) {
			checkText(t, tok, fast, randomText(r, englishParts))
			if fast.table.Touch(fast.words.IDs); i%100 == 0 {
				fast.table.Evict(nil)
			}
		}
	}
}

// randomSource returns a tokenizer whose patterns and lists are made of some letters.
func randomSource(r *rand.Rand, seed uint64, letters []string) string {
	class := func() tokenfile.TokenClass { return tokenfile.TokenClass(r.IntN(int(tokenfile.TokenClasses))) }
	word := func(each func(string) string) (text string) {
		for range 1 + r.IntN(3) {
			text += each(letters[r.IntN(len(letters))])
		}
		return text
	}
	spelt := func() string { return word(func(letter string) string { return letter }) }
	var source strings.Builder
	for range r.IntN(5) {
		fmt.Fprintf(&source, "token %s %s\n", class(), word(func(letter string) string { return regexp.QuoteMeta(letter) + []string{"", "+"}[r.IntN(2)] }))
	}
	source.WriteString("token word \\pL+\ntoken number \\d+\ntoken stop [.]\ntoken open [(]\ntoken close [\"”]\nend stop before word capital\n")
	if seed%3 == 0 {
		source.WriteString("end close before word capital symbol\n")
	}
	for range r.IntN(4) {
		source.WriteString([]string{
			fmt.Sprintf("list %s %s\n", class(), spelt()), fmt.Sprintf("end %s before %s %s\n", strings.Replace(class().String(), "open", "close", 1), class(), class()),
			"prefix " + spelt() + "\n", "suffix " + spelt() + "\n", "expand " + spelt() + " de le\n",
		}[r.IntN(5)])
	}
	if seed%2 == 0 {
		source.WriteString("heuristics " + strings.Join(tokenfile.HeuristicNames[:len(tokenfile.HeuristicNames)-int(seed%4/2)], " ") + "\n")
	}
	return source.String()
}

// The proof in fragment.go must hold for any tokenizer, however odd.
func TestRandomTokenizers(t *testing.T) {
	letters := []string{"a", "a", "B", "1", ".", ".", ",", "(", `"`, "”", "*", "[", "]", "-", "!"}
	for seed := range uint64(testenv.Trials(80)) {
		r := rand.New(rand.NewPCG(seed, 0))
		source := randomSource(r, seed, letters)
		tok := compileTokenizer(t, source)
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			t.Log(source)
			for fast, i := newRun(tok, false), 0; i < 60; i++ {
				checkText(t, tok, fast, randomText(r, letters))
			}
		})
	}
}

// FuzzPlainWords gives a random tokenizer enough new words for the verdicts of letters.go.
func FuzzPlainWords(f *testing.F) {
	for seed := range uint64(testenv.Trials(60)) {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, seed uint64) {
		r := rand.New(rand.NewPCG(seed, 1))
		source := randomSource(r, seed, []string{"a", "b", "cc", "z", "A", "."})
		t.Log(source)
		var text strings.Builder
		for range 1000 {
			for i := range 2 + r.IntN(6) {
				text.WriteByte("abcczAZ"[r.IntN(5+2*(1-min(i, 1)))])
			}
			text.WriteString([]string{" ", " ", ". ", ", ", ".", "A "}[r.IntN(6)])
		}
		tok := compileTokenizer(t, source)
		checkText(t, tok, newRun(tok, false), text.String())
	})
}
