package maxent

import (
	"cmp"
	"slices"

	"github.com/fstag/fstag/internal/compile/learn"
	"github.com/fstag/fstag/internal/compile/wordclass"
	"github.com/fstag/fstag/internal/fstfile"
)

const (
	// ownPercent of the classes go to single words.
	ownPercent = 40
	// selfWeight is how much a word's own likely tags count in clustering, beside its votes.
	selfWeight = 1.5
	// classRounds is the number of rounds of k-means.
	classRounds = 6
)

// neighbourhood sorts into classes what can stand on one side of a word: a neighbour, or the
// previous tag. Class 0 is the boundary, the commonest words come next with a class each,
// and clusters of the rest follow.
type neighbourhood struct {
	side int
	own  map[string]fstfile.Symbol
	// rough is the model by whose votes the clusters were made.
	rough     *regression
	centroids []learn.Centroid
	// coarse gives, for each class, the first class with the same commonest tag.
	coarse []fstfile.Symbol
	// byClass and byCoarse start two blocks of features, which pair each group with each
	// class and with each coarse class.
	byClass, byCoarse feature
}

func (c *neighbourhood) classes() int { return 1 + len(c.own) + len(c.centroids) }

// point describes v by the tags that it votes for on this side. Those votes are noisy for
// a rare word, so its own likely tags are added.
func (c *neighbourhood) point(v *wordType) learn.Point {
	o := c.rough.outputs
	values := o.sketch(make([]float32, 0, 2*len(o.common)), c.rough.sum(v.appendContext(nil, c.side)...))
	if c.side != tagSide {
		for _, p := range o.commonShares(c.rough.predict(v.centre, v.allowed)) {
			values = append(values, selfWeight*learn.Sqrt(p))
		}
	}
	return learn.Point{Values: values, Weight: max(float32(v.uses), unseenWeight)}
}

func (c *neighbourhood) classify(v *wordType) fstfile.Symbol {
	if v.form == "" {
		return fstfile.Boundary
	}
	if class, ok := c.own[v.form]; ok {
		return class
	}
	return c.cluster(c.point(v))
}

// cluster returns the class of the cluster nearest to p.
func (c *neighbourhood) cluster(p learn.Point) fstfile.Symbol {
	return fstfile.Symbol(1 + len(c.own) + learn.Nearest(c.centroids, &p))
}

// newNeighbourhood makes up to k classes for one side, and puts the sample's types in them.
func newNeighbourhood(s *sample, rough *regression, side, k int) *neighbourhood {
	c := &neighbourhood{side: side, own: map[string]fstfile.Symbol{}, rough: rough}
	types := s.typesOf(side)[1:]
	uses := map[string]int{}
	for _, v := range types {
		uses[v.form] += v.uses
	}
	own := min(k*ownPercent/100, len(uses)-1) // The clusters need a member.
	if side == tagSide && len(uses) < k {
		own = len(uses) - 1
	}
	for i, form := range wordclass.Commonest(uses, own) {
		c.own[form] = fstfile.Symbol(i + 1)
	}
	var rest learn.Space
	var clustered []*wordType
	for _, v := range types {
		if v.class[side] = c.own[v.form]; v.class[side] == 0 {
			rest.Points, clustered = append(rest.Points, c.point(v)), append(clustered, v)
		}
	}
	rest.Dims = len(rest.Points[0].Values)
	c.centroids = rest.KMeans(k-1-len(c.own), classRounds)
	for i, v := range clustered {
		v.class[side] = c.cluster(rest.Points[i])
	}
	c.findCoarse(s)
	return c
}

func (c *neighbourhood) findCoarse(s *sample) {
	counts := make([]tagCounts, c.classes())
	for i := range s.text {
		class := s.typeOf(c.side, &s.text[i]).class[c.side]
		counts[class] = counts[class].Add(s.text[i].tag, 1)
	}
	typical := make([]fstfile.Tag, len(counts))
	for class, t := range counts {
		if len(t) > 0 {
			typical[class] = slices.MaxFunc(t, func(a, b wordclass.Weight) int { return cmp.Compare(a.Value, b.Value) }).Tag
		}
		c.coarse = append(c.coarse, fstfile.Symbol(slices.Index(typical, typical[class])))
	}
}

// appendPairs appends the features that pair a group with a class.
func (c *neighbourhood) appendPairs(dst []feature, g group, class fstfile.Symbol) []feature {
	n := c.classes()
	dst = append(dst, c.byClass+feature(int(g)*n+int(class)))
	if c.side != tagSide {
		dst = append(dst, c.byCoarse+feature(int(g)*n+int(c.coarse[class])))
	}
	return dst
}
