package compile

import (
	"cmp"
	"errors"
	"slices"

	"github.com/fstag/fstag/compile/internal/corpus"
	"github.com/fstag/fstag/compile/internal/lemma"
	"github.com/fstag/fstag/compile/internal/model"
	"github.com/fstag/fstag/compile/internal/privacy"
	"github.com/fstag/fstag/internal/format/conllu"
)

// ErrNoLexicon is Train's error for untagged text with nothing to say which tags a word
// can take. Check cannot tell that, since an analyser's output says so itself.
var ErrNoLexicon = errors.New("--unsupervised needs --lexicon, which lists the tags that words can take")

// Train learns a model from the corpora at the given paths.
func Train(corpora []string, o TrainOptions) (*Model, error) {
	if len(corpora) == 0 {
		return nil, errors.New("there is no corpus to train on")
	}
	t, err := newTrainer(o)
	if err != nil {
		return nil, err
	}
	m, err := t.trainFiles(corpora)
	if err != nil {
		return nil, err
	}
	m.provenance = slices.Concat(o.sources("corpus", corpora...), m.provenance)
	return m, nil
}

// trainer holds all that training reads but the corpus, so that it can serve many.
type trainer struct {
	options TrainOptions
	method  method
	input   model.Input
	// blank holds the fields of a model that no corpus changes.
	blank Model
}

func newTrainer(o TrainOptions) (*trainer, error) {
	o.Column = cmp.Or(o.Column, conllu.UPOS)
	settings, err := o.settings()
	if err != nil {
		return nil, err
	}
	t := &trainer{options: o, input: model.Input{Unsupervised: o.Unsupervised, Progress: o.progress, Logf: o.notef}}
	if t.method, err = findMethod(o.Method); err != nil {
		return nil, err
	}
	if t.input.Lexicon, err = o.openLexicon(o.Lexicon); err != nil {
		return nil, err
	}
	if t.input.Hints, err = o.openLexicon(o.Hints); err != nil {
		return nil, err
	}
	if t.input.Forbidden, err = o.forbidden(t.input.Lexicon); err != nil {
		return nil, err
	}
	if err := o.checkText(); err != nil {
		return nil, err
	}
	t.blank = Model{name: o.Method, column: o.Column}
	if t.blank.licence, err = o.readLicence(o.Licence); err != nil {
		return nil, err
	}
	if t.blank.tokenizer, err = o.readTokenizer(o.Tokenizer); err != nil {
		return nil, err
	}
	t.blank.provenance = slices.Concat(
		o.sources("lexicon", o.Lexicon), o.sources("hints", o.Hints), o.sources("text", o.Text...), o.sources("tokenizer", o.Tokenizer),
		o.sources("training rules", o.Rules...), o.brillSources(), []string{"settings: " + settings})
	return t, nil
}

// trainFiles learns a model from the given files, whichever kind of corpus they are.
func (t *trainer) trainFiles(paths []string) (*Model, error) {
	switch stream, err := t.openAnalysed(paths); {
	case err != nil:
		return nil, err
	case stream != nil:
		return t.trainAnalysed(stream)
	case t.options.Unsupervised && t.options.Lexicon == "" && t.options.HMM.Init == "":
		return nil, ErrNoLexicon
	}
	src, err := t.open(paths)
	if err != nil {
		return nil, err
	}
	return t.train(src)
}

// open returns the corpus in the given files.
func (t *trainer) open(paths []string) (corpus.Source, error) {
	options := t.options.corpusOptions()
	if options.Untagged {
		splitter, _, err := compileTokenizer(t.blank.tokenizer)
		if err != nil {
			return nil, err
		}
		options.Tokenizer = &splitter
	}
	return corpus.Files(paths, options), nil
}

// train learns a model from any corpus, such as corpus.FromSentences makes.
func (t *trainer) train(src corpus.Source) (*Model, error) {
	src = skipping(src, t.options.Skip)
	in, m := t.input, t.blank
	if t.options.Private {
		src, in.Unlisted = privacy.Disguise(src), privacy.Private
	}
	in.Corpus = src
	var err error
	if m.tokenizer == nil {
		if m.tokenizer, err = learnTokenizer(src); err != nil {
			return nil, err
		}
	}
	if in.Text, err = t.options.openText(m.tokenizer); err != nil {
		return nil, err
	}
	trained, err := t.method.train(in, &t.options)
	if err != nil {
		return nil, err
	}
	if !in.Unsupervised {
		if m.lemmas, err = lemma.Train(src, in.Hints); err != nil {
			return nil, err
		}
	}
	if m.common, err = commonWords(src); err != nil {
		return nil, err
	}
	m.lexicon = keepTags(in.Lexicon, trained.Tagset())
	return &m, m.adopt(trained)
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
