package runtime_test

import (
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"path/filepath"
	"reflect"
	goruntime "runtime"
	"slices"
	"strconv"
	"strings"
	"sync"
	"testing"
	"testing/iotest"

	"github.com/fstag/fstag/internal/compile/tokenizer"
	"github.com/fstag/fstag/internal/run/engine"
	"github.com/fstag/fstag/internal/test/testmodel"
	"github.com/fstag/fstag/runtime"
	"github.com/fstag/fstag/runtime/english"
)

func englishTagger(tb testing.TB) *runtime.Tagger {
	tb.Helper()
	tagger, err := english.Tagger()
	if err != nil {
		tb.Fatal(err)
	}
	return tagger
}

func TestOpenNamesTheFileAndTheFault(t *testing.T) {
	path := filepath.Join(t.TempDir(), "empty.fst")
	if err := os.WriteFile(path, nil, 0o600); err != nil {
		t.Fatal(err)
	}
	if tagger, err := runtime.Open(path); tagger != nil || !errors.Is(err, runtime.ErrEmpty) || !strings.Contains(err.Error(), path) {
		t.Errorf("got %v", err)
	}
}

func TestTagsAfterAnUnknownWord(t *testing.T) {
	got := englishTagger(t).Tag(strings.Fields("The blorf sat on the mat ."))
	if want := strings.Fields("DET NOUN VERB ADP DET NOUN PUNCT"); !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestSentencesOfAnyLength(t *testing.T) {
	tagger := englishTagger(t)
	for _, n := range []int{0, 1, runtime.MaxSentence / 2, 50_000} {
		got := tagger.Tag(slices.Repeat([]string{"the", "dog"}, n))
		if !slices.Equal(got, slices.Repeat([]string{"DET", "NOUN"}, n)) {
			t.Errorf("%d words got %d tags, or wrong ones", 2*n, len(got))
		}
	}
}

func TestAppendTagsAllocatesNothing(t *testing.T) {
	tagger := englishTagger(t)
	var sentences [][]string
	for i := range 200 {
		sentences = append(sentences, []string{"A", "café’s", "Blorf" + strconv.Itoa(i), "sat", "."})
	}
	tags, i := make([]string, 0, 5), 0
	// The least of several counts, because the race detector empties pools at random.
	least := 1.0
	for range 20 {
		least = min(least, testing.AllocsPerRun(4, func() {
			tags = tagger.AppendTags(tags[:0], sentences[i])
			i++
		}))
	}
	if least != 0 {
		t.Error("every run allocated")
	}
}

func TestConcurrentUse(t *testing.T) {
	tagger := englishTagger(t)
	const text = "Él ran.  Él ran. The dogs can't fish, can they?"
	words := strings.Fields(text)
	tags, sentences := tagger.Tag(words), tagger.TagText(text)
	var group sync.WaitGroup
	for range 4 {
		group.Go(func() {
			for range 50 {
				if !slices.Equal(tagger.Tag(words), tags) || !reflect.DeepEqual(tagger.TagText(text), sentences) {
					t.Error("a goroutine got other tags")
				}
			}
		})
	}
	group.Wait()
	for _, token := range slices.Concat(sentences...) {
		if text[token.Start:token.End] != token.Text {
			t.Errorf("%+v is not a slice of the text", token)
		}
	}
}

func TestSentencesEndsWithTheReadError(t *testing.T) {
	var got []string
	src := io.MultiReader(strings.NewReader("It works.\n\nIt does"), iotest.ErrReader(io.ErrClosedPipe))
	for sentence, err := range englishTagger(t).Sentences(src) {
		if err != nil {
			got = append(got, err.Error())
		} else {
			got = append(got, sentence[1].Text)
		}
	}
	if want := []string{"works", "does", io.ErrClosedPipe.Error()}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestSentencesStopsWhenAsked(t *testing.T) {
	tagger := englishTagger(t)
	for range tagger.Sentences(strings.NewReader(strings.Repeat("It works. ", 100_000))) {
		break
	}
	if got := tagger.TagText("Yes"); len(got) != 1 || len(got[0]) != 1 || got[0][0].Start != 0 {
		t.Errorf("the next text gave %v", got)
	}
}

func BenchmarkAppendTags(b *testing.B) {
	tagger, words := englishTagger(b), strings.Fields("We will book a room , and she will write a book .")
	var tags []string
	b.ReportAllocs()
	for b.Loop() {
		tags = tagger.AppendTags(tags[:0], words)
	}
}

func TestDetails(t *testing.T) {
	tagger := englishTagger(t)
	words := runtime.Forms(tagger.TagText("She wrote books about blorfs.")[0])
	details, err := tagger.Details(words)
	if err != nil {
		t.Fatal(err)
	}
	for i, tag := range tagger.Tag(words) {
		d := details[i]
		if d.Tag != tag || d.Tags[0] != tag || d.Lemma != tagger.Lemma(words[i], tag) || d.Guessed != (words[i] == "blorfs") {
			t.Errorf("%s: got %+v", words[i], d)
		}
		if sure := d.Confidence > 0 && d.Confidence <= 1; sure != tagger.Info().HasConfidence {
			t.Errorf("%s has the confidence %v", words[i], d.Confidence)
		}
	}
	if !slices.Contains(details[2].Tags, "VERB") {
		t.Errorf("books can be only %v", details[2].Tags)
	}
}

func TestWithLexicon(t *testing.T) {
	tagger, words := englishTagger(t), []string{"I", "like", "cafe\u0301"}
	mine, err := tagger.WithLexicon([]runtime.Entry{{Word: "café", Tag: "INTJ", Lemma: "coffee"}})
	if err != nil {
		t.Fatal(err)
	}
	if mine.Tag(words)[2] != "INTJ" || mine.Lemma("café", "INTJ") != "coffee" || tagger.Tag(words)[2] != "NOUN" || mine.Info().Name != "en" {
		t.Errorf("got %v, and without the lexicon %v", mine.Tag(words), tagger.Tag(words))
	}
	if _, err := tagger.WithLexicon([]runtime.Entry{{Word: "x", Tag: "NN"}}); err == nil || !strings.Contains(err.Error(), `no tag "NN"`) {
		t.Errorf("got %v", err)
	}
}

// Taggers that differ only in their lexicons share their workers, and so what those have cached.
func TestALexiconLeavesNoTraceInAnotherTagger(t *testing.T) {
	for path, c := range map[string]struct {
		text  string
		terms []string
	}{
		"english/en.fst":                  {"Machine learning has c/o leaves. It leaves IL-2 alone.", []string{"machine learning", "c/o", "leaves", "IL-2", "it"}},
		"../testdata/v2/segmentation.fst": {"我們喜歡北京的大學。 Hà Nội buscarlo", []string{"京的", "buscarlo", "Nội buscarlo"}},
	} {
		open := func() *runtime.Tagger {
			tagger, err := runtime.Open(path)
			if err != nil {
				t.Fatal(err)
			}
			return tagger
		}
		with := func(base *runtime.Tagger, i int) *runtime.Tagger {
			if i == len(c.terms) {
				return base
			}
			tagger, err := base.WithLexicon([]runtime.Entry{{Word: c.terms[i], Tag: base.Tagset()[0], Lemma: "own"}})
			if err != nil {
				t.Fatal(err)
			}
			return tagger
		}
		shared, text := open(), strings.Repeat(c.text+"\n\n", 100)
		var wants [][][]runtime.WordDetail
		for i := range len(c.terms) + 1 {
			want, _ := with(open(), i).TextDetails(text)
			wants = append(wants, want)
		}
		for round := range 3 * len(wants) {
			i := round * (1 + round/len(wants)) % len(wants)
			if got, _ := with(shared, i).TextDetails(text); !reflect.DeepEqual(got, wants[i]) {
				t.Fatalf("%s, lexicon %d:\ngot  %v\nwant %v", path, i, got[0], wants[i][0])
			}
		}
	}
}

func TestMemoryFollowsCoresAndNotCallers(t *testing.T) {
	defer goruntime.GOMAXPROCS(goruntime.GOMAXPROCS(2))
	base, err := runtime.Open("english/en.fst")
	if err != nil {
		t.Fatal(err)
	}
	var group sync.WaitGroup
	var before, after goruntime.MemStats
	goruntime.ReadMemStats(&before)
	for i := range 64 {
		tagger, err := base.WithLexicon([]runtime.Entry{{Word: fmt.Sprint("term ", i), Tag: "NOUN"}})
		if err != nil {
			t.Fatal(err)
		}
		// So many words would give each caller's worker a table of 8 MB.
		var text strings.Builder
		for k := range 4000 {
			fmt.Fprint(&text, k, " ")
		}
		group.Go(func() { tagger.TagText(text.String()) })
	}
	group.Wait()
	if goruntime.ReadMemStats(&after); after.TotalAlloc-before.TotalAlloc > 100<<20 {
		t.Errorf("allocated %d MB", (after.TotalAlloc-before.TotalAlloc)>>20)
	}
}

func TestSentencesMayCallTheTagger(t *testing.T) {
	defer goruntime.GOMAXPROCS(goruntime.GOMAXPROCS(1))
	tagger, err := runtime.Open("english/en.fst")
	if err != nil {
		t.Fatal(err)
	}
	for sentence := range tagger.Sentences(strings.NewReader("Dogs bark.")) {
		if tags := tagger.Tag(runtime.Forms(sentence)); tags[0] != sentence[0].Tag {
			t.Errorf("got %v for %v", tags, sentence)
		}
	}
}

func TestPennTagsAreXPOS(t *testing.T) {
	tagger, err := runtime.Open("englishpenn/en-penn.fst")
	if err != nil {
		t.Fatal(err)
	}
	if details, _ := tagger.Details([]string{"The", "dogs"}); details[1].Tag != "NNS" || details[1].XPOS != "NNS" {
		t.Errorf("got %+v", details[1])
	}
}

func TestATermInLowerCaseMatchesWithCapitals(t *testing.T) {
	mine, err := englishTagger(t).WithLexicon([]runtime.Entry{{Word: "k8s", Tag: "INTJ", Lemma: "kubernetes"}, {Word: "top", Tag: "VERB"}, {Word: "brown", Tag: "VERB"}})
	if err != nil {
		t.Fatal(err)
	}
	tags := mine.Tag(strings.Fields("Top K8s with Mr. Brown"))
	if tags[0] != "VERB" || tags[1] != "INTJ" || tags[4] != "PROPN" || mine.Lemma("K8s", "INTJ") != "kubernetes" {
		t.Errorf("got %v and the lemma %s", tags, mine.Lemma("K8s", "INTJ"))
	}
}

func TestAModelOfReadingsSaysSo(t *testing.T) {
	tagger, err := runtime.Open("../testdata/v1/readings.fst")
	if err != nil {
		t.Fatal(err)
	}
	if _, err := tagger.Details([]string{"a"}); !errors.Is(err, runtime.ErrNeedsReadings) || !tagger.Info().NeedsReadings || tagger.Info().Name != "readings.fst" {
		t.Errorf("got %v and %+v", err, tagger.Info())
	}
	if info := englishTagger(t).Info(); info.NeedsReadings || info.Column != "upos" || !strings.Contains(info.Licence, "CC BY-SA") {
		t.Errorf("got %+v", info)
	}
}

func TestTextDetailsAgreeWithTagTextAndDetails(t *testing.T) {
	file := testmodel.New(t, rand.New(rand.NewPCG(1, 0)))
	var err error
	if file.Tokenizer, _, err = tokenizer.Compile(append(tokenizer.Default(), "expand du de le", "expand abc a b c")); err != nil {
		t.Fatal(err)
	}
	testmodel.AddConfidence(rand.New(rand.NewPCG(1, 0)), file)
	testmodel.AddOutput(t, rand.New(rand.NewPCG(1, 0)), file)
	tagger := (*runtime.Tagger)(engine.New(file))
	// The text fills several blocks.
	text := strings.Repeat("Du pain du abc, don't cab-\nbage.\n\n", 20_000)
	got, err := tagger.TextDetails(text)
	sentences := tagger.TagText(text)
	if err != nil || len(got) != len(sentences) {
		t.Fatalf("got %d sentences and %v, want %d", len(got), err, len(sentences))
	}
	for _, n := range []int{0, len(got) - 1} {
		forms := runtime.Forms(sentences[n])
		details, _ := tagger.Details(forms)
		var want []runtime.WordDetail
		for _, token := range sentences[n] {
			for range max(1, len(token.Words)) {
				want = append(want, runtime.WordDetail{Text: forms[len(want)], Start: token.Start, End: token.End, Detail: details[len(want)]})
			}
		}
		if len(want) == len(sentences[n]) || !reflect.DeepEqual(got[n], want) {
			t.Errorf("sentence %d, which has multiword tokens:\ngot  %v\nwant %v", n, got[n], want)
		}
	}
}
