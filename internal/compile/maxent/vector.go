package maxent

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/blas/gonum"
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

func sqrt(x float32) float32 { return float32(math.Sqrt(float64(x))) }

// addScaled adds scale times x to sum. It has vector instructions, but no sum across
// elements whose order could vary.
func addScaled(sum, x []float32, scale float32) {
	gonum.Implementation{}.Saxpy(len(x), scale, x, 1, sum, 1)
}

// dot keeps four sums, so that no addition waits for the one before.
func dot(x, y []float32) float32 {
	var a, b, c, d float32
	for ; len(x) >= 4 && len(y) >= 4; x, y = x[4:], y[4:] {
		a, b, c, d = a+x[0]*y[0], b+x[1]*y[1], c+x[2]*y[2], d+x[3]*y[3]
	}
	for i := range x {
		a += x[i] * y[i]
	}
	return a + b + c + d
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
	addScaled(m.sum, v, weight)
	m.weight += weight
}

// addTo adds the mean to v, and returns v.
func (m *mean) addTo(v []float32) []float32 {
	for i, x := range m.sum {
		v[i] += x / m.weight
	}
	return v
}
