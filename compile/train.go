package compile

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"maps"
	"slices"
	"sync"

	"github.com/fstag/fstag/internal/compile/analysed"
	"github.com/fstag/fstag/internal/compile/columns"
	"github.com/fstag/fstag/internal/compile/corpus"
	"github.com/fstag/fstag/internal/compile/lemma"
	"github.com/fstag/fstag/internal/compile/model"
	"github.com/fstag/fstag/internal/compile/privacy"
	"github.com/fstag/fstag/internal/compile/tagmap"
	"github.com/fstag/fstag/internal/compile/wordcount"
)

// ErrNoLexicon is Train's error for untagged text with nothing to say which tags a word
// can take. Check cannot tell that, since an analyser's output says so itself.
var ErrNoLexicon = errors.New("`Unsupervised` needs `Lexicon`, which lists the tags that words can take")

// Corpus is one input of TrainContext.
type Corpus struct {
	// Name is what messages and the model's provenance call it.
	Name string
	// Reader gives its bytes. Training takes several passes, so it keeps them in memory.
	// If Reader is nil, Name is the path of a file or a folder, which is read again instead.
	Reader io.Reader
}

// Train learns a model from the corpora at the given paths. A folder stands for its files.
func Train(corpora []string, o TrainOptions) (*Model, error) {
	named := make([]Corpus, len(corpora))
	for i, path := range corpora {
		named[i].Name = path
	}
	return TrainContext(context.Background(), named, o)
}

// TrainContext is Train for corpora that may be readers. Soon after the context is done, it
// returns an error that wraps the context's. It cannot interrupt a reader that blocks.
func TrainContext(ctx context.Context, corpora []Corpus, o TrainOptions) (*Model, error) {
	if len(corpora) == 0 && len(o.Labelled) == 0 {
		return nil, errors.New("there is no corpus to train on")
	}
	t, err := newTrainer(ctx, o.withDefaults())
	if err != nil {
		return nil, err
	}
	files := make([][]corpus.File, len(corpora))
	for i, c := range corpora {
		if c.Reader == nil {
			files[i] = corpus.Find([]string{c.Name}, o.text())
		} else {
			files[i] = []corpus.File{corpus.FromReader(c.Name, c.Reader)}
		}
	}
	if err := t.prepare(slices.Concat(files...)); err != nil {
		return nil, err
	}
	if err := t.train(); err != nil {
		return nil, err
	}
	for i, c := range corpora {
		t.model.provenance = append(t.model.provenance, o.source("corpus", c.Name, files[i]))
	}
	t.model.provenance = append(t.model.provenance, t.options.provenance(t.method)...)
	m := t.model // A pointer into the trainer would keep its corpora in memory.
	return &m, nil
}

// trainer holds what the method will learn from, and the model as far as it is made.
type trainer struct {
	options TrainOptions
	method  method
	input   model.Input
	model   Model
	counted sync.Once
}

// newTrainer checks the options, and reads the files that they name.
func newTrainer(ctx context.Context, o TrainOptions) (t *trainer, err error) {
	t = &trainer{
		options: o,
		input:   model.Input{Context: ctx, Unsupervised: o.Unsupervised, Progress: o.progress, Logf: o.notef},
		model:   Model{name: o.Method, column: o.TagColumn()},
	}
	if t.method, err = findMethod(o.Method); err != nil {
		return nil, err
	}
	if err := cmp.Or(o.Check(), ctx.Err()); err != nil {
		return nil, err
	}
	if t.options.tagMap, err = tagmap.Open(o.TagMap, o.text()); err != nil {
		return nil, err
	}
	if t.input.Lexicon, err = o.openLexicons(append([]string{o.Lexicon}, o.MoreLexicons...), "", t.options.tagMap, nil); err != nil {
		return nil, err
	}
	if t.input.Hints, err = o.openLexicon(o.Hints, "", t.options.tagMap); err != nil {
		return nil, err
	}
	t.model.summary.add(t.input.Lexicon, t.input.Hints)
	if t.model.rules, err = o.bundleRules(o.Rules); err != nil {
		return nil, err
	}
	if t.input.Forbidden, err = t.forbidden(); err != nil {
		return nil, err
	}
	if t.model.licence, err = o.readLicence(o.Licence); err != nil {
		return nil, err
	}
	t.model.tokenizer, err = o.readTokenizer(o.Tokenizer)
	return t, err
}

// provenance returns the lines for all that the options give to training.
func (o *TrainOptions) provenance(m method) []string {
	return slices.Concat(
		o.sources("analyser's output", o.Ambiguous), o.sources("tagset", o.TSX),
		o.lexiconSources("lexicon", o.Lexicon, o.MoreLexicons...), o.lexiconSources("hints", o.Hints), o.sources("tag map", o.TagMap),
		o.sources("text", o.Text...), o.sources("labelled text", o.Labelled...), o.sources("tokenizer", o.Tokenizer),
		o.sources("rules", o.Rules...), o.brillSources(), []string{"settings: " + o.flags(m)})
}

