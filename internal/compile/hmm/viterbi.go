package hmm

import (
	"fmt"
	"math"
	"slices"

	"github.com/fstag/fstag/internal/compile/ngram"
	"github.com/fstag/fstag/internal/fstfile"
)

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
