// Package ngram stores numbers for runs of up to three tags.
package ngram

import (
	"iter"
	"maps"
	"slices"

	"github.com/fstag/fstag/internal/fstfile"
)

// Gram is a run of tags. A shorter run has Boundary in its first places.
type Gram [3]fstfile.Tag

// Of returns the gram that ends in the given tags.
func Of(tags ...fstfile.Tag) (g Gram) {
	copy(g[len(g)-len(tags):], tags)
	return g
}

// Last keeps the last n tags.
func (g Gram) Last(n int) Gram { return Of(g[len(g)-n:]...) }

// maxDense keeps an array to 16 MB. Larger tagsets use few of their trigrams.
const maxDense = 1 << 21

// Table holds a number for each gram of one length, at first 0. It is an array
// where that is small, and a map otherwise.
type Table struct {
	tags   uint64
	dense  []float64
	sparse map[uint64]float64
}

// NewTable makes a table for grams of the given length over so many tags.
func NewTable(length, tags int) *Table {
	t, cells := &Table{tags: uint64(tags)}, uint64(1)
	for range length {
		cells *= t.tags
	}
	if cells <= maxDense {
		t.dense = make([]float64, cells)
	} else {
		t.sparse = map[uint64]float64{}
	}
	return t
}

func (t *Table) index(g Gram) uint64 {
	return (uint64(g[0])*t.tags+uint64(g[1]))*t.tags + uint64(g[2])
}

// At returns the number for g.
func (t *Table) At(g Gram) float64 {
	if t.dense != nil {
		return t.dense[t.index(g)]
	}
	return t.sparse[t.index(g)]
}

// Add raises the number for g.
func (t *Table) Add(g Gram, n float64) {
	if t.dense != nil {
		t.dense[t.index(g)] += n
	} else {
		t.sparse[t.index(g)] += n
	}
}

// All yields the grams whose numbers are not 0, in order.
func (t *Table) All() iter.Seq2[Gram, float64] {
	return func(yield func(Gram, float64) bool) {
		visit := func(i uint64, n float64) bool {
			return n == 0 || yield(Gram{fstfile.Tag(i / t.tags / t.tags), fstfile.Tag(i / t.tags % t.tags), fstfile.Tag(i % t.tags)}, n)
		}
		for i, n := range t.dense {
			if !visit(uint64(i), n) {
				return
			}
		}
		for _, i := range slices.Sorted(maps.Keys(t.sparse)) {
			if !visit(i, t.sparse[i]) {
				return
			}
		}
	}
}

// AddTable adds all the numbers of more.
func (t *Table) AddTable(more *Table) {
	for g, n := range more.All() {
		t.Add(g, n)
	}
}
