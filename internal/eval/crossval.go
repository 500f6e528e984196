package eval

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
	"strconv"

	"gonum.org/v1/gonum/stat"

	"github.com/fstag/fstag/compile"
	"github.com/fstag/fstag/internal/compile/corpus"
	"github.com/fstag/fstag/runtime"
)

// CrossOptions are the settings of CrossValidate. They must pass Check.
type CrossOptions struct {
	// Train and Compile make the tagger of each run.
	Train   compile.TrainOptions
	Compile compile.Options
	// Against, if not nil, trains a second tagger on the same splits.
	Against *compile.TrainOptions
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
	case o.Against != nil:
		return cmp.Or(o.Train.Check(), o.Against.Check(), o.Compile.Check())
	}
	return cmp.Or(o.Train.Check(), o.Compile.Check())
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
	v, err := newValidator(corpora, o)
	if err != nil {
		return nil, err
	}
	r := &CrossReport{Seed: o.Seed}
	if r.Series, err = v.series(o.Train); err != nil || o.Against == nil {
		return r, err
	}
	r.Against = new(CrossComparison)
	if r.Against.Series, err = v.series(*o.Against); err != nil {
		return nil, err
	}
	r.Against.Test = pairedTest(r.accuracies(), r.Against.accuracies())
	return r, nil
}

// validator runs methods on the splits of one corpus.
type validator struct {
	CrossOptions
	corpora   []string
	gold      *goldData
	sentences []corpus.Sentence
	splits    [][]bool
}

func newValidator(corpora []string, o CrossOptions) (v *validator, err error) {
	t := &o.Train
	reading := Options{Env: t.Env, Format: t.Format, Column: t.TagColumn(), Ambiguous: t.Ambiguous, Columns: t.Columns, TagMap: t.TagMap, Raw: o.Raw}
	v = &validator{CrossOptions: o, corpora: corpora}
	if v.gold, err = reading.open(corpora, t.TSX != "", t.Lexicon+t.Hints != ""); err != nil {
		return nil, err
	}
	if v.gold.stream != nil && t.Unsupervised {
		return nil, errors.New("cross-validation on an analyser's output needs a supervised method")
	}
	if v.sentences, err = v.gold.sentences(); err == nil {
		v.splits, err = o.splits(v.sentences)
	}
	return v, err
}

func (v *validator) series(train compile.TrainOptions) (Series, error) {
	s := Series{Method: train.MethodName()}
	train.Env = v.Train.Env
	train.Progress = nil
	for run, tested := range v.splits {
		v.progress(s.Method, run)
		train.Skip = func(sentence int) bool { return sentence < len(tested) && tested[sentence] }
		t, err := v.run(train, tested)
		if err != nil {
			return s, fmt.Errorf("run %d of %s: %w", run+1, s.Method, err)
		}
		s.Runs = append(s.Runs, Score{share(t.Correct, t.Tokens), t.Tokens, t.Correct})
		if t.Raw != nil {
			s.Raw = cmp.Or(s.Raw, new(Raw))
			s.Raw.add(t.Raw, 1/float64(len(v.splits)))
		}
	}
	v.progress(s.Method, len(v.splits))
	s.Mean, s.Deviation = stat.MeanStdDev(s.accuracies(), nil)
	return s, nil
}

func (v *validator) progress(method string, done int) {
	if v.Train.Progress != nil {
		v.Train.Progress("validating "+method, done, len(v.splits))
	}
}

func (v *validator) run(train compile.TrainOptions, tested []bool) (*tally, error) {
	m, err := compile.Train(v.corpora, train)
	if err != nil {
		return nil, err
	}
	build := v.Compile
	build.Progress = nil
	data, err := compile.Compile(m, build)
	if err != nil {
		return nil, err
	}
	tagger, err := runtime.Load(data)
	if err != nil {
		return nil, err
	}
	return v.gold.part(v.sentences, tested).score(tagger)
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
