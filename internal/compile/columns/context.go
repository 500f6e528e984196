package columns

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/fstag/fstag/internal/compile/learn"
	"github.com/fstag/fstag/internal/fst"
	"github.com/fstag/fstag/internal/fstfile"
)

// place says which word a read takes.
type place struct {
	name   string
	offset int
	// A search passes over the tags of past, or over all but those of at.
	past, at string
}

// places lists the reads in their order. The searches find the word that governs a phrase, its
// head, and a verb's auxiliary and subject.
var places = []place{
	{name: "word -1", offset: -1},
	{name: "word +1", offset: 1},
	{name: "governor", offset: -1, past: "ADJ ADV DET NUM"},
	{name: "head", offset: 1, past: "ADJ ADV DET NUM"},
	{name: "last verb", offset: -1, at: "AUX VERB SCONJ PART"},
	{name: "last noun", offset: -1, at: "NOUN PRON PROPN"},
	{name: "word -2", offset: -2},
}

// neighbours learns what other words say of a word's bundle.
type neighbours struct {
	*trainer
	centres []belief
	// marginals holds the root of the chance of each likely part in each centre.
	marginals [][]tie
	// own holds each token's centre, and others the centre that each read finds for it.
	own    []symbol
	others [][]symbol
	// facts numbers the features, and links the tied weights.
	facts, links fst.Numbering[fact, int32]
	votes        *regression
}

// fact is something that a read finds, for words of one tag, or of any if that is 0.
type fact struct {
	read         int
	tag, itsTag  fstfile.Tag
	kind, number int32
}

// The kinds of fact.
const (
	isTag = iota
	isCentre
	leadsWith
	hasPart
	isOwn
)

func (t *trainer) newNeighbours(centres []belief, own []symbol) *neighbours {
	n := &neighbours{trainer: t, centres: centres, own: own}
	for _, b := range centres {
		n.marginals = append(n.marginals, t.marginal(b))
	}
	for _, p := range places {
		r := Read{Name: p.name, Offset: p.offset, Carried: n.carried(p)}
		others := make([]symbol, len(own))
		if r.Carried != nil {
			search := r.search()
			others = search.Run([][]symbol{own, centreTape: own})
		}
		for i := range own {
			if r.Carried == nil && own[i] != 0 && own[i+r.Offset/max(r.Offset, -r.Offset)] != 0 {
				others[i] = own[i+r.Offset]
			}
		}
		t.model.Reads, n.others = append(t.model.Reads, r), append(n.others, others)
	}
	return n
}

// marginal returns the parts that a belief makes likely, each with the root of its chance.
func (s *sample) marginal(b belief) (likely []tie) {
	const least = 0.15
	chances := map[part]float32{}
	for _, c := range b {
		for _, p := range s.parts[c.bundle] {
			chances[p] += c.p
		}
	}
	for _, p := range slices.Sorted(maps.Keys(chances)) {
		if root := learn.Sqrt(chances[p]); root >= least {
			likely = append(likely, tie{part: p, scale: root})
		}
	}
	return likely
}

// carried returns the table of a search, or nil for a fixed place. A search has a state for each
// value, so only the commonest centres are values, and any other takes the most like it.
func (n *neighbours) carried(p place) []symbol {
	if p.past+p.at == "" {
		return nil
	}
	const valuesPerClass = 5
	counts := make([]int, len(n.centres))
	for _, c := range n.own {
		counts[c]++
	}
	var found []symbol
	for c := 1; c < len(n.centres); c++ {
		if slices.Contains(strings.Fields(p.past+p.at), n.tags.Name(n.tagOf(n.centres[c]))) == (p.at != "") {
			found = append(found, symbol(c))
		}
	}
	slices.SortStableFunc(found, func(a, b symbol) int { return cmp.Compare(counts[b], counts[a]) })
	carried, values, roots := make([]symbol, len(n.centres)), map[fstfile.Tag][]symbol{}, make([]float32, len(n.attributes))
	for rank, c := range found {
		tag := n.tagOf(n.centres[c])
		if rank < valuesPerClass*n.classes || values[tag] == nil {
			carried[c], values[tag] = c, append(values[tag], c)
			continue
		}
		clear(roots)
		for _, m := range n.marginals[c] {
			roots[m.part] = m.scale
		}
		distance := func(value symbol) (sum float32) {
			for _, m := range n.marginals[value] {
				sum += m.scale * (m.scale - 2*roots[m.part])
			}
			return sum
		}
		carried[c] = slices.MinFunc(values[tag], func(a, b symbol) int { return cmp.Compare(distance(a), distance(b)) })
	}
	return carried
}

