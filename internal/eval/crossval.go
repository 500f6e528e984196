package eval

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"math"
	"math/rand/v2"
	"os"
	"slices"
	"strconv"
	"strings"

	"gonum.org/v1/gonum/stat"

	"github.com/fstag/fstag/compile"
	"github.com/fstag/fstag/internal/compile/corpus"
	"github.com/fstag/fstag/internal/fstfile/wordform"
	"github.com/fstag/fstag/runtime"
)

// CrossOptions are the settings of CrossValidate. They must pass Check.
type CrossOptions struct {
	// Train and Compile make the tagger of each run. Train needs a Progress.
	Train   compile.TrainOptions
	Compile compile.Options
	// Against, if not empty, is a second method to train on the same splits.
	Against string
	// Folds is how many parts the documents are dealt into. Each is the test set of one run.
	Folds int
	// Repeats, if not 0, asks for so many random splits instead, each of which
	// tests on TestShare of the sentences.
	Repeats   int
	TestShare float64
	// Seed fixes the splits.
	Seed uint64
	// Raw gives each tagger the text of its test sentences to tokenize, and not their words.
	Raw bool
}

// Check reports settings that are out of range or at odds. It opens no file.
func (o CrossOptions) Check() error {
	switch {
	case o.Folds < 2:
		return errors.New("`Folds` must be at least 2")
	case o.Repeats < 0 || o.Repeats == 1:
		return errors.New("`Repeats` must be at least 2")
	case !(0 < o.TestShare && o.TestShare < 1):
		return errors.New("`TestShare` must be between 0 and 1")
	}
	other := o.Train
	other.Method = cmp.Or(o.Against, other.Method)
	return cmp.Or(o.Train.Check(), other.Check(), o.Compile.Check())
}

// CrossReport holds the results of cross-validation.
type CrossReport struct {
	Seed uint64 `json:"seed"`
	Series
	// Against is nil unless the options ask for it.
	Against *CrossComparison `json:"against,omitempty"`
}

// Series holds the scores of one method, with the mean and the sample standard
// deviation of their accuracies.
type Series struct {
	Method    string  `json:"method"`
	Runs      []Score `json:"runs"`
	Mean      float64 `json:"mean"`
	Deviation float64 `json:"deviation"`
	// Raw is nil unless the options ask for it. It has the mean of the runs' measures.
	Raw *Raw `json:"raw,omitempty"`
}

// CrossComparison holds a second method's scores, and tests the first's less these.
type CrossComparison struct {
	Series
	Test TTest `json:"test"`
}

func (s *Series) accuracies() []float64 {
	all := make([]float64, len(s.Runs))
	for i, run := range s.Runs {
		all[i] = run.Accuracy
	}
	return all
}

// CrossValidate trains and compiles taggers on parts of a tagged corpus, and scores
// each on the sentences that it has not seen. The corpora must be regular files.
func CrossValidate(corpora []string, o CrossOptions) (*CrossReport, error) {
	for _, path := range append([]string{o.Train.Ambiguous}, corpora...) {
		if info, err := os.Stat(path); path == "-" || err == nil && !info.IsDir() && !info.Mode().IsRegular() {
			return nil, fmt.Errorf("%s: cross-validation reads its corpus once a run, so it needs a file and not a stream", path)
		}
	}
	// Each run reads the same files, and would repeat the same news.
	o.Train.Notify = corpus.Once(o.Train.Notify)
	o.Compile.Notify = o.Train.Notify
	t := o.Train
	reading := Options{Env: t.Env, Format: t.Format, Column: t.TagColumn(), Ambiguous: t.Ambiguous, Columns: t.Columns, TagMap: t.TagMap, Raw: o.Raw}
	gold, err := reading.open(corpora, t.TSX != "", t.Lexicon+t.Hints != "")
	if err != nil {
		return nil, err
	} else if gold.stream != nil && t.Unsupervised {
		return nil, errors.New("cross-validation on an analyser's output needs a supervised method")
	}
	sentences, err := gold.sentences()
	if err != nil {
		return nil, err
	}
	splits, err := o.splits(sentences)
	if err != nil {
		return nil, err
	}
	test := func(tested []bool) *goldData { return gold.part(sentences, tested) }
	r := &CrossReport{Seed: o.Seed}
	if r.Series, err = o.series(t.MethodName(), corpora, splits, test); err == nil && o.Against != "" {
		r.Against = new(CrossComparison)
		if r.Against.Series, err = o.series(o.Against, corpora, splits, test); err == nil {
			r.Against.Test = pairedTest(r.accuracies(), r.Against.accuracies())
		}
	}
	return r, err
}

// series runs a method on each split.
func (o CrossOptions) series(method string, corpora []string, splits [][]bool, test func(tested []bool) *goldData) (Series, error) {
	s, progress, weight := Series{Method: method}, o.Train.Progress, 1/float64(len(splits))
	o.Train.Method, o.Train.Progress, o.Compile.Progress = method, nil, nil
	progress("validating "+method, 0, len(splits))
	for run, tested := range splits {
		o.Train.Skip = func(sentence int) bool { return sentence < len(tested) && tested[sentence] }
		t, err := o.run(corpora, test(tested))
		if err != nil {
			return s, fmt.Errorf("run %d of %s: %w", run+1, method, err)
		}
		if s.Runs = append(s.Runs, newScore(t.Correct, t.Tokens)); o.Raw {
			s.Raw = cmp.Or(s.Raw, new(Raw))
			s.Raw.Words.add(t.Raw.Words, weight)
			s.Raw.Sentences.add(t.Raw.Sentences, weight)
			s.Raw.Tags.add(t.Raw.Tags, weight)
		}
		progress("validating "+method, run+1, len(splits))
	}
	s.Mean, s.Deviation = stat.MeanStdDev(s.accuracies(), nil)
	return s, nil
}

