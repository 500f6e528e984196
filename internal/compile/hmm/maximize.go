package hmm

import (
	"slices"

	"github.com/fstag/fstag/internal/compile/ngram"
	"github.com/fstag/fstag/internal/compile/wordclass"
	"github.com/fstag/fstag/internal/fstfile"
)

// leastProbability keeps what many rounds make tiny from becoming impossible.
const leastProbability = 1e-100

// inertia is how many observations a distribution's old values count for.
const inertia = 1

// maximize re-estimates the model. Each distribution's old values count as
// inertia observations beside the expected ones. The result lies between the old
// model and the best, so the likelihood cannot fall, and nothing becomes 0 just
// for being absent from the text.
func (l *learner) maximize(e *expectation) {
	l.maximizeTransitions(e.grams)
	l.maximizeEmissions(e.emitted)
}

// maximizeTransitions shares each gram's count among the interpolated
// estimates, by their parts in its probability. The weights stay as they are.
func (t *transitions) maximizeTransitions(expected *ngram.Table) {
	var counts [maxOrder + 1]*ngram.Table
	for n := 1; n <= t.order; n++ {
		counts[n] = ngram.NewTable(n, t.tagCount)
		for g, p := range t.grams[n].All() {
			counts[n].Add(g, inertia*max(p, leastProbability))
		}
	}
	for g, count := range expected.All() {
		if !t.end && g[maxOrder-1] == fstfile.Boundary {
			continue
		}
		p := t.probability(g)
		for n := 1; n <= t.order; n++ {
			counts[n].Add(g.Last(n), count*(t.weights[n]*t.grams[n].At(g.Last(n))/p))
		}
	}
	for n := 1; n <= t.order; n++ {
		t.grams[n] = t.relative(counts[n], n)
	}
}

// maximizeEmissions leaves alone the groups that the text lacks, such as the guesses
// under a complete dictionary. Shrinking them with each tag's count would soon give
// them all to the rarest tag.
func (l *learner) maximizeEmissions(emitted [][]float64) {
	old, counts := make([]wordclass.Weights, l.groupCount), make([]wordclass.Weights, l.groupCount)
	met := make([]bool, l.groupCount)
	for id, w := range l.emissions {
		group := l.groups[id]
		met[group] = met[group] || emitted[id] != nil && group != settled
		for k, x := range w {
			n := inertia * x.Value
			if emitted[id] != nil {
				n += emitted[id][k]
			}
			old[group], counts[group] = old[group].Add(x.Tag, x.Value), counts[group].Add(x.Tag, n)
		}
	}
	var changed []wordclass.Weights
	shares := make([]float64, l.tagCount)
	for id, w := range l.emissions {
		if group := l.groups[id]; met[group] {
			for k, x := range w {
				shares[x.Tag] += x.Value
				w[k].Value = x.Value / old[group].Of(x.Tag) * counts[group].Of(x.Tag)
			}
			changed = append(changed, w)
		}
	}
	rescale(changed, shares)
}

// normalizeEmissions makes each tag's emissions sum to 1.
func (l *learner) normalizeEmissions() {
	rescale(l.emissions, slices.Repeat([]float64{1}, l.tagCount))
}

// rescale makes the emissions of each tag sum to its share.
func rescale(emissions []wordclass.Weights, shares []float64) {
	totals := make([]float64, len(shares))
	for _, w := range emissions {
		for _, x := range w {
			totals[x.Tag] += x.Value
		}
	}
	for _, w := range emissions {
		for k, x := range w {
			w[k].Value = max(x.Value/totals[x.Tag]*shares[x.Tag], leastProbability)
		}
	}
}
