package maxent

import (
	"container/heap"
	"slices"
)

// point is a weighted vector to be clustered.
type point struct {
	// dims lists the dimensions of values, or is nil if values has them all.
	dims   []int32
	values []float32
	weight float32
}

func (p *point) dot(v []float32) (sum float32) {
	if p.dims == nil {
		return dot(p.values, v)
	}
	for i, d := range p.dims {
		sum += p.values[i] * v[d]
	}
	return sum
}

func (p *point) addTo(v []float32, scale float32) {
	if p.dims == nil {
		addScaled(v, p.values, scale)
	}
	for i, d := range p.dims {
		v[d] += p.values[i] * scale
	}
}

// centroid is the mean of some points.
type centroid struct {
	mean           []float32
	square, weight float32
}

// space is a set of points with the same number of dimensions.
type space struct {
	points []point
	dims   int
}

func (s space) centroid(members []int32) centroid {
	c := centroid{mean: make([]float32, s.dims)}
	for _, m := range members {
		c.weight += s.points[m].weight
	}
	for _, m := range members {
		s.points[m].addTo(c.mean, s.points[m].weight/c.weight)
	}
	for _, x := range c.mean {
		c.square += x * x
	}
	return c
}

// distance returns the squared distance to p, less the squared length of p, which is the same
// for every centroid.
func (c *centroid) distance(p *point) float32 { return c.square - 2*p.dot(c.mean) }

func nearestCentroid(centroids []centroid, p *point) int {
	best, least := 0, centroids[0].distance(p)
	for i := 1; i < len(centroids); i++ {
		if d := centroids[i].distance(p); d < least {
			best, least = i, d
		}
	}
	return best
}

// cluster is a set of points with the best way found to halve it.
type cluster struct {
	members []int32
	// The halves are members[:cut] and the rest, and gain is the fall in
	// squared error from parting them.
	cut  int
	gain float32
}

// halve runs 2-means from the mean and the point that it serves worst.
func (s space) halve(members []int32) cluster {
	c := cluster{members: members}
	if len(members) < 2 {
		return c
	}
	whole := s.centroid(members)
	var worst int32
	var most float32 = -1
	for _, m := range members {
		p := &s.points[m]
		distance := whole.distance(p)
		for _, x := range p.values {
			distance += x * x
		}
		if cost := distance * sqrt(p.weight); cost > most {
			worst, most = m, cost
		}
	}
	a, b := whole, s.centroid([]int32{worst})
	const rounds = 6
	for range rounds {
		cut := 0
		for i, m := range members {
			if a.distance(&s.points[m]) <= b.distance(&s.points[m]) {
				members[i], members[cut] = members[cut], members[i]
				cut++
			}
		}
		if cut == 0 || cut == len(members) {
			return cluster{members: members}
		}
		a, b = s.centroid(members[:cut]), s.centroid(members[cut:])
		if c.cut == cut {
			break
		}
		c.cut = cut
	}
	if cut := s.rebalance(members, c.cut); cut != c.cut {
		c.cut, a, b = cut, s.centroid(members[:cut]), s.centroid(members[cut:])
	}
	for i, x := range a.mean {
		c.gain += (x - b.mean[i]) * (x - b.mean[i])
	}
	c.gain *= a.weight * b.weight / whole.weight
	return c
}

// rebalance returns a new cut in place of one that peels a few points off many. Among
// thousands of tags every cut does, which would take quadratic time. The new one goes
// by each point's first dimension, and reorders members.
func (s space) rebalance(members []int32, cut int) int {
	const many, few = 512, 32
	if s.dims <= smallTagset || len(members) < many || min(cut, len(members)-cut) > len(members)/few || s.points[members[0]].dims == nil {
		return cut
	}
	first := func(m int32) int32 { return s.points[m].dims[0] }
	sorted := slices.SortedStableFunc(slices.Values(members), func(a, b int32) int { return int(first(a) - first(b)) })
	middle := slices.IndexFunc(sorted, func(m int32) bool { return first(m) == first(sorted[len(sorted)/2]) })
	if middle <= len(members)/few {
		return cut
	}
	copy(members, sorted)
	return middle
}

// divide halves whichever cluster gains most, starting from the given families,
// until there are k clusters or nothing is left to gain.
func (s space) divide(families [][]int32, k int) [][]int32 {
	var queue byGain
	for _, members := range families {
		if len(members) > 0 {
			heap.Push(&queue, s.halve(members))
		}
	}
	const worthless = 1e-4
	for len(queue) > 0 && len(queue) < k && queue[0].gain > worthless {
		top := queue[0]
		queue[0] = s.halve(top.members[:top.cut])
		heap.Fix(&queue, 0)
		heap.Push(&queue, s.halve(top.members[top.cut:]))
	}
	clusters := make([][]int32, len(queue))
	for i, c := range queue {
		clusters[i] = c.members
	}
	slices.SortFunc(clusters, func(a, b []int32) int { return int(a[0] - b[0]) })
	return clusters
}

// kMeans finds up to k centroids by bisection, and improves them by rounds of Lloyd's algorithm.
func (s space) kMeans(k, rounds int) []centroid {
	s = s.thinned()
	all := make([]int32, len(s.points))
	for i := range all {
		all[i] = int32(i)
	}
	clusters := s.divide([][]int32{all}, k)
	for round := 0; ; round++ {
		centroids := make([]centroid, len(clusters))
		for i, members := range clusters {
			centroids[i] = s.centroid(members)
		}
		if round == rounds {
			return centroids
		}
		clusters = s.assign(centroids)
	}
}

// assign returns the points that are nearest to each centroid, leaving out empty clusters.
func (s space) assign(centroids []centroid) [][]int32 {
	nearest := make([]int, len(s.points))
	inParallel(len(nearest), func(i int) { nearest[i] = nearestCentroid(centroids, &s.points[i]) })
	clusters := make([][]int32, len(centroids))
	for i, c := range nearest {
		clusters[c] = append(clusters[c], int32(i))
	}
	return slices.DeleteFunc(clusters, func(members []int32) bool { return members == nil })
}

// thinned returns a systematic sample of a large space, which clusters alike in less time. A
// heavy point is always kept, and a light one takes the weight of those left out before it.
func (s space) thinned() space {
	const enough = 30_000
	if len(s.points) <= enough {
		return s
	}
	weights := make([]float32, len(s.points))
	for i, p := range s.points {
		weights[i] = p.weight
	}
	slices.Sort(weights)
	heavy := weights[len(weights)-enough/2]
	thin, stride, skipped := space{dims: s.dims}, (len(s.points)+enough/2-1)/(enough/2), 0
	var weight float32
	for _, p := range s.points {
		if p.weight > heavy {
			thin.points = append(thin.points, p)
		} else if weight, skipped = weight+p.weight, skipped+1; skipped == stride {
			p.weight, weight, skipped = weight, 0, 0
			thin.points = append(thin.points, p)
		}
	}
	return thin
}

// byGain is a heap with the greatest gain on top. Nothing is ever popped.
type byGain []cluster

func (q byGain) Len() int           { return len(q) }
func (q byGain) Less(i, j int) bool { return q[i].gain > q[j].gain }
func (q byGain) Swap(i, j int)      { q[i], q[j] = q[j], q[i] }
func (q *byGain) Push(c any)        { *q = append(*q, c.(cluster)) }
func (q *byGain) Pop() any {
	last := (*q)[len(*q)-1]
	*q = (*q)[:len(*q)-1]
	return last
}
