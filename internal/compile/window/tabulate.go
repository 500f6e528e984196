package window

import (
	"math"
	"slices"

	"github.com/fstag/fstag/internal/compile/wordclass"
	"github.com/fstag/fstag/internal/fstfile"
)

const (
	// maxSummed is how many windows the light form's counts may have to decide.
	// Summing for so many takes a few seconds.
	maxSummed = 1 << 24
	// targetTransitions is the size, about 8 MB, to which training prunes its rows.
	targetTransitions = 1 << 22
	// highBar is how far the bar may rise before the rows that it prunes begin to matter.
	highBar = 64
)

// candidate is a window that may get a row.
type candidate struct {
	window window
	// expected is how often a text of the corpus's length will have it.
	expected float64
	p        shares
}

// tabulate makes the model. A window gets a row only if that mends enough
// errors of its back-off, and the bar rises until the machine is small.
func (t *trainer) tabulate() *Model {
	sc := t.newScorer()
	sc.sortSets()
	m := &Model{classes: t.classes, size: t.size}
	spans := t.size.backOff()[1:]
	if t.options.Light {
		s := t.size
		for s.neighbours() > maxLightNeighbours || countWindows(t.classes.Sets, s) > maxSummed {
			s = s.narrower()
		}
		m.light = newLight(s, t.seen[s].cells, t.classes.Tags.Len())
		spans = slices.DeleteFunc(spans, func(other span) bool { return compareSpans(other, s) <= 0 })
	}
	if len(spans) == 0 {
		return m
	}
	candidates := make([][]candidate, len(spans))
	for i, s := range spans {
		t.in.Progress("filling the table", i, len(spans))
		candidates[i] = sc.candidates(s)
	}
	d := newDiagram(t.size)
	base := m.base(d, window{}, 0)
	bare, _ := m.measure(d, base)
	for bar := 1.0; ; bar *= 2 {
		m.layers = nil
		for i, s := range spans {
			m.layers = append(m.layers, layer{s, m.choose(s, candidates[i], bar*t.leastGain(s))})
		}
		transitions, states := m.measure(d, m.overlayRows(d, base))
		if transitions <= bare+targetTransitions && states <= math.MaxUint16 || bar*t.leastGain(span{}) > t.total {
			t.in.Progress("filling the table", len(spans), len(spans))
			if bar >= highBar {
				t.in.Logf("note: with %d classes, only the commonest windows fit the machine; a lower `OwnWords`, `Window.Left` or `Window.Right` may be more accurate", len(t.classes.Sets)-1)
			}
			return m
		}
	}
}

// leastGain is how many errors a row must be expected to mend.
func (t *trainer) leastGain(s span) float64 {
	// The gains are shares of the corpus. Wide windows are mostly seen once, and mislead.
	const narrowGain, wideGain = 1e-7, 2.5e-6
	if s.neighbours() > 2 {
		return wideGain * t.total
	}
	return narrowGain * t.total
}

// sortSets puts each class's likeliest tag first: the last back-off, and the winner of ties.
func (sc *scorer) sortSets() {
	for class, set := range sc.classes.Sets {
		w := make(wordclass.Weights, len(set))
		for i, tag := range set {
			w[i] = wordclass.Weight{Tag: tag, Value: sc.lexical[class][i]}
		}
		for i, x := range w.Sort() {
			set[i], sc.lexical[class][i] = x.Tag, x.Value
		}
	}
}

// candidates scores the windows of span s that were seen or are likely, and
// have an ambiguous centre.
func (sc *scorer) candidates(s span) []candidate {
	expected := map[window]float64{}
	if s.neighbours() <= 2 {
		sc.likely(s.places(), window{}, 1, sc.byFrequency(), expected)
	}
	for w, n := range sc.seen[s].windows {
		if len(sc.classes.Sets[w[centre]]) > 1 {
			expected[w] = n
		}
	}
	candidates := make([]candidate, 0, len(expected))
	for w, n := range expected {
		candidates = append(candidates, candidate{w, n, sc.score(s, w)})
	}
	return candidates
}

// likely fills the given places of w in every way that chance alone would often
// give, and notes the expected counts.
func (sc *scorer) likely(places []int, w window, p float64, classes []share, expected map[window]float64) {
	const leastLikely = 2e-6
	if len(places) == 0 {
		expected[w] = p * sc.total
		return
	}
	place := places[0]
	if place == centre-2 && w[centre-1] == fstfile.Boundary || place == centre+2 && w[centre+1] == fstfile.Boundary {
		sc.likely(places[1:], w, p, classes, expected)
		return
	}
	for _, c := range classes {
		if p*c.share < leastLikely {
			return
		}
		if w[place] = c.class; len(sc.classes.Sets[w[centre]]) > 1 {
			sc.likely(places[1:], w, p*c.share, classes, expected)
		}
	}
}

// choose makes rows of the candidates that gain enough over the model so far.
func (m *Model) choose(s span, candidates []candidate, leastGain float64) map[window]fstfile.Tag {
	narrower := *m
	narrower.layers = slices.DeleteFunc(slices.Clone(m.layers), func(l layer) bool { return !l.span.within(s) })
	rows := map[window]fstfile.Tag{}
	for _, c := range candidates {
		set, best := m.classes.Sets[c.window[centre]], c.p.best()
		if gain := c.expected * (c.p[best] - c.p[slices.Index(set, narrower.decide(c.window))]); gain > leastGain {
			rows[c.window] = set[best]
		}
	}
	return rows
}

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