// describe returns what a read's finding a centre says of a word with a tag. Its ties vote
// for the other word's own parts, which is how words agree.
func (n *neighbours) describe(read int, tag fstfile.Tag, centre symbol) (e evidence) {
	its := n.tagOf(n.centres[centre])
	add := func(f fact) {
		if feature, ok := n.number(&n.facts, f); ok {
			e.features = append(e.features, feature)
		}
	}
	add(fact{read, tag, its, isTag, 0})
	add(fact{read, tag, its, isCentre, int32(centre)})
	add(fact{read, tag, its, leadsWith, int32(n.centres[centre][0].bundle)})
	add(fact{read, 0, its, isCentre, int32(centre)})
	// A tied weight has the most evidence, so it learns faster.
	const emphasis = 4
	for _, m := range n.marginals[centre] {
		if link, ok := n.number(&n.links, fact{read, tag, its, hasPart, n.attributes[m.part]}); ok {
			e.ties = append(e.ties, tie{link, m.part, m.scale * emphasis})
		}
	}
	return e
}

// number numbers a fact, unless it is first met after the votes have been laid out.
func (n *neighbours) number(facts *fst.Numbering[fact, int32], f fact) (int32, bool) {
	if _, met := facts.Numbers[f]; !met && n.votes != nil {
		return 0, false
	}
	return facts.Number(f), true
}

// fit learns the votes from the tokens that have a choice. It also learns how far each centre
// is off, and corrects it.
func (n *neighbours) fit() {
	type finding struct {
		read   int
		tag    fstfile.Tag
		centre symbol
	}
	var findings fst.Numbering[finding, int32]
	var examples, found []int32
	const sure = 0.99
	for i, t := range n.tokens {
		b := n.centres[n.own[i]]
		if at := b.find(t.bundle); at >= 0 && b[at].p < sure {
			examples = append(examples, int32(i))
			for read := range places {
				found = append(found, findings.Number(finding{read, n.tagOf(b), n.others[read][i]}))
			}
		}
	}
	for c := range n.centres {
		n.facts.Number(fact{kind: isOwn, number: int32(c)})
	}
	described := make([]evidence, len(findings.Keys))
	for i, f := range findings.Keys {
		described[i] = n.describe(f.read, f.tag, f.centre)
	}
	n.votes = n.newRegression(len(n.facts.Keys))
	admitted := map[[2]int32]bool{}
	for k, i := range examples {
		bundle := n.tokens[i].bundle
		n.votes.admit([]feature{feature(n.own[i])}, bundle)
		for _, f := range found[k*len(places):][:len(places)] {
			if key := [2]int32{f, int32(bundle)}; !admitted[key] {
				admitted[key] = true
				n.votes.admit(described[f].features, bundle)
			}
		}
	}
	const dropout, rate, steps = 0.2, 0.02, 3_000_000
	passes := max(2, min(4, steps/(len(examples)+1)))
	n.votes.fit(len(n.links.Keys), len(examples), passes, rate, func(k int, random func() float32, e *example) {
		t, own := n.tokens[examples[k]], n.own[examples[k]]
		e.features, e.ties = append(e.features[:0], feature(own)), e.ties[:0]
		for _, f := range found[k*len(places):][:len(places)] {
			e.ties = append(e.ties, described[f].ties...)
			for _, feature := range described[f].features {
				if random() >= dropout {
					e.features = append(e.features, feature)
				}
			}
		}
		e.prior, e.target, e.weight = n.centres[own], append(e.target[:0], chance{t.bundle, 1}), t.weight
	}, n.done)
}
