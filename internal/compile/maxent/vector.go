package maxent

import (
	"slices"

	"github.com/fstag/fstag/internal/compile/learn"
)

// softmax turns scores into probabilities.
func softmax(scores []float32) {
	best := slices.Max(scores)
	var sum float32
	for i, s := range scores {
		scores[i] = decay(best - s)
		sum += scores[i]
	}
	for i := range scores {
		scores[i] /= sum
	}
}

// decay returns nearly exp(-x) for x ≥ 0. Unlike math.Exp, it gives the same
// bits on every amd64 processor.
func decay(x float32) float32 {
	if x > 16 {
		return 0
	}
	x /= 16
	y := 1 - x*(1-x*(1.0/2-x*(1.0/6-x*(1.0/24-x/120))))
	y *= y
	y *= y
	y *= y
	return y * y
}

// mean is a running weighted mean of vectors.
type mean struct {
	sum    []float32
	weight float32
}

func (m *mean) add(v []float32, weight float32) {
	if m.sum == nil {
		m.sum = make([]float32, len(v))
	}
	learn.AddScaled(m.sum, v, weight)
	m.weight += weight
}

// addTo adds the mean to v, and returns v.
func (m *mean) addTo(v []float32) []float32 {
	for i, x := range m.sum {
		v[i] += x / m.weight
	}
	return v
}
