package compile

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/fstag/fstag/internal/compile/columns"
	"github.com/fstag/fstag/internal/compile/corpus"
	"github.com/fstag/fstag/internal/compile/lexicon"
	"github.com/fstag/fstag/internal/compile/model"
	"github.com/fstag/fstag/internal/compile/tagmap"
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
		t.model.saved.Provenance = append(t.model.saved.Provenance, o.source("corpus", c.Name, files[i]))
	}
	t.model.saved.Provenance = append(t.model.saved.Provenance, t.options.provenance()...)
	m := t.model // A pointer into the trainer would keep its corpora in memory.
	return &m, nil
}

// trainer holds what the method will learn from, and the model as far as it is made.
type trainer struct {
	options TrainOptions
	input   model.Input
	model   Model
}

// newTrainer checks the options, and reads the files that they name.
func newTrainer(ctx context.Context, o TrainOptions) (t *trainer, err error) {
	t = &trainer{
		options: o,
		input:   model.Input{Context: ctx, Unsupervised: o.Unsupervised, Progress: o.progress, Logf: o.notef},
		model:   Model{saved: envelope{Method: o.Method, Column: o.TagColumn()}},
	}
	if err := cmp.Or(o.Check(), ctx.Err()); err != nil {
		return nil, err
	}
	if t.options.tagMap, err = tagmap.Open(o.TagMap, o.text()); err != nil {
		return nil, err
	}
	if t.input.Lexicon, err = o.openLexicons(lexicon.Options{Tags: t.options.tagMap}, nil, o.Lexicon, o.MoreLexicons...); err != nil {
		return nil, err
	}
	if t.input.Hints, err = o.openLexicons(lexicon.Options{Tags: t.options.tagMap}, nil, o.Hints); err != nil {
		return nil, err
	}
	for _, lex := range []*lexicon.Lexicon{t.input.Lexicon, t.input.Hints} {
		if s := &t.model.summary; lex != nil {
			s.Forms, s.Readings = s.Forms+len(lex.Words), s.Readings+len(readingsOf(lex))
		}
	}
	if t.model.saved.Rules, err = o.bundleRules(o.Rules); err != nil {
		return nil, err
	}
	if t.input.Forbidden, err = t.forbidden(); err != nil {
		return nil, err
	}
	if t.model.saved.Licence, err = o.readLicence(o.Licence); err != nil {
		return nil, err
	}
	t.model.saved.Tokenizer, err = o.readTokenizer(o.Tokenizer)
	return t, err
}

// provenance returns the lines for all that the options give to training.
func (o *TrainOptions) provenance() []string {
	return slices.Concat(
		o.sources("analyser's output", o.Ambiguous), o.sources("tagset", o.TSX),
		o.lexiconSources("lexicon", o.Lexicon, o.MoreLexicons...), o.lexiconSources("hints", o.Hints), o.sources("tag map", o.TagMap),
		o.sources("text", o.Text...), o.sources("labelled text", o.Labelled...), o.sources("tokenizer", o.Tokenizer),
		o.sources("rules", o.Rules...), o.brillSources(), []string{"settings: " + o.flags()})
}

// train runs the method, and completes the model.
func (t *trainer) train() error {
	m := &t.model
	t.input.Corpus = counting(t.input.Corpus, func(sentences, words int) { m.summary.Sentences, m.summary.Words = sentences, words })
	if m.saved.Readings == nil && !t.input.Unsupervised {
		t.input.Corpus = t.input.Corpus.WithStraightQuotes()
	}
	row, _ := findMethod(m.saved.Method) // Check has found it.
	trained, err := row.train(t.input, &t.options)
	if err != nil {
		return err
	}
	if m.saved.Readings == nil {
		m.lexicon = keepTags(t.input.Lexicon, trained.Tagset())
	} else if err := m.saved.Readings.Check(trained.Tagset().Names()); err != nil {
		return fmt.Errorf("training dropped a tag that the analyser offers: %w", err)
	}
	if err := t.addSpanRules(trained.Tagset().Names()); err != nil {
		return err
	}
	if _, err := t.grammarFor(trained.Tagset().Names()); err != nil {
		return err
	}
	if m.saved.Common, m.saved.Bigrams, err = commonWords(t.input.Corpus, trained.Tagset()); err != nil {
		return err
	}
	if t.options.Column == allColumns {
		if m.saved.Columns, err = columns.Train(t.input, trained.Tagset(), t.options.Maxent.Size); err != nil {
			return err
		}
	}
	return m.adopt(trained)
}
