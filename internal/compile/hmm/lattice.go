package hmm

import (
	"math"

	"github.com/fstag/fstag/internal/compile/ngram"
	"github.com/fstag/fstag/internal/compile/wordclass"
	"github.com/fstag/fstag/internal/fstfile"
)

var boundary = wordclass.Weights{{Tag: fstfile.Boundary, Value: 1}}

// lattice lays out the paths through one sentence. It has a column for the
// start, one for each word and one for the end. A cell of a column is a tag of
// that word and, for trigrams, a tag of the word before.
type lattice struct {
	*transitions
	columns []wordclass.Weights
	// The cells of column i are numbered from starts[i] to starts[i+1].
	starts []int
}

// reset lays out a sentence of so many words, with the given emissions.
func (l *lattice) reset(t *transitions, words int, emissions func(i int) wordclass.Weights) {
	l.transitions, l.columns, l.starts = t, append(l.columns[:0], boundary), append(l.starts[:0], 0)
	for i := range words {
		l.columns = append(l.columns, emissions(i))
	}
	l.columns = append(l.columns, boundary)
	for i, column := range l.columns {
		l.starts = append(l.starts, l.starts[i]+len(l.remembered(i))*len(column))
	}
}

func (m *Model) lattice(words []string) *lattice {
	l := &lattice{}
	l.reset(m.transitions, len(words), func(i int) wordclass.Weights { return m.emissions.Find(words[i]) })
	return l
}

// remembered returns the earlier tags that the cells of column i tell apart.
func (l *lattice) remembered(i int) wordclass.Weights {
	if i == 0 || l.order < maxOrder {
		return boundary
	}
	return l.columns[i-1]
}

func (l *lattice) cells() int { return l.starts[len(l.columns)] }

// choice returns the index, in column i, of the tag of a cell.
func (l *lattice) choice(i, cell int) int { return (cell - l.starts[i]) % len(l.columns[i]) }

// arcs visits every step into column i from a cell that is alive.
func (l *lattice) arcs(i int, alive func(cell int) bool, visit func(from, to int, g ngram.Gram, emission float64)) {
	from := l.starts[i-1]
	for _, a := range l.remembered(i - 1) {
		for j, b := range l.columns[i-1] {
			first := l.starts[i]
			if l.order == maxOrder {
				first += j * len(l.columns[i])
			}
			if alive(from) {
				for k, c := range l.columns[i] {
					visit(from, first+k, ngram.Gram{a.Tag, b.Tag, c.Tag}, c.Value)
				}
			}
			from++
		}
	}
}

// sums holds the forward probabilities of a lattice, scaled to sum to 1 in each column.
type sums struct {
	alpha, scales []float64
	// stuck marks the columns that no path reaches. The sums go on into them as
	// if every transition were certain.
	stuck []bool
	// log is the logarithm of the probability of the sentence, less those steps.
	log float64
}

func (s *sums) alive(cell int) bool { return s.alpha[cell] > 0 }

// step returns the probability of a transition into column i.
func (s *sums) step(l *lattice, i int, g ngram.Gram) float64 {
	if s.stuck[i] {
		return 1
	}
	return l.probability(g)
}

func (s *sums) forward(l *lattice) {
	s.alpha, s.scales, s.stuck = zeroed(s.alpha, l.cells()), zeroed(s.scales, len(l.columns)), zeroed(s.stuck, len(l.columns))
	s.alpha[0], s.log = 1, 0
	for i := 1; i < len(l.columns); i++ {
		add := func(from, to int, g ngram.Gram, emission float64) {
			p := s.alpha[from] * s.step(l, i, g) * emission
			s.alpha[to] += p
			s.scales[i] += p
		}
		if l.arcs(i, s.alive, add); s.scales[i] == 0 {
			s.stuck[i] = true
			l.arcs(i, s.alive, add)
		}
		for cell := l.starts[i]; cell < l.starts[i+1]; cell++ {
			s.alpha[cell] /= s.scales[i]
		}
		s.log += math.Log(s.scales[i])
	}
}

// zeroed returns n zeros, in the memory of s if it has room.
func zeroed[T any](s []T, n int) []T { return append(s[:0], make([]T, n)...) }
