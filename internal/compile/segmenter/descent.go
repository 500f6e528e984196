package segmenter

import (
	"math"
	"math/rand/v2"

	"github.com/fstag/fstag/internal/fstfile"
)

// The settings of AdaGrad, chosen on development data in five languages.
const (
	passes = 12
	// dropout is the share of an example's features that a step ignores.
	dropout = 0.15
	rate    = 0.1
	// damping keeps the first steps of a rare feature small.
	damping = 0.1
)

const scale = fstfile.WeightScale

// featureID numbers a feature that has weights.
type featureID int32

// numbering gives each feature its number.
type numbering[F comparable] map[F]featureID

func (n numbering[F]) of(f F) featureID {
	id, ok := n[f]
	if !ok {
		id = featureID(len(n))
		n[f] = id
	}
	return id
}

// placeWeights has a weight for each place. A feature that needs only one uses the first.
type placeWeights [fstfile.Places]float64

// descent fits the weights of a log-linear model.
type descent struct {
	weights, squares []placeWeights
	random           *rand.Rand
}

// fit has learn take each of n examples several times, and returns the mean weights of the later passes.
func fit(features, n int, learn func(d *descent, example int)) []placeWeights {
	d := descent{make([]placeWeights, features), make([]placeWeights, features), rand.New(rand.NewPCG(1, 1))}
	mean := make([]placeWeights, features)
	for pass := range passes {
		for _, i := range d.random.Perm(n) {
			learn(&d, i)
		}
		for f := 0; f < features && pass >= passes/2; f++ {
			for p, w := range d.weights[f] {
				mean[f][p] += w / (passes - passes/2)
			}
		}
	}
	return mean
}

// step moves one weight against its gradient.
func (d *descent) step(f featureID, p fstfile.Place, gradient float64) {
	d.squares[f][p] += gradient * gradient
	d.weights[f][p] -= rate * gradient / math.Sqrt(d.squares[f][p]+damping)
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