func (o CrossOptions) run(corpora []string, test *goldData) (*tally, error) {
	m, err := compile.Train(corpora, o.Train)
	if err != nil {
		return nil, err
	}
	data, err := compile.Compile(m, o.Compile)
	if err != nil {
		return nil, err
	}
	tagger, err := runtime.Load(data)
	if err != nil {
		return nil, err
	}
	return test.score(tagger)
}

// WriteText writes the report as a table, with a row for each run.
func (r *CrossReport) WriteText(w io.Writer) error {
	s := section{Title: fmt.Sprintf("Cross-validation, seed %d", r.Seed), Columns: columns(1, "run", "words")}
	for i, run := range r.Runs {
		s.add(strconv.Itoa(i+1), strconv.Itoa(run.Total))
	}
	s.add("mean", "")
	s.add("standard deviation", "")
	r.addColumn(&s)
	if r.Against != nil {
		r.Against.addColumn(&s)
		s.Note = r.Against.Test.verdict("runs")
	}
	sections := []section{s}
	if r.Raw != nil {
		sections = append(sections, r.Raw.section("From raw text, the mean of "+r.Method+"'s runs"))
	}
	return writeSections(w, sections)
}

func (s *Series) addColumn(table *section) {
	table.Columns = append(table.Columns, column{s.Method, true})
	for i, value := range append(s.accuracies(), s.Mean, s.Deviation) {
		table.Rows[i].Cells = append(table.Rows[i].Cells, percent(value))
	}
}

// A tagger that has seen a sentence, or other parts of its document, knows its names and its
// terms. So a corpus is split between documents, and a sentence's copies go where it does.

// document lists the sentences of a marked document, or of a file that marks none.
type document struct {
	sentences []int
	wholeFile bool
}

// findDocuments leaves copies out of the documents. first gives each sentence's first copy.
func findDocuments(sentences []corpus.Sentence) (documents []document, first []int) {
	firstOf := map[string]int{}
	for i, s := range sentences {
		if i == 0 || s.File != sentences[i-1].File {
			documents = append(documents, document{wholeFile: true})
		} else if s.Document {
			documents[len(documents)-1].wholeFile = false
			documents = append(documents, document{})
		}
		text := wordform.Fold(strings.Join(s.Forms(), " "))
		if _, met := firstOf[text]; !met {
			last := &documents[len(documents)-1]
			firstOf[text], last.sentences = i, append(last.sentences, i)
		}
		first = append(first, firstOf[text])
	}
	return slices.DeleteFunc(documents, func(d document) bool { return d.sentences == nil }), first
}

// shuffle returns the runs of sentences that must stay together, in a random order. A whole file that
// is longer than a test set has to be cut. Its sentences keep their order, from a random one on,
// so that few of its unmarked documents are.
func shuffle(documents []document, testSize int, random *rand.Rand) (runs [][]int) {
	for _, i := range random.Perm(len(documents)) {
		if all := documents[i].sentences; documents[i].wholeFile && len(all) > testSize {
			start := random.IntN(len(all))
			runs = slices.AppendSeq(runs, slices.Chunk(slices.Concat(all[start:], all[:start]), 1))
		} else {
			runs = append(runs, all)
		}
	}
	return runs
}

// splits returns, for each run, which of the sentences it tests on.
func (o *CrossOptions) splits(sentences []corpus.Sentence) (splits [][]bool, err error) {
	random := rand.New(rand.NewPCG(o.Seed, 0))
	documents, first := findDocuments(sentences)
	left := 0
	for _, d := range documents {
		left += len(d.sentences)
	}
	// take makes a test set of the first runs, as near in size as it can be while sparing some.
	take := func(runs [][]int, size, spared int) (rest [][]int, taken int) {
		tested := make([]bool, len(sentences))
		for ; len(runs) > spared && (taken == 0 || taken+len(runs[0])/2 < size); runs = runs[1:] {
			for _, i := range runs[0] {
				tested[i], taken = true, taken+1
			}
		}
		for i := range tested {
			tested[i] = tested[first[i]]
		}
		splits = append(splits, tested)
		return runs, taken
	}
	if o.Repeats > 0 {
		size := int(math.Round(float64(left) * o.TestShare))
		for range o.Repeats {
			runs := shuffle(documents, min(size, left-1), random)
			if len(runs) < 2 {
				return nil, errors.New("the corpus has one distinct sentence or document, which cannot be split")
			}
			take(runs, size, 1)
		}
		return splits, nil
	}
	folds := o.Folds
	runs := shuffle(documents, left/folds, random)
	if len(runs) < folds {
		what := "documents"
		if len(runs) == left {
			what = "distinct sentences"
		}
		return nil, fmt.Errorf("%d folds need as many %s, and the corpus has %d; lower `Folds`", folds, what, len(runs))
	}
	for taken := 0; folds > 0; folds, left = folds-1, left-taken {
		runs, taken = take(runs, left/folds, folds-1)
	}
	return splits, nil
}
