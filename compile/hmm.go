package compile

import (
	"errors"
	"fmt"
	"strings"

	"github.com/fstag/fstag/internal/compile/corpus"
	"github.com/fstag/fstag/internal/compile/hmm"
	"github.com/fstag/fstag/internal/compile/model"
)

// HMMOptions are the settings of the hmm method.
type HMMOptions struct {
	// Order is 2 for bigrams and 3 for trigrams.
	Order int
	// Weights interpolates the estimates, that of the longest context first. If it is
	// empty, deleted interpolation finds them.
	Weights []float64
	// Init is the path of an hmm model for unsupervised training to start from.
	Init string
}

// Beam prunes an hmm model's search after each word. Its Ratio, if not 0, drops the paths that are
// so many times less likely than the best. Its States, if not 0, keeps only so many of the best.
type Beam = hmm.Beam

func hmmFlags(o *TrainOptions) string {
	flags := fmt.Sprint(" --order ", o.HMM.Order)
	if len(o.HMM.Weights) > 0 {
		flags += " --weights " + strings.ReplaceAll(strings.Trim(fmt.Sprint(o.HMM.Weights), "[]"), " ", ",")
	}
	return flags + countFlags(o)
}

func trainHMM(in model.Input, o *TrainOptions) (model.Method, error) {
	options := hmm.DefaultOptions()
	options.Options, options.Order, options.Weights = o.counting(), o.HMM.Order, o.HMM.Weights
	options.OwnWords, options.Rounds = valueOr(o.OwnWords, options.OwnWords), valueOr(o.Rounds, options.Rounds)
	if o.HMM.Init != "" {
		start, err := OpenModel(o.HMM.Init, o.Env)
		if err != nil {
			return nil, err
		}
		if options.Start, err = asHMM(start.method, Beam{}); err != nil {
			return nil, fmt.Errorf("%s: %w", o.HMM.Init, err)
		}
	}
	return hmm.Train(in, options)
}

func asHMM(method model.Method, beam Beam) (*hmm.Model, error) {
	h, ok := method.(*hmm.Model)
	if !ok {
		return nil, errors.New("the model's method is not hmm")
	}
	return h.WithBeam(beam), beam.Check()
}

// LogProbability is a probability held as its natural logarithm.
type LogProbability float64

// String writes the probability itself, with six digits and an exponent of any size.
func (p LogProbability) String() string { return hmm.FormatProbability(float64(p)) }

// Scored is a sentence as an hmm model decodes it.
type Scored struct {
	// Words are normalized, as the model reads them.
	Words, Tags []string
	// Path is the probability of the words with these tags, and Sentence with any.
	Path, Sentence LogProbability
}

// Score decodes the texts at the given paths with an hmm model, and visits each
// sentence in order. Format is as in TrainOptions.
func Score(m *Model, paths []string, format string, o ReferenceOptions, visit func(Scored) error) error {
	f, method, err := o.prepare(m)
	if err != nil {
		return err
	}
	h, err := asHMM(method, o.Beam)
	if err != nil {
		return err
	}
	text := corpus.Files(paths, corpus.Options{Format: format, Untagged: true, Text: o.text(), Tokenizer: &f.Tokenizer})
	return text(func(s corpus.Sentence) error {
		scored := Scored{Words: s.Forms()}
		for _, tag := range h.Tag(scored.Words) {
			scored.Tags = append(scored.Tags, f.Tags[tag])
		}
		path, sentence := h.LogProbabilities(scored.Words)
		scored.Path, scored.Sentence = LogProbability(path), LogProbability(sentence)
		return visit(scored)
	})
}
