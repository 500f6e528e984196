package maxent

import (
	"cmp"
	"slices"

	"github.com/fstag/fstag/compile/internal/wordclass"
	"github.com/fstag/fstag/internal/fstfile"
)

// context is one of the things that the window reads: a word on one side, or
// the tag before. It sorts what can stand there into classes. Class 0 is the
// boundary, the commonest words come next, and clusters of the rest follow.
type context struct {
	side int
	own  map[string]fstfile.Symbol
	// rough is the model by whose votes the clusters were made.
	rough     *regression
	centroids []centroid
	// kin gives, for each class, the first class with the same commonest tag.
	kin []fstfile.Symbol
	// byClass and byTag start two blocks of features, which pair each group
	// with each class and with each kin.
	byClass, byTag feature
}

// tagSide stands after the sides, for the tag before.
const tagSide = len(sides)

func (c *context) classes() int { return 1 + len(c.own) + len(c.centroids) }

// point returns what v votes for in this place.
func (c *context) point(v *view) point {
	return point{values: c.rough.outputs.sketch(nil, c.rough.sum(v.neighbour[c.side]...)), weight: float32(v.uses)}
}

func (c *context) classify(v *view) fstfile.Symbol {
	if v.form == "" {
		return fstfile.Boundary
	}
	if class, ok := c.own[v.form]; ok {
		return class
	}
	return c.cluster(c.point(v))
}

// cluster returns the class of the cluster nearest to p.
func (c *context) cluster(p point) fstfile.Symbol {
	return fstfile.Symbol(1 + len(c.own) + nearestCentroid(c.centroids, &p))
}

// newContext makes up to k classes for one side, and puts its views in them.
func newContext(s *sample, rough *regression, side, k int) *context {
	c := &context{side: side, own: map[string]fstfile.Symbol{}, rough: rough}
	views := s.viewsOf(side)
	uses := map[string]int{}
	for _, v := range views[1:] {
		uses[v.form] += v.uses
	}
	// So many of the classes go to single words.
	const ownPercent = 30
	own := min(k*ownPercent/100, len(uses)-1) // The clusters need a member.
	if side == tagSide && len(uses) < k {
		own = len(uses) - 1
	}
	for i, form := range wordclass.Commonest(uses, own) {
		c.own[form] = fstfile.Symbol(i + 1)
	}
	rest := space{dims: len(s.outputs.common)}
	for _, v := range views[1:] {
		if _, own := c.own[v.form]; !own {
			p := c.point(v)
			p.weight = max(p.weight, 0.1)
			rest.points = append(rest.points, p)
		}
	}
	c.centroids, _ = rest.kMeans(k - 1 - len(c.own))
	for _, v := range views {
		v.class[side] = c.classify(v)
	}
	tallies := make([]tally, c.classes())
	for _, t := range s.text {
		class := s.viewOf(side, t).class[side]
		tallies[class] = tallies[class].plus(t.tag, 1)
	}
	typical := make([]fstfile.Tag, len(tallies))
	for class, t := range tallies {
		if len(t) > 0 {
			typical[class] = slices.MaxFunc(t, func(a, b tagCount) int { return cmp.Compare(a.count, b.count) }).tag
		}
		c.kin = append(c.kin, fstfile.Symbol(slices.Index(typical, typical[class])))
	}
	return c
}

// pairs appends the features that pair a group with a class.
func (c *context) pairs(dst []feature, g group, class fstfile.Symbol) []feature {
	n := c.classes()
	dst = append(dst, c.byClass+feature(int(g)*n+int(class)))
	if c.side != tagSide {
		dst = append(dst, c.byTag+feature(int(g)*n+int(c.kin[class])))
	}
	return dst
}
