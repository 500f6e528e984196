package hmm

import (
	"cmp"
	"slices"

	"github.com/fstag/fstag/internal/compile/model"
	"github.com/fstag/fstag/internal/compile/ngram"
	"github.com/fstag/fstag/internal/compile/wordclass"
	"github.com/fstag/fstag/internal/fstfile"
)

const (
	// enterCells bounds the table from contexts and centres to beliefs, at two bytes a cell.
	enterCells = 1_000_000
	// maxBeliefs rows for the look-ahead's classes take about as much.
	maxBeliefs = 10_000
)

// belief is the state between a word's own class and the look-ahead.
type belief struct {
	// before is the previous tag, where it matters enough to be kept.
	before context
	// tags are the word's likely tags given the words so far, all of them possible.
	tags wordclass.Weights
}

// chooser is the last stage. It goes from a context by a word's centre class to
// a belief, and from there by the look-ahead to a tag and the next context.
type chooser struct {
	planner
	ahead alphabet
	// states numbers the contexts that are kept. The others back off to shorter ones.
	states  map[context]model.State
	beliefs []belief
	// enter has a row for each state, and a column for each centre but the boundary.
	enter   []model.State
	columns int
}

func (p planner) newChooser(centres, ahead alphabet) *chooser {
	c := &chooser{planner: p, ahead: ahead, states: map[context]model.State{}, columns: len(centres.shares) - 1}
	contexts := p.commonContexts(max(2, enterCells/c.columns))
	points := make([]point, 0, len(contexts)*c.columns)
	var joint wordclass.Weights
	for state, left := range contexts {
		c.states[left.context] = model.State(state)
		for _, centre := range centres.likelihoods[1:] {
			joint = joint[:0]
			for _, x := range centre {
				x.Value *= p.follows(left.context, x.Tag)
				joint = append(joint, x)
			}
			points = append(points, newPoint(joint, left.share*joint.Sum()))
		}
	}
	c.clusterBeliefs(points, func(i int) context {
		left := contexts[i/c.columns]
		length := min(left.length, p.order-2)
		return context{left.tags.Last(length), length}
	})
	return c
}

type sharedContext struct {
	context
	share float64
}

// commonContexts returns at most limit contexts: that of a sentence's start, the
// empty one, and then the commonest.
func (p planner) commonContexts(limit int) []sharedContext {
	start := context{length: p.order - 1}
	contexts := []sharedContext{{start, max(p.priors[fstfile.Boundary], 1/float64(p.tagCount))}, {}}
	for tag := 1; tag < p.tagCount; tag++ {
		contexts = append(contexts, sharedContext{context{ngram.Of(fstfile.Tag(tag)), 1}, p.priors[tag]})
	}
	if p.order == maxOrder {
		for g := range p.sumBy(p.grams[maxOrder], maxOrder-1, contextOf).All() {
			if g[2] != fstfile.Boundary {
				share := p.priors[g[1]] * max(p.grams[2].At(g), p.priors[g[2]]/float64(p.tagCount))
				contexts = append(contexts, sharedContext{context{g, 2}, share})
			}
		}
	}
	slices.SortStableFunc(contexts[2:], func(a, b sharedContext) int { return cmp.Compare(b.share, a.share) })
	for _, dropped := range contexts[min(limit, len(contexts)):] {
		if dropped.length == 1 {
			contexts[1].share += dropped.share
		}
	}
	contexts = contexts[:min(limit, len(contexts))]
	// A single tag is met only where its pair is not kept.
	covered := map[ngram.Gram]float64{}
	for _, c := range contexts[2:] {
		if c.length == 2 {
			covered[c.tags.Last(1)] += c.share
		}
	}
	for i, c := range contexts {
		if c.length == 1 {
			const leastLeft = 0.01
			contexts[i].share = max(c.share-covered[c.tags], leastLeft*c.share)
		}
	}
	return contexts
}

// clusterBeliefs fills beliefs and enter. Points share a belief only if they
// agree in their likeliest tag and, for the commonest, in the tag before.
func (c *chooser) clusterBeliefs(points []point, before func(i int) context) {
	type root struct {
		before context
		top    fstfile.Tag
	}
	rootOf := func(i int) root { return root{before(i), points[i].tags[0]} }
	groups := groupBy(len(points), rootOf)
	weights := map[root]float64{}
	for i := range points {
		weights[rootOf(i)] += float64(points[i].weight)
	}
	slices.SortStableFunc(groups, func(a, b []int32) int {
		return cmp.Compare(weights[rootOf(int(b[0]))], weights[rootOf(int(a[0]))])
	})
	for _, rare := range groups[min(len(groups), maxBeliefs/2):] {
		delete(weights, rootOf(int(rare[0])))
	}
	kept := func(i int) root {
		if _, ok := weights[rootOf(i)]; ok {
			return rootOf(i)
		}
		return root{top: points[i].tags[0]}
	}
	c.beliefs, c.enter = []belief{{}}, make([]model.State, len(points))
	for _, cluster := range quantize(points, groupBy(len(points), kept), maxBeliefs+c.tagCount, c.tagCount, true) {
		for _, i := range cluster.members {
			c.enter[i] = model.State(len(c.beliefs))
		}
		c.beliefs = append(c.beliefs, belief{kept(int(cluster.members[0])).before, cluster.mean})
	}
}

// stage describes the chooser.
func (c *chooser) stage() model.Stage {
	return model.Stage{
		Name: "hidden Markov model", Reads: []model.Read{{Tape: centreTape}, {Tape: aheadTape, Offset: 1}}, Outputs: c.tagCount,
		Step: func(phase int, from model.State, in fstfile.Symbol) (model.State, fstfile.Symbol) {
			switch {
			case phase == 0 && in != fstfile.Boundary:
				return c.enter[int(from)*c.columns+int(in)-1], 0
			case phase == 0 || from == 0:
				return 0, fstfile.Boundary
			}
			b := c.beliefs[from]
			tag := c.choose(b, c.ahead.likelihoods[in])
			return c.state(b.before.then(tag, c.order-1)), fstfile.Symbol(tag)
		},
	}
}

func (c *chooser) choose(b belief, ahead wordclass.Weights) fstfile.Tag {
	best, most := b.tags[0].Tag, 0.0
	if len(b.tags) == 1 {
		return best
	}
	for _, x := range b.tags {
		if p := x.Value * c.leadsTo(b.before.then(x.Tag, c.order-1), ahead); p > most {
			best, most = x.Tag, p
		}
	}
	return best
}

// state returns that of the longest end of left that has one.
func (c *chooser) state(left context) model.State {
	for ; ; left = (context{left.tags.Last(left.length - 1), left.length - 1}) {
		if state, ok := c.states[left]; ok {
			return state
		}
	}
}
