package compile

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"

	"github.com/fstag/fstag/internal/compile/brill"
	"github.com/fstag/fstag/internal/compile/corpus"
	"github.com/fstag/fstag/internal/compile/model"
)

// BrillOptions are the settings of the brill method.
type BrillOptions struct {
	// First is the tagger that the rules correct: the name of another method, which is
	// trained with its own settings, or the path of a model. Empty is frequent.
	First string
	// FirstTag, if not empty, starts every word with this tag instead.
	FirstTag string
	// Learning stops at MaxRules, or when no rule's gain is above Threshold.
	MaxRules, Threshold *int
	// Penalty is how much more a rule must gain, as a share, for each spelling of
	// another word that it tests and each place that it looks beyond its neighbours.
	// Such rules make the compiled tagger slower.
	Penalty *float64
	// Immediate lets a rule see its own changes to earlier words.
	Immediate bool
	// HeldOut is the path of a tagged corpus. Rules that harm it are dropped.
	HeldOut string
}

// brillSources returns the provenance of the files that only the brill method reads.
func (o *TrainOptions) brillSources() []string {
	if o.Method != brillName {
		return nil
	}
	lines := o.sources("held out", o.Brill.HeldOut)
	if !slices.Contains(Methods(), o.Brill.First) {
		lines = append(lines, o.sources("first tagger", o.Brill.First)...)
	}
	return lines
}

func trainBrill(in model.Input, o *TrainOptions) (trained model.Method, err error) {
	b := brill.Options{MaxRules: *o.Brill.MaxRules, Threshold: *o.Brill.Threshold, Penalty: *o.Brill.Penalty, Immediate: o.Brill.Immediate}
	if o.Brill.HeldOut != "" {
		// A fault in it should not wait for the end of training.
		if b.HeldOut, err = corpus.Files([]string{o.Brill.HeldOut}, o.corpusOptions()).All(); err != nil {
			return nil, err
		}
	}
	options := *o
	options.Method = cmp.Or(o.Brill.First, frequent)
	switch first, notMethod := findMethod(options.Method); {
	case o.Brill.FirstTag != "":
		b.FirstName = brill.FixedName
		b.First, err = brill.Fixed(in, o.Brill.FirstTag)
	case notMethod == nil:
		b.FirstName = first.name
		b.TrainFirst = func(in model.Input) (model.Method, error) { return first.train(in, &options) }
	default:
		b.FirstName, b.First, err = openFirst(in, o)
	}
	if err != nil {
		return nil, err
	}
	return brill.Train(in, b)
}

// openFirst reads a first tagger, and binds its own lexicon and the new one.
func openFirst(in model.Input, o *TrainOptions) (string, model.Method, error) {
	m, err := OpenModel(o.Brill.First, o.Env)
	if errors.Is(err, os.ErrNotExist) {
		others := methodNames(func(m method) bool { return m.name != brillName })
		err = fmt.Errorf("`Brill.First`: %s is neither a file nor one of %s", o.Brill.First, strings.Join(others, ", "))
	}
	if err != nil {
		return "", nil, err
	}
	if m, err = m.bind(in.Lexicon); err != nil {
		return "", nil, err
	}
	_, method, err := m.plan(DefaultBudget)
	return m.saved.Method, method, err
}

func decodeBrill(data []byte, tags *model.Tagset) (model.Method, error) {
	return brill.Decode(data, tags, func(name string, data []byte, tags *model.Tagset) (model.Method, error) {
		first, err := findMethod(name)
		if err != nil {
			return nil, err
		}
		return first.decode(data, tags)
	})
}

func (m *Model) asBrill() (*brill.Model, error) {
	b, ok := m.method.(*brill.Model)
	if !ok {
		return nil, fmt.Errorf("the model's method is %s, and only brill has transformation rules", m.saved.Method)
	}
	return b, nil
}

// WriteBrillRules writes a brill model's rules as text, one a line and in order.
func (m *Model) WriteBrillRules(w io.Writer) error {
	b, err := m.asBrill()
	if err != nil {
		return err
	}
	return b.WriteRules(w)
}

// WithBrillRules returns a brill model with the rules in the file at path, in place
// of its own.
func (m *Model) WithBrillRules(path string, env Env) (*Model, error) {
	b, err := m.asBrill()
	if err != nil {
		return nil, err
	}
	if b, err = b.WithRules(path, env.text()); err != nil {
		return nil, err
	}
	edited := *m
	edited.saved.Provenance = slices.Concat(m.saved.Provenance, env.sources("brill rules", path))
	return &edited, edited.adopt(b)
}
