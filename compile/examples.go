package compile

import (
	"github.com/fstag/fstag/internal/compile/examples"
	"github.com/fstag/fstag/internal/compile/model"
)

func examplesOptions(o *TrainOptions) examples.Options {
	return examples.Options{Options: o.Words.counting(), Left: *o.Window.Left, Right: *o.Window.Right, OwnWords: valueOr(o.OwnWords, examples.DefaultOwnWords)}
}

func examplesSettings(o *TrainOptions) (string, error) {
	return o.windowFlags(), examplesOptions(o).Check()
}

func trainExamples(in model.Input, o *TrainOptions) (model.Method, error) {
	return examples.Train(in, examplesOptions(o))
}
