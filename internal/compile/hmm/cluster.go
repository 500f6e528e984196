package hmm

import (
	"math"

	"github.com/fstag/fstag/internal/compile/learn"
	"github.com/fstag/fstag/internal/compile/wordclass"
	"github.com/fstag/fstag/internal/fstfile"
)

// pointTags is how many of a distribution's likeliest tags clustering looks at.
const pointTags = 12

// point is a distribution over tags, with how often it is met.
type point struct {
	tags [pointTags]fstfile.Tag
	// x holds roots of the probabilities, or 0 in unused places. Context
	// multiplies probabilities, so small ones matter more than their size suggests.
	x      [pointTags]float32
	weight float32
}

// newPoint sorts w, and keeps its head.
func newPoint(w wordclass.Weights, weight float64) point {
	const tiny = 1e-30
	p, sum := point{weight: float32(max(weight, tiny))}, w.Sort().Sum()
	for i, x := range w[:min(len(w), pointTags)] {
		p.tags[i], p.x[i] = x.Tag, float32(math.Pow(max(x.Value/sum, tiny), power))
	}
	return p
}

// power is the root that points take of probabilities.
const power = 0.7

func (p *point) at(tag fstfile.Tag) float32 {
	for i, t := range p.tags {
		if t == tag {
			return p.x[i]
		}
	}
	return 0
}

// cluster is a set of points, with the best way to split it.
type cluster struct {
	members []int32
	mean    wordclass.Weights
	// loss is the squared error in tag, the worst one, and cut is its mean.
	loss, cut float64
	tag       fstfile.Tag
}

// clusterer quantizes points: it keeps splitting the cluster with the largest
// error at the mean of its worst tag. It has no randomness.
type clusterer struct {
	points []point
	// strict keeps a tag out of a mean unless every member has it.
	strict  bool
	moments []moments // by tag; zero between calls of measure
}

type moments struct {
	members      int
	sum, squares float64
}

// quantize splits the given groups of points until there are limit clusters or
// all are exact. If strict, the points of a group must have a tag in common.
func quantize(points []point, groups [][]int32, limit, tags int, strict bool) []cluster {
	c := &clusterer{points: points, strict: strict, moments: make([]moments, tags)}
	var clusters []cluster
	for _, members := range learn.Bisect(groups, limit, c.halve) {
		clusters = append(clusters, c.measure(members))
	}
	return clusters
}

func (c *clusterer) halve(members []int32) learn.Halves {
	worst, low := c.measure(members), 0
	for i, id := range members {
		if float64(c.points[id].at(worst.tag)) <= worst.cut {
			members[i], members[low] = members[low], id
			low++
		}
	}
	return learn.Halves{Members: members, Cut: low, Gain: worst.loss}
}

func (c *clusterer) measure(members []int32) cluster {
	var tags []fstfile.Tag
	weight := 0.0
	for _, id := range members {
		p := &c.points[id]
		weight += float64(p.weight)
		for i := 0; i < pointTags && p.x[i] > 0; i++ {
			m, x := &c.moments[p.tags[i]], float64(p.x[i])
			if m.members++; m.members == 1 {
				tags = append(tags, p.tags[i])
			}
			m.sum += float64(p.weight) * x
			m.squares += float64(p.weight) * x * x
		}
	}
	result := cluster{members: members}
	for _, tag := range tags {
		m := c.moments[tag]
		c.moments[tag] = moments{}
		mean, loss := m.sum/weight, m.squares
		if !c.strict || m.members == len(members) {
			loss -= m.sum * mean
			result.mean = append(result.mean, wordclass.Weight{Tag: tag, Value: math.Pow(mean, 1/power)})
		}
		if loss > result.loss {
			result.loss, result.cut, result.tag = loss, mean, tag
		}
	}
	result.mean.Sort()
	return result
}

// groupBy lists the indices below n by their keys, in the order of first use.
func groupBy[K comparable](n int, key func(i int) K) [][]int32 {
	var groups [][]int32
	index := map[K]int{}
	for i := range n {
		k := key(i)
		g, ok := index[k]
		if !ok {
			g, index[k], groups = len(groups), len(groups), append(groups, nil)
		}
		groups[g] = append(groups[g], int32(i))
	}
	return groups
}
