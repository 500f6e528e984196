package hmm

import (
	"github.com/fstag/fstag/internal/compile/ngram"
	"github.com/fstag/fstag/internal/fstfile"
)

// maxOrder is the length of the longest gram.
const maxOrder = len(ngram.Gram{})

// transitions gives the probability of a tag after others. Boundary is the
// start symbol in a context, and the end symbol after one.
type transitions struct {
	order, tagCount int
	// end is false for a model with no end symbol.
	end bool
	// grams[n], weights[n] and forbidden[n] are for grams of n tags.
	grams     [maxOrder + 1]*ngram.Table
	weights   [maxOrder + 1]float64
	forbidden [maxOrder + 1]map[ngram.Gram]bool
	// mixed holds every answer of probability, if the tagset is small.
	mixed *ngram.Table
}

func newTransitions(order, tags int) *transitions {
	t := &transitions{order: order, tagCount: tags, end: true}
	for n := 1; n <= order; n++ {
		t.grams[n], t.forbidden[n] = ngram.NewTable(n, tags), map[ngram.Gram]bool{}
	}
	return t
}

// probability returns that of g's last tag after the order-1 tags before it.
func (t *transitions) probability(g ngram.Gram) float64 {
	if t.mixed != nil {
		return t.mixed.At(g)
	}
	return t.mix(g, t.order)
}

// mix interpolates the estimates for the last one to length tags of g.
func (t *transitions) mix(g ngram.Gram, length int) float64 {
	if !t.end && g[maxOrder-1] == fstfile.Boundary {
		return 1
	}
	p := 0.0
	for n := 1; n <= length; n++ {
		if t.forbidden[n][g.Last(n)] {
			return 0
		}
		p += t.weights[n] * t.grams[n].At(g.Last(n))
	}
	return p
}

// cache must follow any change to the tables.
func (t *transitions) cache() {
	// Filling more cells would take longer than most uses of the model.
	const maxCells = 1 << 18
	t.mixed = nil
	oldest := 1
	if t.order == maxOrder {
		oldest = t.tagCount
	}
	if int64(oldest)*int64(t.tagCount)*int64(t.tagCount) > maxCells {
		return
	}
	t.mixed = ngram.NewTable(t.order, t.tagCount)
	for i := range oldest * t.tagCount * t.tagCount {
		g := ngram.Gram{fstfile.Tag(i / t.tagCount / t.tagCount), fstfile.Tag(i / t.tagCount % t.tagCount), fstfile.Tag(i % t.tagCount)}
		t.mixed.Add(g, t.mix(g, t.order))
	}
}

// contextOf returns the gram of the tags before g's last.
func contextOf(g ngram.Gram) ngram.Gram { return ngram.Of(g[0], g[1]) }

// sumBy sums counts by a gram of n tags that each of their grams gives.
func (t *transitions) sumBy(counts *ngram.Table, n int, key func(ngram.Gram) ngram.Gram) *ngram.Table {
	sums := ngram.NewTable(n, t.tagCount)
	for g, count := range counts.All() {
		sums.Add(key(g), count)
	}
	return sums
}

// shorten sums counts of longer grams by their last n tags.
func (t *transitions) shorten(counts *ngram.Table, n int) *ngram.Table {
	return t.sumBy(counts, n, func(g ngram.Gram) ngram.Gram { return g.Last(n) })
}

// relative turns counts of grams of n tags into frequencies within each context.
func (t *transitions) relative(counts *ngram.Table, n int) *ngram.Table {
	totals, p := t.sumBy(counts, n-1, contextOf), ngram.NewTable(n, t.tagCount)
	for g, count := range counts.All() {
		p.Add(g, count/totals.At(contextOf(g)))
	}
	return p
}

// unseenTag is the count of a tag that only the lexicon has.
const unseenTag = 0.5

// estimate sets the tables to the relative frequencies of counts of the longest grams.
func (t *transitions) estimate(counts *ngram.Table) {
	for n := 2; n <= t.order; n++ {
		t.grams[n] = t.relative(t.shorten(counts, n), n)
	}
	t.grams[1] = t.relative(t.tagCounts(counts), 1)
}

func (t *transitions) tagCounts(counts *ngram.Table) *ngram.Table {
	sums := t.shorten(counts, 1)
	for tag := range t.tagCount {
		g := ngram.Of(fstfile.Tag(tag))
		sums.Add(g, max(0, unseenTag-sums.At(g)))
	}
	return sums
}

// interpolate finds the weights by deleted interpolation (Brants 2000): each
// gram votes for the length that predicts it best from the rest of the corpus.
func (t *transitions) interpolate(counts *ngram.Table) {
	var grams, contexts [maxOrder + 1]*ngram.Table
	total := 0.0
	for n := 1; n <= t.order; n++ {
		grams[n] = t.shorten(counts, n)
		contexts[n] = t.sumBy(grams[n], n-1, contextOf)
		// One vote each keeps every sequence possible.
		t.weights[n] = 1
		total++
	}
	for g, count := range counts.All() {
		best, most := 1, 0.0
		for n := 1; n <= t.order; n++ {
			if rest := contexts[n].At(contextOf(g.Last(n))) - 1; rest > 0 && (grams[n].At(g.Last(n))-1)/rest > most {
				best, most = n, (grams[n].At(g.Last(n))-1)/rest
			}
		}
		t.weights[best] += count
		total += count
	}
	for n := range t.weights {
		t.weights[n] /= total
	}
}

// setWeights takes weights with that of the longest grams first.
func (t *transitions) setWeights(weights []float64) {
	for i, weight := range weights {
		t.weights[t.order-i] = weight
	}
}

// round rounds the tables as a model file gives them back.
func (t *transitions) round() {
	for n := 1; n <= t.order; n++ {
		rounded := ngram.NewTable(n, t.tagCount)
		for g, p := range t.grams[n].All() {
			rounded.Add(g, round(p))
		}
		t.grams[n], t.weights[n] = rounded, round(t.weights[n])
	}
	t.cache()
}

// priors returns each tag's probability out of context: even, with no unigrams.
func (t *transitions) priors() []float64 {
	const floor = 1e-7
	priors, total := make([]float64, t.tagCount), 0.0
	for tag := range priors {
		priors[tag] = max(floor, t.grams[1].At(ngram.Of(fstfile.Tag(tag))))
		total += priors[tag]
	}
	for tag := range priors {
		priors[tag] /= total
	}
	return priors
}
