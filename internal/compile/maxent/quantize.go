package maxent

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/fstag/fstag/internal/compile/learn"
	"github.com/fstag/fstag/internal/fstfile"
)

// weightedState is a state that training text gets into, and how often.
type weightedState struct {
	state
	weight float32
	// narrow is set if rounding must not add a tag.
	narrow bool
}

// resolution says how finely a codebook is made.
type resolution struct {
	states, temperature int
	// A state keeps at most tags tags, and none more than spread behind.
	tags   int
	spread score
}

// quantize chooses the states that best stand for the samples.
func quantize(tags int, g resolution, samples []weightedState) *codebook {
	q := quantizer{resolution: g, samples: samples, Space: learn.Space{Points: make([]learn.Point, 0, len(samples)), Dims: tags}, blank: newCodebook(tags, g.temperature, nil)}
	var byGroup [][]int32
	for i, v := range samples {
		q.Points = append(q.Points, q.point(v))
		if len(v.belief) > 1 {
			byGroup = append(byGroup, make([][]int32, max(0, int(v.group)+1-len(byGroup)))...)
			byGroup[v.group] = append(byGroup[v.group], int32(i))
		}
	}
	// A tenth of the states is kept for the samples that narrowing leaves far from any.
	spare := g.states / 10
	states := q.means(q.Divide(byGroup, g.states-spare))
	const lloydRounds = 2
	for range lloydRounds {
		states = q.means(q.assign(newCodebook(tags, g.temperature, states)))
	}
	states = append(states, q.means(q.neglected(newCodebook(tags, g.temperature, states), g.states-len(states)))...)
	return newCodebook(tags, g.temperature, states)
}

type quantizer struct {
	resolution
	learn.Space
	samples []weightedState
	blank   *codebook
}

// point returns the roots of a sample's probabilities, as a unit vector.
func (q *quantizer) point(v weightedState) learn.Point {
	p := learn.Point{Dims: make([]int32, 0, len(v.belief)), Values: make([]float32, 0, len(v.belief)), Weight: v.weight}
	for _, o := range v.belief {
		p.Dims, p.Values = append(p.Dims, int32(o.tag)), append(p.Values, float32(q.blank.roots[-o.score]))
	}
	learn.Normalize(p.Values)
	return p
}

// means returns the mean state of each cluster, unless it is a sure one.
func (q *quantizer) means(clusters [][]int32) []state {
	var states []state
	for _, members := range clusters {
		c := q.Centroid(members)
		best := slices.Max(c.Mean)
		var b belief
		for tag, root := range c.Mean {
			if root == 0 {
				continue
			}
			if s := score(math.Round(float64(q.temperature) * math.Log(float64(root/best)))); -s <= q.spread {
				b = append(b, tagScore{fstfile.Tag(tag), s})
			}
		}
		if len(b) > 1 {
			states = append(states, state{q.samples[members[0]].group, b.settle()[:min(len(b), q.tags)]})
		}
	}
	return states
}

// assign sorts the samples by their nearest state, leaving out the sure ones.
func (q *quantizer) assign(book *codebook) [][]int32 {
	nearest := make([]fstfile.Symbol, len(q.samples))
	learn.InParallel(len(nearest), func(i int) { nearest[i] = book.nearest(q.samples[i].state, q.samples[i].narrow) })
	clusters := make([][]int32, len(book.states))
	for i, s := range nearest {
		clusters[s] = append(clusters[s], int32(i))
	}
	return slices.DeleteFunc(clusters[q.Dims:], func(members []int32) bool { return members == nil })
}

// neglected returns up to k clusters of samples that fare badly because the
// states near them have tags that they lack. Each has one set of tags.
func (q *quantizer) neglected(book *codebook, k int) [][]int32 {
	type kind struct {
		members []int32
		loss    float32
	}
	var kinds []*kind
	byName := map[string]*kind{}
	for i, v := range q.samples {
		if !v.narrow {
			continue
		}
		_, got := book.match(v.state, true)
		_, free := book.match(v.state, false)
		if free == got {
			continue
		}
		name := fmt.Sprint(v.group, slices.Sorted(slices.Values(v.belief.tags())))
		if byName[name] == nil {
			byName[name] = &kind{}
			kinds = append(kinds, byName[name])
		}
		byName[name].members = append(byName[name].members, int32(i))
		byName[name].loss += v.weight * float32(free-got) / float32(free)
	}
	slices.SortStableFunc(kinds, func(a, b *kind) int { return cmp.Compare(b.loss, a.loss) })
	var families [][]int32
	for _, kind := range kinds[:max(0, min(len(kinds), k*2/3))] {
		families = append(families, kind.members)
	}
	return q.Divide(families, k)
}
