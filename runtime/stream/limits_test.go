package stream_test

import (
	"encoding/json"
	"fmt"
	"io"
	"math/rand/v2"
	goruntime "runtime"
	"slices"
	"strings"
	"testing"
	"time"
	"unicode"

	"github.com/fstag/fstag/internal/test/testenv"
	"github.com/fstag/fstag/internal/test/testmodel"
	"github.com/fstag/fstag/runtime"
	"github.com/fstag/fstag/runtime/english"
	"github.com/fstag/fstag/runtime/stream"
)

// prose returns about n bytes of words, with the given gaps now and then.
func prose(r *rand.Rand, n int, gaps ...string) string {
	var text strings.Builder
	for text.Len() < n {
		text.WriteString(testmodel.Word(r))
		if len(gaps) > 0 && r.IntN(6) == 0 {
			text.WriteString(gaps[r.IntN(len(gaps))])
		} else {
			text.WriteByte(' ')
		}
	}
	return text.String()
}

var allGaps = []string{". The ", ". ", ".\n", "\n", "\n\n", " \r\n \r\n\n", ", du ", "?\" ", " \u00a0 ", ".\u2003The ", "  (", "'s. "}

func TestTagsAreThoseOfTheLibrary(t *testing.T) {
	tagger := contextual(t)
	input := prose(rand.New(rand.NewPCG(1, 0)), 400<<10, "\n", "\n\n", "\t")
	var slash, tsv strings.Builder
	for line := range strings.Lines(input) {
		words := strings.Fields(line)
		for i, tag := range tagger.Tag(words) {
			tsv.WriteString(words[i] + "\t" + tag + "\n")
			words[i] += "/" + tag
		}
		slash.WriteString(strings.Join(words, " ") + "\n")
		tsv.WriteString("\n")
	}
	for to, want := range map[stream.Format]string{"slash": slash.String(), "tsv": tsv.String()} {
		// Marking guesses takes the cache of rows in place of the labels.
		for _, mark := range []bool{false, true} {
			got := mustTag(t, tagger, options{From: "tokens", To: to, MarkGuessed: mark}, input)
			if strings.ReplaceAll(got, "*", "") != want {
				t.Errorf("%s output differs, with marks %t", to, mark)
			}
		}
	}
}

func TestOutputIgnoresWorkersAndReads(t *testing.T) {
	tagger, r := contextual(t), rand.New(rand.NewPCG(2, 0))
	// Each has an overlong sentence between ordinary ones.
	text := prose(r, 150<<10, allGaps...) + "\n\n\n " + prose(r, 300<<10, " du ") + prose(r, 150<<10, allGaps...)
	vertical := strings.ReplaceAll(prose(r, 100<<10, "\n\n", "\n<b>\n")+prose(r, 550<<10)+prose(r, 100<<10, "\n</s>\n"), " ", "\n")
	for _, c := range []struct {
		from, to stream.Format
		input    string
	}{
		{"text", "slash", text}, {"text", "conllu", text}, {"text", "csv", text}, {"lines", "json", text}, {"tokens", "slash", text}, {"vertical", "tsv", vertical},
		{"conllu", "conllu", mustTag(t, tagger, options{To: "conllu"}, text[:250<<10])},
	} {
		// All columns take longer batches.
		full := c.to == "conllu" && c.from == "text"
		want := mustTag(t, tagger, options{From: c.from, To: c.to, Full: full, Workers: 1}, c.input)
		for workers, most := range map[int]int{2: 40, 3: 70_000, 8: 1 << 20} {
			got, err := tagReaders(tagger, options{From: c.from, To: c.to, Full: full, Workers: workers}, raggedly(c.input, most))
			if err != nil || got != want {
				t.Errorf("%s to %s differs with %d workers and reads of up to %d: %v", c.from, c.to, workers, most, err)
			}
		}
	}
}

// A document's heading may be read in one block, and its first sentence in another worker's.
func TestHeadingsIgnoreWorkersAndReads(t *testing.T) {
	tagger, r := contextual(t), rand.New(rand.NewPCG(3, 0))
	var input strings.Builder
	documents := 0
	for range 100 {
		text := prose(r, r.IntN(3)*r.IntN(2000), ". The ")
		documents += min(len(text), 1)
		record, _ := json.Marshal(map[string]string{"text": strings.Repeat("\n", r.IntN(3)*r.IntN(9000)) + text})
		input.Write(append(record, '\n'))
	}
	for _, o := range []options{{From: "jsonl"}, {From: "jsonl", WithFilename: true}, {From: "text", WithFilename: true}} {
		o.To, o.Workers = "conllu", 1
		want := mustTag(t, tagger, o, input.String())
		if n := strings.Count(want, "# newdoc"); o.From == "text" && n != 1 || o.From == "jsonl" && n != documents {
			t.Errorf("%+v: %d headings for %d documents with words", o, n, documents)
		}
		o.Workers = 4
		if got, err := tagReaders(tagger, o, raggedly(input.String(), 70_000)); err != nil || got != want {
			t.Errorf("%+v: the output differs: %v", o, err)
		}
	}
}

