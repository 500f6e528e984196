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
	// settings checks the method's own options, and spells them out as flags.
	settings func(o *TrainOptions) (string, error)
	train    func(in model.Input, o *TrainOptions) (model.Method, error)
	decode   decodeFunc
}

type decodeFunc func(data []byte, tags *model.Tagset) (model.Method, error)

// bestUnsupervised names the method that learns best from untagged text.
const bestUnsupervised = "hmm"

// methods lists the methods, the default first.
func methods() []method {
	return []method{
		{maxentName, false, maxentSettings, trainMaxent, decoder(maxent.Decode)},
		{"window", true, windowSettings, trainWindow, decoder(window.Decode)},
		{"light", true, windowSettings, trainWindow, decoder(window.Decode)},
		{"hmm", true, hmmSettings, trainHMM, decoder(hmm.Decode)},
		{brillName, false, brillSettings, trainBrill, decodeBrill},
		{"examples", false, examplesSettings, trainExamples, decoder(examples.Decode)},
		{frequent, false, frequentSettings, trainFrequent, decoder(wordclass.Decode)},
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