// prepare makes the method's corpus of the given files. Only this step tells plain words
// from an analyser's readings.
func (t *trainer) prepare(files []corpus.File) (err error) {
	o := &t.options
	if len(files) == 0 {
		return t.prepareWords(nil)
	}
	if format, ok := analysed.Detect(o.Format, files[0], o.TSX != "" || o.Ambiguous != "", o.text()); ok {
		if len(o.Labelled) > 0 {
			return errors.New("`Labelled` needs a corpus of plain words, and this one has an analyser's readings")
		}
		return t.prepareReadings(format, files)
	}
	return t.prepareWords(files)
}

// prepareWords opens a corpus of plain words, and learns how its text is split and what its
// words' lemmas are. An analyser has done both for its own output.
func (t *trainer) prepareWords(files []corpus.File) (err error) {
	o, in, m := &t.options, &t.input, &t.model
	reading := o.corpusOptions()
	if o.Unsupervised {
		if o.Lexicon == "" && o.HMM.Init == "" {
			return ErrNoLexicon
		}
		lines := m.tokenizer
		if lines == nil {
			if lines, err = lexiconTokenizer(in.Lexicon); err != nil {
				return err
			}
		}
		splitter, _, err := compileTokenizer(lines, nil, in.Lexicon)
		if err != nil {
			return err
		}
		reading.Tokenizer = &splitter
	}
	in.Corpus = skipping(corpus.Read(files, reading).Until(in.Context), o.Skip)
	if err := t.openLabelled(reading, len(files) == 0); err != nil {
		return err
	}
	filter, err := privacy.NewFilter(in.Corpus, in.Lexicon, in.Hints)
	if err != nil {
		return err
	}
	in.Corpus, in.Private = filter.Disguise(in.Corpus), filter.Private
	if in.Labelled != nil {
		in.Labelled = filter.Disguise(in.Labelled)
	}
	if err := t.learnTokenizer(); err != nil {
		return err
	}
	if in.Unknown, err = o.Words.unknownTags(m.tokenizer); err != nil {
		return err
	}
	if len(o.Text) > 0 {
		splitter, _, err := compileTokenizer(m.tokenizer, m.segmentation, in.Lexicon)
		if err != nil {
			return err
		}
		in.Text = o.openText(o.Text, &splitter).Until(in.Context)
		if in.TextCounts, err = wordcount.Count(in.Text); err != nil {
			return err
		}
		maps.DeleteFunc(in.TextCounts, func(form string, _ wordcount.Usage) bool { return filter.Private(form) })
		m.vocabulary = commonestWords(in.TextCounts)
	}
	if o.Unsupervised {
		return nil
	}
	m.lemmas, err = lemma.Train(lemma.Sources{Corpus: in.Corpus, Hints: in.Hints, Labelled: in.Labelled, Text: in.TextCounts})
	return err
}

// train runs the method, and completes the model.
func (t *trainer) train() error {
	m := &t.model
	if t.input.Corpus = t.counting(t.input.Corpus); m.readings == nil && !t.input.Unsupervised {
		t.input.Corpus = t.input.Corpus.WithStraightQuotes()
	}
	trained, err := t.method.train(t.input, &t.options)
	if err != nil {
		return err
	}
	if m.readings == nil {
		m.lexicon = keepTags(t.input.Lexicon, trained.Tagset())
	} else if err := m.readings.Check(trained.Tagset().Names()); err != nil {
		return fmt.Errorf("training dropped a tag that the analyser offers: %w", err)
	}
	if err := t.addSpanRules(trained.Tagset().Names()); err != nil {
		return err
	}
	if _, err := t.grammarFor(trained.Tagset().Names()); err != nil {
		return err
	}
	if m.common, m.bigrams, err = commonWords(t.input.Corpus, trained.Tagset()); err != nil {
		return err
	}
	if t.options.Column == allColumns {
		if m.columns, err = columns.Train(t.input, trained.Tagset(), t.options.Maxent.Size); err != nil {
			return err
		}
	}
	return m.adopt(trained)
}

// skipping leaves out the sentences that skip picks, unless it is nil.
func skipping(src corpus.Source, skip func(sentence int) bool) corpus.Source {
	if skip == nil {
		return src
	}
	return func(visit func(corpus.Sentence) error) error {
		number := -1
		return src(func(s corpus.Sentence) error {
			if number++; skip(number) {
				return nil
			}
			return visit(s)
		})
	}
}
