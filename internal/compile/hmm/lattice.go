package hmm

import (
	"fmt"
	"math"
	"slices"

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

// logZero stands for the logarithm of 0 while decoding. It is far below any
// other, yet finite, so that where all paths are impossible the one with the
// fewest impossible steps wins.
const logZero = -1e5

// Beam prunes Viterbi's search after each word. The zero value prunes nothing.
type Beam struct {
	// Ratio, if not 0, drops the paths that are so many times less likely than the best.
	Ratio float64
	// States, if not 0, keeps only so many of the best paths.
	States int
}

// Check reports a setting that is out of range.
func (b Beam) Check() error {
	switch {
	case b.Ratio != 0 && !(b.Ratio >= 1):
		return fmt.Errorf("`Beam.Ratio` is %v; it must be 1 or more, such as 1000", b.Ratio)
	case b.States < 0:
		return fmt.Errorf("`Beam.States` is %d; it must be 1 or more", b.States)
	}
	return nil
}

func (b Beam) prune(scores []float64) {
	if b.Ratio > 0 {
		least := slices.Max(scores) - math.Log(max(b.Ratio, 1))
		for i, score := range scores {
			if score < least {
				scores[i] = math.Inf(-1)
			}
		}
	}
	if b.States > 0 && b.States < len(scores) {
		kept := slices.Sorted(slices.Values(scores))[len(scores)-b.States:]
		for i, score := range scores {
			if k, ok := slices.BinarySearch(kept, score); ok {
				kept = slices.Delete(kept, k, k+1)
			} else {
				scores[i] = math.Inf(-1)
			}
		}
	}
}

// WithBeam returns the model with a beam for Tag and LogProbabilities.
func (m *Model) WithBeam(beam Beam) *Model {
	with := *m
	with.beam = beam
	return &with
}

// Tag implements model.Method. With no beam, it finds the likeliest path.
func (m *Model) Tag(words []string) []fstfile.Tag {
	tags, _ := m.lattice(words).viterbi(m.beam)
	return tags
}

// LogProbabilities returns the natural logarithms of the probabilities of Tag's
// path and of all paths together. That of 0 is -Inf.
func (m *Model) LogProbabilities(words []string) (path, sentence float64) {
	l := m.lattice(words)
	_, path = l.viterbi(m.beam)
	var s sums
	if s.forward(l); slices.Contains(s.stuck, true) {
		return path, math.Inf(-1)
	}
	return path, s.log
}

// viterbi returns the best path and the logarithm of its probability.
func (l *lattice) viterbi(beam Beam) ([]fstfile.Tag, float64) {
	scores, back := slices.Repeat([]float64{math.Inf(-1)}, l.cells()), make([]int, l.cells())
	scores[0] = 0
	alive := func(cell int) bool { return !math.IsInf(scores[cell], -1) }
	for i := 1; i < len(l.columns); i++ {
		l.arcs(i, alive, func(from, to int, g ngram.Gram, emission float64) {
			if score := scores[from] + max(logZero, math.Log(l.probability(g)*emission)); score > scores[to] {
				scores[to], back[to] = score, from
			}
		})
		beam.prune(scores[l.starts[i]:l.starts[i+1]])
	}
	last := len(l.columns) - 1
	cell := l.starts[last] + slices.Index(scores[l.starts[last]:], slices.Max(scores[l.starts[last]:]))
	tags, log := make([]fstfile.Tag, len(l.columns)), scores[cell]
	for i := last; i > 0; i, cell = i-1, back[cell] {
		tags[i] = l.columns[i][l.choice(i, cell)].Tag
		if scores[cell]-scores[back[cell]] < logZero/2 {
			log = math.Inf(-1)
		}
	}
	return tags[1:last], log
}

// FormatProbability writes a probability, given its natural logarithm, with six
// digits and an exponent of any size.
func FormatProbability(log float64) string {
	if math.IsInf(log, -1) {
		return "0"
	}
	exponent := math.Floor(log / math.Ln10)
	mantissa := round(math.Exp(log - exponent*math.Ln10))
	if mantissa >= 10 {
		mantissa, exponent = 1, exponent+1
	}
	return fmt.Sprintf("%.5fe%+03.0f", mantissa, exponent)
}
