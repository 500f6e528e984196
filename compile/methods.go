package compile

import (
	"errors"
	"fmt"
	"strings"

	"github.com/fstag/fstag/internal/compile/examples"
	"github.com/fstag/fstag/internal/compile/hmm"
	"github.com/fstag/fstag/internal/compile/maxent"
	"github.com/fstag/fstag/internal/compile/model"
	"github.com/fstag/fstag/internal/compile/window"
	"github.com/fstag/fstag/internal/compile/wordclass"
)

// method ties a training method's package to its name and its options.
type method struct {
	name string
	// unsupervised is set if the method can also learn from untagged text.
	unsupervised bool
	train        func(in model.Input, o *TrainOptions) (model.Method, error)
	decode       decodeFunc
}

type decodeFunc func(data []byte, tags *model.Tagset) (model.Method, error)

// The names of the methods that are asked for by name.
const (
	maxentName = "maxent"
	brillName  = "brill"
	// frequent gives each word its most frequent tag.
	frequent = "frequent"
	// hmmName learns best from untagged text.
	hmmName = "hmm"
)

// methods lists the methods, the default first.
func methods() []method {
	return []method{
		{maxentName, false, trainMaxent, decoder(maxent.Decode)},
		{"window", true, trainWindow, decoder(window.Decode)},
		{"light", true, trainWindow, decoder(window.Decode)},
		{hmmName, true, trainHMM, decoder(hmm.Decode)},
		{brillName, false, trainBrill, decodeBrill},
		{"examples", false, trainExamples, decoder(examples.Decode)},
		{frequent, false, trainFrequent, decoder(wordclass.Decode)},
	}
}

// decoder adapts the Decode function of a method's package.
func decoder[M model.Method](decode func([]byte, *model.Tagset) (M, error)) decodeFunc {
	return func(data []byte, tags *model.Tagset) (model.Method, error) { return decode(data, tags) }
}

// Methods returns the names of the training methods, the default first.
func Methods() []string { return methodNames(func(method) bool { return true }) }

func methodNames(keep func(method) bool) []string {
	var names []string
	for _, m := range methods() {
		if keep(m) {
			names = append(names, m.name)
		}
	}
	return names
}

func findMethod(name string) (method, error) {
	for _, m := range methods() {
		if m.name == name {
			return m, nil
		}
	}
	return method{}, fmt.Errorf("unknown method %q; use one of %s", name, strings.Join(Methods(), ", "))
}

func trainMaxent(in model.Input, o *TrainOptions) (model.Method, error) {
	return maxent.Train(in, maxent.Options(o.Maxent))
}

func trainFrequent(in model.Input, o *TrainOptions) (model.Method, error) {
	return wordclass.Train(in, o.Words.counting())
}

func trainWindow(in model.Input, o *TrainOptions) (model.Method, error) {
	return window.Train(in, window.Options{
		Options: o.counting(), Light: o.Method == "light",
		Left: *o.Window.Left, Right: *o.Window.Right, OwnWords: valueOr(o.OwnWords, window.Auto), Rounds: valueOr(o.Rounds, window.Auto),
	})
}

func trainExamples(in model.Input, o *TrainOptions) (model.Method, error) {
	own := valueOr(o.OwnWords, examples.DefaultOwnWords)
	return examples.Train(in, examples.Options{Options: o.counting(), Left: *o.Window.Left, Right: *o.Window.Right, OwnWords: own})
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

func (o WordOptions) counting() wordclass.Options {
	return wordclass.Options{OpenTags: o.OpenTags, DropRare: o.DropRare}
}

// counting returns the settings of the methods that can learn from untagged text.
func (o *TrainOptions) counting() wordclass.Options {
	c := o.Words.counting()
	c.Published = o.Published
	return c
}
