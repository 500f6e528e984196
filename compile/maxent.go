package compile

import (
	"fmt"

	"github.com/fstag/fstag/internal/compile/maxent"
	"github.com/fstag/fstag/internal/compile/model"
)

const maxentName = "maxent"

// MaxentOptions are the settings of the maxent method.
type MaxentOptions struct {
	// Size, from 1 to 8, trades the size of the machine for accuracy. Each step about
	// doubles its tables.
	Size int
}

func maxentSettings(o *TrainOptions) (string, error) {
	return fmt.Sprint(" --size ", o.Maxent.Size), maxent.Options(o.Maxent).Check()
}

func trainMaxent(in model.Input, o *TrainOptions) (model.Method, error) {
	return maxent.Train(in, maxent.Options(o.Maxent))
}
