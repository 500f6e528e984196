package core_test

import (
	"errors"
	"fmt"
	"log"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/fstag/fstag/compile"
	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/fstfile/sections"
	"github.com/fstag/fstag/internal/rules"
	"github.com/fstag/fstag/internal/test/testenv"
	"github.com/fstag/fstag/internal/test/testmodel"
	"github.com/fstag/fstag/runtime"
	"github.com/fstag/fstag/runtime/core"
)

func Example() {
	data, err := os.ReadFile("../english/en.fst")
	if err != nil {
		log.Fatal(err)
	}
	tagger, err := core.Load(data)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(tagger.Tag([]string{"We", "will", "book", "a", "room", "."}))
	// Output: [PRON AUX VERB DET NOUN PUNCT]
}

func read(tb testing.TB, path string) []byte {
	tb.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		tb.Fatal(err)
	}
	return data
}

// checkTwins holds every column of the core equal to the fast engine's.
func checkTwins(t *testing.T, data []byte, sentences [][]string) {
	t.Helper()
	plain, err := core.Load(data)
	if err != nil {
		t.Fatal(err)
	}
	fast, err := runtime.Load(data)
	if err != nil {
		t.Fatal(err)
	}
	for _, words := range sentences {
		if got, want := plain.Tag(words), fast.Tag(words); !slices.Equal(got, want) {
			t.Fatalf("%.300q:\nthe core gives   %.300v\nthe engine gives %.300v", words, got, want)
		}
		details, err := fast.Details(words)
		if err != nil {
			t.Fatal(err)
		}
		columns := plain.Columns(words)
		for i, d := range details {
			for name, want := range map[string]string{"tag": d.Tag, "xpos": d.XPOS, "feats": d.Feats} {
				if column := columns[name]; column == nil && want != "" || column != nil && column[i] != want {
					t.Fatalf("%.300q: the engine gives word %d the %s %q, and the core gives %.300q", words, i, name, want, column)
				}
			}
		}
	}
}

func randomFile(tb testing.TB, r *rand.Rand) []byte {
	tb.Helper()
	f := testmodel.New(tb, r)
	f.Lexicon.Plain = r.IntN(2) == 0
	testmodel.AddOutput(tb, r, f)
	grammar, err := rules.Compile([]rules.Source{{Name: "random", Text: "if -1 A then BB\nif -1 BB then CCC\nif 0 <\"a\"> and +1 A then BB\n"}}, rules.Options{Tags: f.Tags})
	if err != nil {
		tb.Fatal(err)
	}
	if r.IntN(2) == 0 {
		f.Rules = grammar.Part
	}
	data, err := sections.Encode(f)
	if err != nil {
		tb.Fatal(err)
	}
	return data
}

func FuzzTwins(f *testing.F) {
	for seed := range uint64(40) {
		f.Add(seed, "a <b> \n  \xff a\u00ad &amp; ’s")
	}
	f.Fuzz(func(t *testing.T, seed uint64, text string) {
		r := rand.New(rand.NewPCG(seed, 0))
		sentences := [][]string{nil, strings.Split(text, " ")}
		for range 20 {
			sentences = append(sentences, testmodel.Sentence(r, 40))
		}
		checkTwins(t, randomFile(t, r), sentences)
	})
}

func TestALongSentenceIsTaggedInTheSamePieces(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 0))
	var words []string
	for len(words) <= runtime.MaxSentence {
		words = append(words, testmodel.Word(r))
	}
	checkTwins(t, randomFile(t, r), [][]string{words})
}

func readTreebank(tb testing.TB, name string) (sentences [][]string) {
	tb.Helper()
	for block := range strings.SplitSeq(string(read(tb, testenv.Corpus(tb, name))), "\n\n") {
		var words []string
		for line := range strings.Lines(block) {
			if fields := strings.Split(line, "\t"); len(fields) == 10 && !strings.ContainsAny(fields[0], "-.") {
				words = append(words, fields[1])
			}
		}
		sentences = append(sentences, words)
	}
	return sentences
}

// BenchmarkTag tags a treebank once with each package, from a tagger that has met no word.
func BenchmarkTag(b *testing.B) {
	data, sentences := read(b, "../english/en.fst"), readTreebank(b, "en_ewt-ud-train.conllu")
	perSecond := func(tag func([]string) []string) float64 {
		words, start := 0, time.Now()
		for _, sentence := range sentences {
			words += len(tag(sentence))
		}
		return float64(words) / time.Since(start).Seconds()
	}
	var plainSpeed, fastSpeed float64
	for b.Loop() {
		plain, _ := core.Load(data)
		fast, _ := runtime.Load(data)
		plainSpeed, fastSpeed = max(plainSpeed, perSecond(plain.Tag)), max(fastSpeed, perSecond(fast.Tag))
	}
	b.ReportMetric(plainSpeed, "words/s")
	b.ReportMetric(plainSpeed/fastSpeed, "of-runtime")
}

func TestTwinsOnRealTextUnderRules(t *testing.T) {
	testenv.Slow(t)
	english, err := runtime.Open("../english/en.fst")
	if err != nil {
		t.Fatal(err)
	}
	data, err := compile.AddRules(english, compile.Options{Rules: []string{"../../examples/english.rules"}})
	if err != nil {
		t.Fatal(err)
	}
	checkTwins(t, data, readTreebank(t, "en_ewt-ud-dev.conllu"))
}

func TestStoredFilesLoad(t *testing.T) {
	paths, _ := filepath.Glob("../../testdata/v*/*.fst")
	sentence, refused := strings.Fields(string(read(t, "../../testdata/v1/text.txt"))), 0
	for _, path := range paths {
		fast, err := runtime.Open(path)
		if err != nil {
			t.Fatal(err)
		}
		if !fast.Info().NeedsReadings {
			checkTwins(t, read(t, path), [][]string{sentence})
		} else if _, err := core.Load(read(t, path)); errors.Is(err, runtime.ErrNeedsReadings) {
			refused++
		}
	}
	if len(paths) < 7 || refused != 2 {
		t.Errorf("of %d files, %d were refused for needing an analyser's readings", len(paths), refused)
	}
}

// FuzzLoad gives any body a true header, to get past the checksum.
func FuzzLoad(f *testing.F) {
	header, _ := fstfile.Seal(nil)
	f.Add(randomFile(f, rand.New(rand.NewPCG(2, 0)))[len(header):], byte(fstfile.Version))
	f.Add(read(f, "../../testdata/v1/brill.fst")[len(header):], byte(1))
	f.Fuzz(func(t *testing.T, body []byte, version byte) {
		data, _ := fstfile.Seal(body)
		data[strings.Index(string(header), "version")+len("version")] = version
		tagger, err := core.Load(data)
		if err != nil {
			return
		}
		for name, column := range tagger.Columns([]string{"a", "B", "the", "7"}) {
			if len(column)%4 != 0 {
				t.Errorf("four words have the %s %q", name, column)
			}
		}
	})
}
