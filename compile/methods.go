package compile

import (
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
	// flags spells out the method's own options, for a model's provenance.
	flags  func(o *TrainOptions) string
	train  func(in model.Input, o *TrainOptions) (model.Method, error)
	decode decodeFunc
}

type decodeFunc func(data []byte, tags *model.Tagset) (model.Method, error)

// The names of the methods that are asked for by name.
const (
	maxentName = "maxent"
	brillName  = "brill"
	// frequent gives each word its most frequent tag.
	frequent = "frequent"
	// bestUnsupervised learns best from untagged text.
	bestUnsupervised = "hmm"
)

// methods lists the methods, the default first.
func methods() []method {
	return []method{
		{maxentName, false, maxentFlags, trainMaxent, decoder(maxent.Decode)},
		{"window", true, windowFlags, trainWindow, decoder(window.Decode)},
		{"light", true, windowFlags, trainWindow, decoder(window.Decode)},
		{"hmm", true, hmmFlags, trainHMM, decoder(hmm.Decode)},
		{brillName, false, brillFlags, trainBrill, decodeBrill},
		{"examples", false, windowFlags, trainExamples, decoder(examples.Decode)},
		{frequent, false, wordFlags, trainFrequent, decoder(wordclass.Decode)},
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

func maxentFlags(o *TrainOptions) string { return fmt.Sprint(" --size ", o.Maxent.Size) }

func trainMaxent(in model.Input, o *TrainOptions) (model.Method, error) {
	return maxent.Train(in, maxent.Options(o.Maxent))
}

func trainFrequent(in model.Input, o *TrainOptions) (model.Method, error) {
	return wordclass.Train(in, o.Words.counting())
}

func windowFlags(o *TrainOptions) string {
	return fmt.Sprintf(" --left %d --right %d%s", *o.Window.Left, *o.Window.Right, countFlags(o))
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
