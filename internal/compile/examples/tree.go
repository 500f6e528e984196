package examples

import (
	"cmp"
	"maps"
	"math"
	"slices"

	"github.com/fstag/fstag/internal/fstfile"
)

// example is a case, with its tag and how often the corpus has both.
type example struct {
	values values
	tag    fstfile.Tag
	count  float64
}

// ranked is a feature with its gain ratio.
type ranked struct {
	feature feature
	weight  float64
}

// tree is an IGTree. The nodes at each depth test the same feature.
type tree struct {
	order []ranked
	root  *node
}

// node stands for the cases that agree on the features above it.
type node struct {
	// tag is their commonest, which answers where no branch matches. It is Boundary if there are none.
	tag      fstfile.Tag
	branches map[string]*node
}

// search returns the tag of the deepest node that a case reaches, of those that are possible, or
// else the likeliest possible tag.
func (t *tree) search(v *values, possible []fstfile.Tag) fstfile.Tag {
	answer := possible[0]
	for n, order := t.root, t.order; n != nil; n, order = n.branches[v[order[0].feature]], order[1:] {
		if slices.Contains(possible, n.tag) {
			answer = n.tag
		}
		if len(order) == 0 {
			break
		}
	}
	return answer
}

// newTree stores the examples, testing the given features in the order of their gain ratios.
// A branch needs least cases.
func newTree(examples []example, tested []feature, least float64) tree {
	var t tree
	for _, f := range tested {
		// Six digits are all that a model file keeps.
		t.order = append(t.order, ranked{f, math.Round(1e6*gainRatio(examples, f)) / 1e6})
	}
	slices.SortStableFunc(t.order, func(a, b ranked) int { return cmp.Compare(b.weight, a.weight) })
	t.root = grower{countTags(examples), least}.grow(examples, t.order, fstfile.Boundary)
	return t
}

// grower holds what is the same for all the nodes of a tree.
type grower struct {
	overall tally
	least   float64
}

// grow makes the node for some examples. Of two tags that are as common among them, it takes its
// parent's, or else the commoner overall. A branch that could only repeat the node's tag is pruned.
func (g grower) grow(examples []example, order []ranked, parent fstfile.Tag) *node {
	n, counts := &node{tag: parent}, countTags(examples)
	for _, tag := range slices.Sorted(maps.Keys(counts)) {
		if counts[tag] > counts[n.tag] || counts[tag] == counts[n.tag] && n.tag != parent && g.overall[tag] > g.overall[n.tag] {
			n.tag = tag
		}
	}
	if len(order) == 0 || len(counts) < 2 {
		return n
	}
	f := order[0].feature
	n.branches = map[string]*node{}
	for value, agreeing := range split(examples, f) {
		cases := 0.0
		for i := range agreeing {
			cases += agreeing[i].count
		}
		if cases < g.least || value == "" && f >= ending1 {
			continue
		}
		if next := g.grow(agreeing, order[1:], n.tag); next.tag != n.tag || len(next.branches) > 0 {
			n.branches[value] = next
		}
	}
	return n
}

func split(examples []example, f feature) map[string][]example {
	parts := map[string][]example{}
	for _, e := range examples {
		parts[e.values[f]] = append(parts[e.values[f]], e)
	}
	return parts
}

// tally counts cases by tag.
type tally map[fstfile.Tag]float64

func countTags(examples []example) tally {
	counts := tally{}
	for i := range examples {
		counts[examples[i].tag] += examples[i].count
	}
	return counts
}

// gainRatio returns how much a feature's value says about the tag, divided by how much the value
// says at all (Quinlan 1993). The division keeps a feature from winning by having many values.
func gainRatio(examples []example, f feature) float64 {
	type pair struct {
		value string
		tag   fstfile.Tag
	}
	byValue, byBoth := map[string]float64{}, map[pair]float64{}
	for i := range examples {
		e := &examples[i]
		byValue[e.values[f]] += e.count
		byBoth[pair{e.values[f], e.tag}] += e.count
	}
	if len(byValue) < 2 {
		return 0
	}
	splitInfo := entropy(byValue)
	return max(0, entropy(countTags(examples))+splitInfo-entropy(byBoth)) / splitInfo
}

// entropy is in bits. It sums in a fixed order, so that training always gives the same model.
func entropy[K comparable](counts map[K]float64) float64 {
	total, sum := 0.0, 0.0
	for _, n := range slices.Sorted(maps.Values(counts)) {
		total, sum = total+n, sum+n*math.Log2(n)
	}
	return math.Log2(total) - sum/total
}
