package window

import (
	"slices"

	"github.com/fstag/fstag/internal/compile/wordclass"
	"github.com/fstag/fstag/internal/fstfile"
)

// How many sightings the narrower windows count for, beside a window's own.
const (
	// narrowPrior is for windows with one or two neighbours, and widePrior for more.
	narrowPrior, widePrior = 4, 10
	// contextPrior is for the counts that ignore the centre's class.
	contextPrior = 20
)

// shares holds a number for each tag of a window's centre, in the class's order.
type shares []float64

// normalize scales p to sum to 1, if it can.
func (p shares) normalize() shares {
	sum := 0.0
	for _, x := range p {
		sum += x
	}
	for i := range p {
		if sum > 0 {
			p[i] /= sum
		}
	}
	return p
}

// best returns the index of the first of the largest.
func (p shares) best() int { return slices.Index(p, slices.Max(p)) }

// scorer gives the probabilities of a window's tags: its counts, smoothed by
// those of the narrower windows in it.
type scorer struct {
	*trainer
	// lexical holds each class's probabilities out of context.
	lexical []shares
}

func (t *trainer) newScorer() *scorer {
	sc := &scorer{trainer: t, lexical: make([]shares, len(t.classes.Sets))}
	var sums []wordclass.Weights
	if sc.keyedByClass() {
		sums = t.words.ByClass(t.classes)
	}
	for class, set := range t.classes.Sets {
		for _, tag := range set {
			const floor = 1e-3
			n := t.seen[span{}].cells[window{}.with(tag)]
			if sc.keyedByClass() {
				n = sums[class].Of(tag)
			}
			sc.lexical[class] = append(sc.lexical[class], n+floor)
		}
		sc.lexical[class].normalize()
	}
	return sc
}

func (sc *scorer) score(s span, w window) shares {
	if s == (span{}) {
		return slices.Clone(sc.lexical[w[centre]])
	}
	w = w.cut(s)
	p, c := sc.prior(s, w), sc.seen[s]
	weight := float64(narrowPrior)
	if s.neighbours() > 2 {
		weight = widePrior
	}
	for i := range p {
		p[i] *= weight
	}
	for i, cell := range sc.cellsOf(w) {
		if sc.keyedByClass() {
			p[i] += c.tagged[taggedWindow{w, fstfile.Tag(cell[centre])}]
		} else {
			p[i] += c.cells[cell]
		}
	}
	return p.normalize()
}

// prior predicts the tags of w from the narrower windows in it.
func (sc *scorer) prior(s span, w window) shares {
	p := sc.score(s.narrower(), w)
	switch {
	case s == span{1, 1}:
		for i, right := range sc.score(span{0, 1}, w) {
			p[i] *= right / sc.lexical[w[centre]][i]
		}
	case sc.keyedByClass():
		for i, tag := range sc.classes.Sets[w[centre]] {
			p[i] *= sc.inContext(s, w, tag) / sc.inContext(s.narrower(), w, tag)
		}
	}
	return p.normalize()
}

// inContext is in proportion to the probability of tag between the neighbours
// in w, whatever the centre's class.
func (sc *scorer) inContext(s span, w window, tag fstfile.Tag) float64 {
	n := sc.seen[s].cells[w.cut(s).with(tag)]
	if s == (span{}) {
		return (n + 1) / sc.total
	}
	return (n + contextPrior*sc.inContext(s.narrower(), w, tag)) / (sc.seen[s].contexts[w.cut(s).with(fstfile.Boundary)] + contextPrior)
}
