package embedding

import (
	"math/rand/v2"

	"gonum.org/v1/gonum/mat"

	"github.com/fstag/fstag/internal/compile/learn"
)

const (
	// fittedWords is how many of the commonest words choose the axes. The rows of rarer
	// words are mostly noise.
	fittedWords = 20_000
	// width has some axes to spare, which makes the leading ones converge in few iterations.
	width      = Dimensions + 16
	iterations = 4
)

// reduce projects the rows on their principal axes, which it finds by subspace iteration
// from a seeded start (Halko, Martinsson and Tropp, 2011). The results have unit length.
func reduce(rows []row, columns int) [][]float32 {
	random := rand.New(rand.NewPCG(1, 3))
	axes := make(matrix, columns*width)
	for i := range axes {
		axes[i] = random.Float32() - 0.5
	}
	fitted := rows[:min(len(rows), fittedWords)]
	for range iterations {
		axes = orthonormal(timesGram(fitted, axes))
	}
	vectors := make([][]float32, len(rows))
	projected := make([]float32, width)
	for i, r := range rows {
		r.project(projected, axes)
		// All rows are positive, so the first axis is their mean and tells none apart.
		vectors[i] = append([]float32(nil), projected[1:1+Dimensions]...)
		learn.Normalize(vectors[i])
	}
	return vectors
}

// matrix has a row of width numbers for each column of the counts.
type matrix []float32

func (m matrix) row(c column) []float32 { return m[int(c)*width:][:width] }

// project sets dst to the row times m.
func (r row) project(dst []float32, m matrix) {
	clear(dst)
	for i, c := range r.columns {
		learn.AddScaled(dst, m.row(c), r.values[i])
	}
}

// timesGram returns AᵀA times m, where A has the given rows.
func timesGram(rows []row, m matrix) matrix {
	product, projected := make(matrix, len(m)), make([]float32, width)
	for _, r := range rows {
		r.project(projected, m)
		for i, c := range r.columns {
			learn.AddScaled(product.row(c), projected, r.values[i])
		}
	}
	return product
}

// orthonormal returns the left singular vectors of m, the leading one first.
func orthonormal(m matrix) matrix {
	wide := make([]float64, len(m))
	for i, x := range m {
		wide[i] = float64(x)
	}
	var svd mat.SVD
	if !svd.Factorize(mat.NewDense(len(m)/width, width, wide), mat.SVDThinU) {
		return m
	}
	var u mat.Dense
	svd.UTo(&u)
	for i := range m {
		m[i] = float32(u.At(i/width, i%width))
	}
	return m
}
