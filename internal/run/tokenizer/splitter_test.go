package tokenizer_test

import (
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/fstag/fstag/compile"
	"github.com/fstag/fstag/internal/format/block"
	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/run/engine"
	"github.com/fstag/fstag/internal/run/tokenizer"
	"github.com/fstag/fstag/internal/run/wordtable"
	"github.com/fstag/fstag/runtime/english"
)

func compileTokenizer(tb testing.TB, source string) *tokenizer.Tokenizer {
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
	return tagger.Tokenizer()
}

var englishTokenizer = sync.OnceValue(func() *tokenizer.Tokenizer {
	tagger, _ := english.Tagger()
	return (*engine.Tagger)(tagger).Tokenizer()
})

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

func TestSentencesOfEnglish(t *testing.T) {
	for text, want := range map[string]string{
		"":                               "",
		"It works. So do I":              "It works . | So do I |",
		"one\nline\n \nanother":          "one line | another |",
		`He said "Go." "Why?" she cried`: `He said " Go . " | " Why ? " she cried |`,
		"Mr. Lee (Jr.) didn't, cannot":   "Mr. Lee ( Jr. ) did n't , can not |",
		"See a@b.org, or www.x.org.":     "See a@b.org , or www.x.org . |",
	} {
		for _, plain := range []bool{true, false} {
			if got := strings.Join(newRun(englishTokenizer(), plain).split(text, 0, false, false), " "); got != want {
				t.Errorf("%q: got %q, want %q", text, got, want)
			}
		}
	}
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
	"* _ - -- … “ ” ’ « — % / @ # $ + < > & é \u0301 \u00a0 \u200b \u00ad \u200e 😀 。 「 \xff \xe2 <b> </p> <br /> &amp; [1] ¹ govern ment", " ")

// FuzzSplitter tries English text, and the tokenizer that is built in.
func FuzzSplitter(f *testing.F) {
	r := rand.New(rand.NewPCG(1, 0))
	for range 20 {
		f.Add(randomText(r, englishParts))
	}
	f.Add(" \n" + strings.Repeat("x,é", tokenizer.MaxChunk) + ". The end")
	f.Fuzz(func(t *testing.T, text string) {
		checkText(t, englishTokenizer(), newRun(englishTokenizer(), false), text)
	})
}

func TestTheCacheOutlivesEviction(t *testing.T) {
	r, fast := rand.New(rand.NewPCG(2, 0)), newRun(englishTokenizer(), false)
	for i := range 3000 {
		checkText(t, englishTokenizer(), fast, randomText(r, englishParts))
		if fast.table.Touch(fast.words.IDs); i%500 == 0 {
			fast.table.Evict(nil)
			fast.Forget()
		}
	}
}

// The proof in fragment.go must hold for any tokenizer, however odd.
func TestRandomTokenizers(t *testing.T) {
	letters := []string{"a", "a", "B", "1", ".", ".", ",", "(", `"`, "”", "*"}
	for seed := range uint64(60) {
		r := rand.New(rand.NewPCG(seed, 0))
		class := func() fstfile.TokenClass { return fstfile.TokenClass(r.IntN(int(fstfile.TokenClasses))) }
		word := func(each func(string) string) (text string) {
			for range 1 + r.IntN(3) {
				text += each(letters[r.IntN(len(letters))])
			}
			return text
		}
		spelt := func() string { return word(func(letter string) string { return letter }) }
		var source strings.Builder
		for range r.IntN(5) {
			fmt.Fprintf(&source, "token %s %s\n", class(), word(func(letter string) string { return "[" + letter + "]" + []string{"", "+"}[r.IntN(2)] }))
		}
		source.WriteString("token word \\pL+\ntoken number \\d+\ntoken stop [.]\ntoken open [(]\ntoken close [\"”]\nend stop before word capital\n")
		for range r.IntN(4) {
			source.WriteString([]string{
				fmt.Sprintf("list %s %s\n", class(), spelt()), fmt.Sprintf("end %s before %s %s\n", strings.Replace(class().String(), "open", "close", 1), class(), class()),
				"prefix " + spelt() + "\n", "suffix " + spelt() + "\n", "expand " + spelt() + " de le\n",
			}[r.IntN(5)])
		}
		tok := compileTokenizer(t, source.String())
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			t.Log(&source)
			for fast, i := newRun(tok, false), 0; i < 60; i++ {
				checkText(t, tok, fast, randomText(r, letters))
			}
		})
	}
}
