package segmenter

import (
	"math"

	"github.com/fstag/fstag/internal/compile/learn"
	"github.com/fstag/fstag/internal/fstfile/tokenfile"
)

// The settings of AdaGrad, chosen on development data in five languages.
const (
	passes = 12
	// dropout is the share of an example's features that a step ignores.
	dropout = 0.15
	rate    = 0.1
)

const scale, places = tokenfile.WeightScale, int(tokenfile.Places)

// featureID numbers a feature that has weights.
type featureID int32

// placeWeights has a weight for each place. A feature that needs only one uses the first.
type placeWeights [places]float64

// descent fits the weights of a log-linear model.
type descent struct{ *learn.AdaGrad }

// fit has take learn from each of n examples several times, and returns the weights of each feature.
func fit(features, n int, take func(d *descent, example int)) []placeWeights {
	d := descent{learn.NewAdaGrad(features*places, rate, 1)}
	weights := make([]placeWeights, features)
	for i, w := range d.Fit(n, passes, 1, func(i int) { take(&d, i) }, func(int) bool { return true }) {
		weights[i/places][i%places] = float64(w)
	}
	return weights
}

// weights returns those of a feature so far, by place.
func (d *descent) weights(f featureID) []float32 { return d.Weights[int(f)*places:][:places] }

// step moves one weight against its gradient.
func (d *descent) step(f featureID, p tokenfile.Place, gradient float64) {
	d.Step(int32(f)*int32(places)+int32(p), float32(gradient))
}

// negligible is a gradient that is not worth a step.
const negligible = 1e-3

// exp returns nearly e to a power, which it keeps within 30 of 0. Unlike math.Exp, it gives
// the same bits on every amd64 processor.
func exp(x float64) float64 {
	x = min(max(x, -30), 30) / 64
	y := 1 + x*(1+x*(1.0/2+x*(1.0/6+x*(1.0/24+x/120))))
	for range 6 {
		y *= y
	}
	return y
}

// quantize returns a weight as a model stores it.
func quantize(w float64) int16 { return int16(math.Round(min(max(w*scale, -maxWeight), maxWeight))) }

// maxWeight keeps the sum of a unit's weights within 16 bits, once each is made positive.
const maxWeight = 2000
