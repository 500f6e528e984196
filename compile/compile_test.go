package compile_test

import (
	"bytes"
	"os"
	"path/filepath"
	goruntime "runtime"
	"slices"
	"strings"
	"testing"

	"github.com/fstag/fstag/compile"
	"github.com/fstag/fstag/internal/test/testenv"
	"github.com/fstag/fstag/runtime"
)

const smallCorpus = "../testdata/small.txt"

func check(tb testing.TB, err error) {
	tb.Helper()
	if err != nil {
		tb.Fatal(err)
	}
}

func tempFile(tb testing.TB, name, text string) string {
	tb.Helper()
	path := filepath.Join(tb.TempDir(), name)
	check(tb, os.WriteFile(path, []byte(text), 0o600))
	return path
}

func trainSmall(tb testing.TB, method string, change func(*compile.TrainOptions), more ...string) *compile.Model {
	tb.Helper()
	o := compile.DefaultTrainOptions()
	if o.Method = method; change != nil {
		change(&o)
	}
	m, err := compile.Train(append([]string{smallCorpus}, more...), o)
	check(tb, err)
	return m
}

func modelText(tb testing.TB, m *compile.Model) string {
	tb.Helper()
	var b strings.Builder
	_, err := m.WriteTo(&b)
	check(tb, err)
	return b.String()
}

func readModel(text string) (*compile.Model, error) {
	return compile.OpenModel("m.json", memory("m.json", text))
}

func compileAndLoad(tb testing.TB, m *compile.Model, o compile.Options) (*runtime.Tagger, []byte) {
	tb.Helper()
	data, err := compile.Compile(m, o)
	check(tb, err)
	tagger, err := runtime.Load(data)
	check(tb, err)
	return tagger, data
}

// methods returns all the methods or, under -short, one.
func methods() []string {
	if testing.Short() {
		return []string{"window"}
	}
	return compile.Methods()
}

func forMethods(t *testing.T, test func(t *testing.T, method string)) {
	for _, method := range methods() {
		t.Run(method, func(t *testing.T) { test(t, method) })
	}
}

func TestSameInputsGiveSameBytes(t *testing.T) {
	testenv.Slow(t)
	defer goruntime.GOMAXPROCS(goruntime.GOMAXPROCS(0))
	forMethods(t, func(t *testing.T, method string) {
		goruntime.GOMAXPROCS(1)
		direct := trainSmall(t, method, nil)
		_, want := compileAndLoad(t, direct, compile.Options{})

		goruntime.GOMAXPROCS(3)
		saved, err := readModel(modelText(t, trainSmall(t, method, nil)))
		check(t, err)
		if _, got := compileAndLoad(t, saved, compile.Options{}); !bytes.Equal(got, want) || modelText(t, saved) != modelText(t, direct) {
			t.Error("saving the model, or using more cores, changes the result")
		}
	})
}

func TestVerifyTellsFilesApart(t *testing.T) {
	testenv.Slow(t)
	more := tempFile(t, "more.txt", "The/DET room/VERB flies/NOUN ./PUNCT\n")
	forMethods(t, func(t *testing.T, method string) {
		m := trainSmall(t, method, nil)
		tagger, _ := compileAndLoad(t, m, compile.Options{})
		report, err := compile.Verify(m, tagger, compile.VerifyOptions{})
		check(t, err)
		if report.Words == 0 || report.Transitions == 0 || report.Tokens == 0 || report.Approximate != (method == "hmm") {
			t.Errorf("the report is %+v", report)
		}
		if _, err := compile.Verify(trainSmall(t, method, nil, more), tagger, compile.VerifyOptions{}); err == nil || !strings.HasPrefix(err.Error(), "the file differs from the model") {
			t.Errorf("against another model: got %v", err)
		}
	})
}

func TestLexiconBindsWheneverItIsGiven(t *testing.T) {
	testenv.Slow(t)
	lexicon := tempFile(t, "words.tsv", "book\tADJ\tbookish\t3\nbook\tADV\t\t9\nzork\tAUX\n")
	sentence := strings.Fields("She wrote a book zork .")
	forMethods(t, func(t *testing.T, method string) {
		plain := trainSmall(t, method, nil)
		edited, err := readModel(strings.Replace(modelText(t, plain), `"column"`,
			`"lexicon": {"book": [{"tag": "ADJ", "lemma": "bookish"}], "zork": [{"tag": "AUX"}]}, "column"`, 1))
		check(t, err)
		for when, c := range map[string]struct {
			model   *compile.Model
			lexicon string
		}{
			"training":     {trainSmall(t, method, func(o *compile.TrainOptions) { o.Lexicon = lexicon }), ""},
			"compiling":    {plain, lexicon},
			"in the model": {edited, ""},
		} {
			tagger, _ := compileAndLoad(t, c.model, compile.Options{Lexicon: c.lexicon})
			reference, err := compile.Reference(c.model, compile.ReferenceOptions{Options: compile.Options{Lexicon: c.lexicon}})
			check(t, err)
			for _, tags := range [][]string{tagger.Tag(sentence), reference.Tag(sentence)} {
				if !slices.Contains([]string{"ADJ", "ADV"}, tags[3]) || tags[4] != "AUX" {
					t.Errorf("%s: got %v", when, tags)
				}
			}
			if lemma := tagger.Lemma("book", "ADJ"); lemma != "bookish" {
				t.Errorf("%s: the lemma is %q", when, lemma)
			}
			if _, err := compile.Verify(c.model, tagger, compile.VerifyOptions{}); err != nil {
				t.Errorf("%s: %v", when, err)
			}
		}
	})
}

func TestProvenanceIgnoresHowAFileWasSaved(t *testing.T) {
	unix := modelText(t, trainSmall(t, "frequent", nil, tempFile(t, "c.txt", "a/DET b/NOUN\nc/VERB\n")))
	windows := modelText(t, trainSmall(t, "frequent", nil, tempFile(t, "c.txt", "\ufeffa/DET b/NOUN\r\nc/VERB")))
	// The hash is what sha256sum prints for the first.
	if unix != windows || !strings.Contains(unix, "corpus: c.txt sha256:c25c431519b7586a68907be64a765fcee6db27bf8ecfc27c5b7c73f0d651b2ed") {
		t.Errorf("got %.500s\nand %.500s", unix, windows)
	}
}
