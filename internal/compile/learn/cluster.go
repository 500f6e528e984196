package learn

import "slices"

// Point is a weighted vector to be clustered.
type Point struct {
	// Dims lists the dimensions of Values, or is nil if Values has them all.
	Dims   []int32
	Values []float32
	Weight float32
}

func (p *Point) dot(v []float32) (sum float32) {
	if p.Dims == nil {
		return Dot(p.Values, v)
	}
	for i, d := range p.Dims {
		sum += p.Values[i] * v[d]
	}
	return sum
}

func (p *Point) addTo(v []float32, scale float32) {
	if p.Dims == nil {
		AddScaled(v, p.Values, scale)
	}
	for i, d := range p.Dims {
		v[d] += p.Values[i] * scale
	}
}

// Centroid is the mean of some points.
type Centroid struct {
	Mean           []float32
	square, Weight float32
}

// Space is a set of points with the same number of dimensions.
type Space struct {
	Points []Point
	Dims   int
}

// Centroid returns the weighted mean of some of the points.
func (s Space) Centroid(members []int32) Centroid {
	c := Centroid{Mean: make([]float32, s.Dims)}
	for _, m := range members {
		c.Weight += s.Points[m].Weight
	}
	for _, m := range members {
		s.Points[m].addTo(c.Mean, s.Points[m].Weight/c.Weight)
	}
	for _, x := range c.Mean {
		c.square += x * x
	}
	return c
}

// distance returns the squared distance to p, less the squared length of p, which is the same
// for every centroid.
func (c *Centroid) distance(p *Point) float32 { return c.square - 2*p.dot(c.Mean) }

// Nearest returns the index of the centroid that is nearest to p.
func Nearest(centroids []Centroid, p *Point) int {
	best, least := 0, centroids[0].distance(p)
	for i := 1; i < len(centroids); i++ {
		if d := centroids[i].distance(p); d < least {
			best, least = i, d
		}
	}
	return best
}

// halve runs 2-means from the mean and the point that it serves worst.
func (s Space) halve(members []int32) Halves {
	c := Halves{Members: members}
	if len(members) < 2 {
		return c
	}
	whole := s.Centroid(members)
	var worst int32
	var most float32 = -1
	for _, m := range members {
		p := &s.Points[m]
		distance := whole.distance(p)
		for _, x := range p.Values {
			distance += x * x
		}
		if cost := distance * Sqrt(p.Weight); cost > most {
			worst, most = m, cost
		}
	}
	a, b := whole, s.Centroid([]int32{worst})
	const rounds = 6
	for range rounds {
		cut := 0
		for i, m := range members {
			if a.distance(&s.Points[m]) <= b.distance(&s.Points[m]) {
				members[i], members[cut] = members[cut], members[i]
				cut++
			}
		}
		if cut == 0 || cut == len(members) {
			return Halves{Members: members}
		}
		a, b = s.Centroid(members[:cut]), s.Centroid(members[cut:])
		if c.Cut == cut {
			break
		}
		c.Cut = cut
	}
	if cut := s.rebalance(members, c.Cut); cut != c.Cut {
		c.Cut, a, b = cut, s.Centroid(members[:cut]), s.Centroid(members[cut:])
	}
	var gain float32
	for i, x := range a.Mean {
		gain += (x - b.Mean[i]) * (x - b.Mean[i])
	}
	const worthless = 1e-4
	if gain *= a.Weight * b.Weight / whole.Weight; gain > worthless {
		c.Gain = float64(gain)
	}
	return c
}

// rebalance returns a new cut in place of one that peels a few points off many. Among
// thousands of tags every cut does, which would take quadratic time. The new one goes
// by each point's first dimension, and reorders members.
func (s Space) rebalance(members []int32, cut int) int {
	const many, few, fewDims = 512, 32, 64
	if s.Dims <= fewDims || len(members) < many || min(cut, len(members)-cut) > len(members)/few || s.Points[members[0]].Dims == nil {
		return cut
	}
	first := func(m int32) int32 { return s.Points[m].Dims[0] }
	sorted := slices.SortedStableFunc(slices.Values(members), func(a, b int32) int { return int(first(a) - first(b)) })
	middle := slices.IndexFunc(sorted, func(m int32) bool { return first(m) == first(sorted[len(sorted)/2]) })
	if middle <= len(members)/few {
		return cut
	}
	copy(members, sorted)
	return middle
}

// Divide bisects the given families of points by 2-means, into at most k clusters.
func (s Space) Divide(families [][]int32, k int) [][]int32 {
	clusters := Bisect(families, k, s.halve)
	slices.SortFunc(clusters, func(a, b []int32) int { return int(a[0] - b[0]) })
	return clusters
}

// KMeans finds up to k centroids by bisection, and improves them by rounds of Lloyd's algorithm.
func (s Space) KMeans(k, rounds int) []Centroid {
	s = s.thinned()
	all := make([]int32, len(s.Points))
	for i := range all {
		all[i] = int32(i)
	}
	clusters := s.Divide([][]int32{all}, k)
	for round := 0; ; round++ {
		centroids := make([]Centroid, len(clusters))
		for i, members := range clusters {
			centroids[i] = s.Centroid(members)
		}
		if round == rounds {
			return centroids
		}
		clusters = s.Assign(centroids)
	}
}

// Assign returns the points that are nearest to each centroid, leaving out empty clusters.
func (s Space) Assign(centroids []Centroid) [][]int32 {
	nearest := make([]int, len(s.Points))
	InParallel(len(nearest), func(i int) { nearest[i] = Nearest(centroids, &s.Points[i]) })
	clusters := make([][]int32, len(centroids))
	for i, c := range nearest {
		clusters[c] = append(clusters[c], int32(i))
	}
	return slices.DeleteFunc(clusters, func(members []int32) bool { return members == nil })
}

// thinned returns a systematic sample of a large space, which clusters alike in less time. A
// heavy point is always kept, and a light one takes the weight of those left out before it.
func (s Space) thinned() Space {
	const enough = 30_000
	if len(s.Points) <= enough {
		return s
	}
	weights := make([]float32, len(s.Points))
	for i, p := range s.Points {
		weights[i] = p.Weight
	}
	slices.Sort(weights)
	heavy := weights[len(weights)-enough/2]
	thin, stride, skipped := Space{Dims: s.Dims}, (len(s.Points)+enough/2-1)/(enough/2), 0
	var weight float32
	for _, p := range s.Points {
		if p.Weight > heavy {
			thin.Points = append(thin.Points, p)
		} else if weight, skipped = weight+p.Weight, skipped+1; skipped == stride {
			p.Weight, weight, skipped = weight, 0, 0
			thin.Points = append(thin.Points, p)
		}
	}
	return thin
}