// Raw text keeps the numbers of words with its chunks, and must notice when the
// cache of words is cleared under it: between chunks, and within a long one.
func TestRawTextAcrossClearingOfTheCaches(t *testing.T) {
	testenv.Slow(t)
	tagger, r := contextual(t), rand.New(rand.NewPCG(4, 0))
	var input strings.Builder
	for i := range 40_000 {
		fmt.Fprintf(&input, "%s%[2]s,x%[3]d (%[2]sy%[3]d) ", prose(r, 10, allGaps...), testmodel.Word(r), i)
		for k := 0; i%5000 == 0 && k < 3000; k++ {
			fmt.Fprintf(&input, "z%dz%d;", i, k)
		}
	}
	for _, workers := range []int{1, 8} {
		for line := range strings.Lines(mustTag(t, tagger, options{From: "text", To: "json", Workers: workers}, input.String())) {
			var sentence struct{ Tokens []runtime.Token }
			if err := json.Unmarshal([]byte(line), &sentence); err != nil {
				t.Fatal(err)
			}
			var words, tags []string
			for _, token := range sentence.Tokens {
				if token.Words == nil {
					token.Words = []runtime.Word{{Text: token.Text, Tag: token.Tag}}
				}
				for _, word := range token.Words {
					words, tags = append(words, word.Text), append(tags, word.Tag)
				}
			}
			if want := tagger.Tag(words); !slices.Equal(tags, want) {
				t.Fatalf("with %d workers, %.200q has the tags %.200q, and alone %.200q", workers, words, tags, want)
			}
		}
	}
}

// checkSlices checks that the tokens of JSON output are the input, in order,
// less its spaces. It returns the number of sentences.
func checkSlices(t *testing.T, input, output string) (sentences int) {
	t.Helper()
	at := 0
	for line := range strings.Lines(output) {
		var sentence struct{ Tokens []runtime.Token }
		if err := json.Unmarshal([]byte(line), &sentence); err != nil {
			t.Fatal(err)
		}
		for _, token := range sentence.Tokens {
			if input[token.Start:token.End] != token.Text || token.Tag == "" || strings.TrimFunc(input[at:token.Start], isGap) != "" {
				t.Fatalf("after byte %d comes %.80v", at, token)
			}
			at = int(token.End)
		}
		sentences++
	}
	if strings.TrimFunc(input[at:], isGap) != "" {
		t.Fatalf("the text from byte %d is lost", at)
	}
	return sentences
}

func isGap(r rune) bool { return unicode.IsSpace(r) || r == '\u200b' || r == '\ufeff' }

func TestNoTextIsLostAtTheLimits(t *testing.T) {
	testenv.Slow(t)
	tagger := toy(t, "upos")
	for name, input := range map[string]string{
		"two spaces":        "Él ran.  Él ran.",
		"no full stop":      strings.Repeat("fish ", 100_000),
		"multiwords":        "a " + strings.Repeat("du ", runtime.MaxSentence),
		"no space":          "x" + strings.Repeat("é", 300<<10),
		"dots":              strings.Repeat("x.", 1<<19),
		"commas":            strings.Repeat("x,", 70<<10),
		"spaces":            strings.Repeat(" ", 300<<10) + "a" + strings.Repeat(" ", 600<<10),
		"exactly the limit": strings.Repeat("abcdefg ", 32<<10),
	} {
		for _, from := range []stream.Format{"text", "lines", "tokens"} {
			t.Run(fmt.Sprint(name, " as ", from), func(t *testing.T) {
				n := checkSlices(t, input, mustTag(t, tagger, options{From: from, To: "json"}, input))
				slash := mustTag(t, tagger, options{From: from}, input)
				if from != "text" && (n != 1 || strings.Index(slash, "\n") != len(slash)-1) {
					t.Errorf("one line gave %d, or several with slashes", n)
				}
			})
		}
	}
}

// endless repeats a text.
type endless string

func (e endless) Read(p []byte) (n int, err error) {
	for n+len(e) <= len(p) {
		n += copy(p[n:], e)
	}
	return n + copy(p[n:], e), nil
}

