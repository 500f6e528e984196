package maxent

import (
	"math/rand/v2"
	"slices"
	"sync"

	"github.com/fstag/fstag/internal/compile/learn"
	"github.com/fstag/fstag/internal/fstfile"
)

// round turns the fitted weights into a model with a finite number of states.
func (t *trainer) round() {
	m := &Model{tags: t.tags, outputs: t.outputs, groups: t.groups.names, family: t.groups.family, window: make([]read, len(t.contexts())), sides: t.sides}
	t.model = m
	t.setVotes(m, t.fitted)
	prior := t.priors()
	learn.InParallel(len(m.window), func(i int) { t.setUsual(&m.window[i], t.contexts()[i], prior) })
	for _, v := range t.tagTypes {
		m.tagClass = append(m.tagClass, v.class[tagSide])
	}
	unknown := slices.DeleteFunc(slices.Clone(t.types[1:]), func(v *wordType) bool { return len(v.known) > 0 })
	// Each needs only the window's usual votes, and writes its own fields.
	var guesser sync.WaitGroup
	guesser.Go(func() { t.makeGuesser(unknown) })
	t.makeWindow()
	if guesser.Wait(); t.ctx.Err() != nil {
		return
	}
	t.makeGuessedContexts(unknown)
	t.makeLexicon()
	for _, r := range slices.Concat(m.guess[:], m.window[:len(m.sides)]) {
		t.prune(r, nil)
	}
	t.prune(*m.lastRead(), m.bits)
}

// centreState returns the state of a word before it has read any context, unrounded.
func (t *trainer) centreState(weights *regression, v *wordType) weightedState {
	return weightedState{t.forecast(v.group, weights.sum(v.centre...), v.allowed, nil), float32(v.uses), v.allowed != nil}
}

// forecast returns the state for some scores of a word, with the usual votes of the window
// and of any other reads that are still to come.
func (t *trainer) forecast(g group, scores []float32, allowed []fstfile.Tag, toCome []read) state {
	for _, reads := range [][]read{toCome, t.model.window} {
		for i := range reads {
			for out, vote := range reads[i].usual[g] {
				scores[out] += float32(vote) / scoreUnit
			}
		}
	}
	scores = t.outputs.toTags(scores)
	if allowed == nil {
		for _, tag := range t.groups.barred[t.groups.family[g]] {
			scores[tag] = impossible
		}
	}
	return state{g, newBelief(scores, allowed, widest)}
}

// widest is the most tags that a belief holds before it is first rounded.
const widest = 48

// trajectory is a word on its way through the window, in the context of some place.
type trajectory struct {
	state  fstfile.Symbol
	place  int32
	weight float32
}

// makeWindow follows the text through the window, and fits the codebook before each read to
// the beliefs that the text has there.
func (t *trainer) makeWindow() {
	m := t.model
	book, trajectories := t.enter()
	for i := 0; i < len(m.window) && t.ctx.Err() == nil; i++ {
		t.progress("rounding", i+1, len(m.window))
		if m.window[i].states = book; i < len(t.neighbours) {
			book = t.advance(i, trajectories)
		}
	}
}

// enter makes the codebook of centres, and a trajectory for each word, real or synthetic.
func (t *trainer) enter() (*codebook, []trajectory) {
	types := t.types[1:]
	samples := make([]weightedState, len(types))
	learn.InParallel(len(types), func(i int) { samples[i] = t.centreState(t.fitted, types[i]) })
	synthetic, trajectories := t.synthesize()
	book := quantize(t.tags.Len(), t.budget.resolution(0, len(t.neighbours)), append(samples, synthetic...))
	learn.InParallel(len(synthetic), func(i int) { trajectories[i].state = book.nearest(synthetic[i].state, synthetic[i].narrow) })
	learn.InParallel(len(types), func(i int) { types[i].state = book.nearest(samples[i].state, samples[i].narrow) })
	for _, place := range t.places {
		if w := t.text[place]; place%int32(w.period) == 0 {
			trajectories = append(trajectories, trajectory{w.state, place, 1})
		}
	}
	return book, trajectories
}

// synthesize returns rare words that the text might have had, and puts them in other places
// of their groups. Codebooks fitted to the text alone would serve new text badly.
func (t *trainer) synthesize() (samples []weightedState, trajectories []trajectory) {
	const rareCount, most, mostEach = 3, 40_000, 10
	byGroup := make([][]int32, len(t.groups.names))
	var rare []int32
	for _, place := range t.places {
		v := t.text[place]
		byGroup[v.group] = append(byGroup[v.group], place)
		if v.known.Sum() <= rareCount {
			rare = append(rare, place)
		}
	}
	random := rand.New(rand.NewPCG(1, 2))
	pick := func(places []int32) int32 { return places[random.IntN(len(places))] }
	n := min(most, mostEach*len(rare))
	var features []feature
	for range n {
		v := t.text[pick(rare)]
		features = append(features[:0], v.centre...)
		if len(v.known) == 0 {
			// To the guesser, any beginning can go with any ending.
			other := t.text[pick(byGroup[v.group])]
			features = append(features[:v.foldEnd], other.centre[other.foldEnd:]...)
		}
		// Together they weigh as much as the real ones.
		weight := float32(len(rare)) / float32(n)
		samples = append(samples, weightedState{t.forecast(v.group, t.fitted.sum(features...), v.allowed, nil), weight, v.allowed != nil})
		trajectories = append(trajectories, trajectory{place: pick(byGroup[v.group]), weight: weight})
	}
	return samples, trajectories
}

// advance takes the trajectories through one read, and returns the codebook that is fitted
// to the results.
func (t *trainer) advance(side int, trajectories []trajectory) *codebook {
	type step struct{ from, class fstfile.Symbol }
	numbers, taken := map[step]int{}, make([]int, len(trajectories))
	var samples []weightedState
	for i, w := range trajectories {
		s := step{w.state, t.beside(w.place, side).class[side]}
		n, seen := numbers[s]
		if !seen {
			n, numbers[s] = len(samples), len(samples)
			samples = append(samples, weightedState{state: t.model.weigh(nil, &t.model.window[side], s.from, s.class, 0), narrow: true})
		}
		samples[n].weight += w.weight
		taken[i] = n
	}
	book := quantize(t.tags.Len(), t.budget.resolution(side+1, len(t.neighbours)), samples)
	to := make([]fstfile.Symbol, len(samples))
	learn.InParallel(len(samples), func(n int) { to[n] = book.nearest(samples[n].state, true) })
	weights := make([]float32, len(book.states))
	for i, n := range taken {
		trajectories[i].state = to[n]
		weights[to[n]] += trajectories[i].weight
	}
	if side == len(t.neighbours)-1 {
		// These states are the last stage's columns, and no trajectory goes on from them.
		return book.sortedBy(weights, t.tags.Len())
	}
	return book
}
