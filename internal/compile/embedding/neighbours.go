package embedding

import (
	"math"
	"slices"

	"github.com/fstag/fstag/internal/compile/corpus"
	"github.com/fstag/fstag/internal/compile/learn"
	"github.com/fstag/fstag/internal/compile/wordcount"
	"github.com/fstag/fstag/internal/fstfile/wordform"
)

// position is a place beside a word where neighbours are counted.
type position struct {
	offset int
	// words is how many of the commonest words have a column of their own there.
	words  int
	weight float32
}

var positions = [...]position{{-1, 1000, 1}, {1, 1000, 1}, {-2, 100, 0.5}, {2, 100, 0.5}}

// maxClasses bounds the classes of neighbours. Higher ones are counted as the last.
const maxClasses = 80

// column numbers a kind of neighbour at one position.
type column uint16

// row is a sparse vector.
type row struct {
	columns []column
	values  []float32
}

// counter counts the neighbours of one word. It lists them one by one until a count for
// each column would take less room.
type counter struct {
	listed []column
	counts []uint32
}

func (c *counter) add(col column, columns int) {
	if c.counts != nil {
		c.counts[col]++
	} else if c.listed = append(c.listed, col); len(c.listed) >= columns {
		c.countListed(make([]uint32, columns))
	}
}

// countListed replaces the list by counts, which start as zeros.
func (c *counter) countListed(counts []uint32) {
	for _, col := range c.listed {
		counts[col]++
	}
	c.listed, c.counts = nil, counts
}

// row returns the square root of each count, times the weight of its column, scaled to
// unit length. scratch has room for the counts.
func (c *counter) row(weights []float32, scratch []uint32) (r row) {
	if c.counts == nil {
		clear(scratch)
		c.countListed(scratch)
	}
	for col, count := range c.counts {
		if count > 0 {
			r.columns, r.values = append(r.columns, column(col)), append(r.values, weights[col]*float32(math.Sqrt(float64(count))))
		}
	}
	learn.Normalize(r.values)
	return r
}

// token is a form of the text, as the counting needs it.
type token struct {
	// rank is the place of its lower-case form among the words, or their number if it is
	// not one of them.
	rank  int32
	class int32
}

// countNeighbours returns a row for each word, and the number of columns.
func countNeighbours(text corpus.Source, v wordcount.Counts, words []Word, classOf func(string) int) ([]row, int, error) {
	// Each position has a column for the boundary, then those of classes and of words.
	var starts [len(positions)]int
	var weights []float32
	for i, p := range positions {
		starts[i] = len(weights)
		weights = append(weights, slices.Repeat([]float32{p.weight}, 1+maxClasses+p.words)...)
	}
	ranks := make(map[string]int32, len(words))
	for i, w := range words {
		ranks[w.Form] = int32(i)
	}
	describe := func(form string) token {
		rank, ok := ranks[wordform.Fold(form)]
		if !ok {
			rank = int32(len(words))
		}
		return token{rank, int32(min(classOf(form), maxClasses-1))}
	}
	known := make(map[string]token, len(v))
	for form, usage := range v {
		if usage.All > 1 {
			known[form] = describe(form)
		}
	}
	counters := make([]counter, len(words))
	var tokens []token
	err := text(func(s corpus.Sentence) error {
		tokens = tokens[:0]
		for _, t := range s.Tokens {
			described, ok := known[t.Form]
			if !ok {
				described = describe(t.Form)
			}
			tokens = append(tokens, described)
		}
		for at, t := range tokens {
			if int(t.rank) == len(words) {
				continue
			}
			for i, p := range positions {
				col := starts[i]
				if beside := at + p.offset; 0 <= beside && beside < len(tokens) {
					if n := tokens[beside]; int(n.rank) < min(p.words, len(words)) {
						col += 1 + maxClasses + int(n.rank)
					} else {
						col += 1 + int(n.class)
					}
				}
				counters[t.rank].add(column(col), len(weights))
			}
		}
		return nil
	})
	rows, scratch := make([]row, len(words)), make([]uint32, len(weights))
	for i := range counters {
		rows[i], counters[i] = counters[i].row(weights, scratch), counter{}
	}
	return rows, len(weights), err
}