func TestTenTimesTheInputTakesNoMoreMemory(t *testing.T) {
	testenv.Slow(t)
	tagger := contextual(t)
	for _, from := range []stream.Format{"text", "tokens"} {
		for _, text := range []endless{"some words, and no end ", "nospace"} {
			allocated := func(size int64) uint64 {
				var before, after goruntime.MemStats
				goruntime.ReadMemStats(&before)
				s, err := stream.New(io.Discard, tagger, options{From: from, Workers: 1})
				if err != nil || s.Tag(io.LimitReader(text, size), "in") != nil {
					t.Fatal("cannot tag")
				}
				goruntime.ReadMemStats(&after)
				return after.TotalAlloc - before.TotalAlloc
			}
			if small, large := allocated(3<<20), allocated(30<<20); large > small+small/4 {
				t.Errorf("%q as %s: %d bytes allocated, and then %d", text, from, small, large)
			}
		}
	}
}

func TestFinishedSentenceComesOutOfAnOpenPipe(t *testing.T) {
	for _, c := range []struct {
		options  options
		in, want string
	}{
		{options{}, "We\n\n", "We/PRON\n"},
		{options{}, "#\n\n", "#/X\n"},
		{options{}, "We fish.\nWe ", "We/PRON fish/VERB ./PUNCT\n"},
		{options{NullFlush: true}, "We\x00", "We/PRON\n\x00"},
		{options{From: "lines"}, "We\n", "We/PRON\n"},
		{options{From: "tokens"}, "We\r\n", "We/PRON\n"},
		{options{From: "vertical"}, "We\n\n", "We\tPRON\n\n"},
		{options{}, rows("1 We\n\n"), rows("1 We _ PRON\n\n")},
	} {
		src, toTagger := io.Pipe()
		fromTagger, dst := io.Pipe()
		s, err := stream.New(dst, toy(t, "upos"), c.options)
		if err != nil {
			t.Fatal(err)
		}
		go func() { dst.CloseWithError(s.Tag(src, "in")) }()
		// The deadline only turns a hang into a failure.
		deadline := time.AfterFunc(time.Minute, func() { dst.CloseWithError(io.ErrNoProgress) })
		got := make([]byte, len(c.want))
		if _, err = io.WriteString(toTagger, c.in); err == nil {
			_, err = io.ReadFull(fromTagger, got)
		}
		if err != nil || string(got) != c.want {
			t.Errorf("%q: got %q and %v", c.in, got, err)
		}
		deadline.Stop()
		toTagger.CloseWithError(io.EOF)
		fromTagger.CloseWithError(io.EOF)
	}
}

// FuzzFormats runs every reader with every writer. Whatever the input, small
// reads must give the same result, and JSON must slice it.
func FuzzFormats(f *testing.F) {
	from := []stream.Format{"text", "lines", "tokens", "vertical", "conllu"}
	to := []stream.Format{"json", "slash", "tsv", "conllu"}
	for i := range uint8(len(from) * len(to)) {
		f.Add(prose(rand.New(rand.NewPCG(uint64(i), 0)), 200, allGaps...), i, i%3 == 0)
		f.Add(rows("# a\n1-2 du\n1 de\n2 le\n\n"), i, i%3 == 1)
		f.Add("# global.columns = FORM MISC UPOS\n#\t\t\n<s>\n", i, false)
	}
	tagger := contextual(f)
	f.Fuzz(func(t *testing.T, input string, formats uint8, extras bool) {
		// The choice of encoding and line ends is not under test here.
		input = strings.ToValidUTF8(input, "?")
		if strings.HasPrefix(input, "\ufeff") || slices.ContainsFunc([]byte(strings.ReplaceAll(input, "\r\n", "")), isControl) {
			return
		}
		o := options{From: from[int(formats)%len(from)], To: to[int(formats)/len(from)%len(to)], All: extras, Lemma: extras, Workers: 1}
		want, wantErr := tagReaders(tagger, o, strings.NewReader(input))
		got, err := tagReaders(tagger, o, raggedly(input, 5))
		if got != want || fmt.Sprint(err) != fmt.Sprint(wantErr) {
			t.Fatalf("small reads gave %q and %v\nwant %q and %v", got, err, want, wantErr)
		}
		if err == nil && o.To == "json" && slices.Contains(from[:3], o.From) {
			checkSlices(t, input, got)
		}
	})
}

func isControl(b byte) bool { return b < ' ' && b != '\n' && b != '\t' }

func TestOneSentenceTakesLittleMemory(t *testing.T) {
	tagger, _ := english.Tagger()
	var before, after goruntime.MemStats
	goruntime.ReadMemStats(&before)
	mustTag(t, tagger, options{}, "We will book a room.")
	goruntime.ReadMemStats(&after)
	if spent := after.TotalAlloc - before.TotalAlloc; spent > 128<<10 {
		t.Errorf("it allocated %d bytes", spent)
	}
}
