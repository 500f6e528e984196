// Package learn holds the numerical methods that the trainers share. Each gives the same
// result on any number of cores.
package learn

import (
	"math"

	"gonum.org/v1/gonum/blas/gonum"
)

// Sqrt returns the square root of x.
func Sqrt(x float32) float32 { return float32(math.Sqrt(float64(x))) }

// AddScaled adds scale times x to sum. It has vector instructions, but no sum across
// elements whose order could vary.
func AddScaled(sum, x []float32, scale float32) {
	gonum.Implementation{}.Saxpy(len(x), scale, x, 1, sum, 1)
}

// Dot returns the product of two vectors. It keeps four sums, so that no addition waits for the one before.
func Dot(x, y []float32) float32 {
	var a, b, c, d float32
	for ; len(x) >= 4 && len(y) >= 4; x, y = x[4:], y[4:] {
		a, b, c, d = a+x[0]*y[0], b+x[1]*y[1], c+x[2]*y[2], d+x[3]*y[3]
	}
	for i := range x {
		a += x[i] * y[i]
	}
	return a + b + c + d
}

// Normalize scales v to unit length, unless it is all zeros.
func Normalize(v []float32) {
	var square float32
	for _, x := range v {
		square += x * x
	}
	for i := 0; i < len(v) && square > 0; i++ {
		v[i] /= Sqrt(square)
	}
}
