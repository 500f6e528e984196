package maxent

import (
	"cmp"
	"math"
	"slices"
	"sync"

	"github.com/fstag/fstag/internal/compile/learn"
	"github.com/fstag/fstag/internal/fstfile"
)

// codebook lists the states that the machine may be in between two reads. Any
// other belief is rounded to the nearest of them, which is what makes the model
// finite-state.
//
// Beliefs are compared by the Hellinger distance between their chances, softened
// because evidence yet to be read can revive a tag.
type codebook struct {
	// states holds first, for each tag from the boundary on, the state that is
	// sure of it. Those are in group 0.
	states []state
	// temperature is the gap in score over which a root of a chance falls by e.
	temperature int
	// roots gives the root of the chance at each gap below the best score.
	roots [maxScore + 1]int32
	// leads lists the states by group and likeliest tag.
	leads   map[lead][]code
	scratch sync.Pool
}

type lead struct {
	group group
	tag   fstfile.Tag
}

// code is a state's belief as a vector of length rootUnit.
type code struct {
	state fstfile.Symbol
	roots belief
}

const rootUnit = 1 << 12

// newCodebook indexes the sure states of a tagset of the given size, and then
// the states given.
func newCodebook(tags, temperature int, states []state) *codebook {
	c := &codebook{temperature: temperature, leads: map[lead][]code{}}
	c.scratch.New = func() any { s := make([]int32, tags); return &s }
	const precision = 16
	for gap, root := 0, int64(rootUnit)<<precision; gap < len(c.roots); gap++ {
		c.roots[gap] = max(int32(root>>precision), 1)
		root -= root / int64(temperature)
	}
	for tag := range tags {
		c.states = append(c.states, state{belief: belief{{tag: fstfile.Tag(tag)}}})
	}
	for _, s := range states {
		var square int64
		for _, o := range s.belief {
			square += int64(c.roots[-o.score]) * int64(c.roots[-o.score])
		}
		length := int32(math.Sqrt(float64(square)))
		entry := code{state: fstfile.Symbol(len(c.states))}
		for _, o := range s.belief {
			entry.roots = append(entry.roots, tagScore{o.tag, score(c.roots[-o.score] * rootUnit / length)})
		}
		key := lead{s.group, s.belief[0].tag}
		c.leads[key] = append(c.leads[key], entry)
		c.states = append(c.states, s)
	}
	return c
}

// sortedBy returns the codebook with its heaviest states first, after the given number of sure
// ones. The cells that text uses most then share cache lines.
func (c *codebook) sortedBy(weights []float32, sure int) *codebook {
	var order []int
	for i := sure; i < len(c.states); i++ {
		order = append(order, i)
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(weights[b], weights[a]) })
	states := make([]state, len(order))
	for to, from := range order {
		states[to] = c.states[from]
	}
	return newCodebook(sure, c.temperature, states)
}

// nearest rounds a belief to a state of its group, or to a sure one. If narrow
// is set, the state has no tag that the belief lacks: so a word's tag is always
// among those that it started with.
func (c *codebook) nearest(s state, narrow bool) fstfile.Symbol {
	best, _ := c.match(s, narrow)
	return best
}

// match also returns the product of the state's vector with the belief's roots.
func (c *codebook) match(s state, narrow bool) (fstfile.Symbol, int64) {
	best, most := fstfile.Symbol(s.belief[0].tag), int64(rootUnit*rootUnit)
	if len(s.belief) == 1 {
		return best, most
	}
	scratch := c.scratch.Get().(*[]int32)
	roots := *scratch
	for _, o := range s.belief {
		roots[o.tag] = c.roots[-o.score]
	}
	for i, first := range s.belief {
		// A state that leads with a tag far behind is never the nearest.
		if i > 2 || i > 0 && int(-first.score) > c.temperature/2 {
			break
		}
		for _, entry := range c.leads[lead{s.group, first.tag}] {
			if product := entry.dot(roots, narrow); product > most {
				best, most = entry.state, product
			}
		}
	}
	for _, o := range s.belief {
		roots[o.tag] = 0
	}
	c.scratch.Put(scratch)
	return best, most
}

// distance returns 0 for two states of the same belief, and 1 for two that share no tag.
func (c *codebook) distance(a, b fstfile.Symbol) float32 {
	product := func(a, b fstfile.Symbol) (sum float32) {
		for _, x := range c.states[a].belief {
			for _, y := range c.states[b].belief {
				if x.tag == y.tag {
					sum += float32(c.roots[-x.score] * c.roots[-y.score])
				}
			}
		}
		return sum
	}
	return 1 - product(a, b)/learn.Sqrt(product(a, a)*product(b, b))
}

func (c *code) dot(roots []int32, narrow bool) (sum int64) {
	for _, o := range c.roots {
		root := roots[o.tag]
		if root == 0 && narrow {
			return 0
		}
		sum += int64(root) * int64(o.score)
	}
	return sum
}
