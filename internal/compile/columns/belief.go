package columns

import (
	"cmp"
	"math"
	"slices"

	"github.com/fstag/fstag/internal/compile/learn"
)

const (
	// A belief keeps maxChances bundles, and none that is less likely than negligible.
	maxChances = 16
	negligible = 0.001
	// softness is the power to which chances are raised when beliefs are compared.
	softness = 0.4
)

// chance is the probability of a bundle.
type chance struct {
	bundle symbol
	p      float32
}

// belief is a distribution over the bundles of one tag.
type belief []chance

// normalize makes the chances sum to 1.
func (b belief) normalize() belief {
	var sum float32
	for _, c := range b {
		sum += c.p
	}
	for i := range b {
		b[i].p /= sum
	}
	return b
}

// trim returns the likeliest bundles, in order. It spoils b.
func (b belief) trim() belief {
	b = slices.DeleteFunc(b.normalize(), func(c chance) bool { return c.p < min(negligible, 0.5/float32(len(b))) })
	slices.SortFunc(b, func(x, y chance) int { return cmp.Or(cmp.Compare(y.p, x.p), cmp.Compare(x.bundle, y.bundle)) })
	return slices.Clone(b[:min(len(b), maxChances)]).normalize()
}

// apply multiplies the chances by the odds of the bundles, which are listed from first on.
func (b belief) apply(odds []float32, first symbol) {
	for i, c := range b {
		b[i].p *= odds[c.bundle-first]
	}
	b.normalize()
}

// plus adds a multiple of another belief to b.
func (b belief) plus(other belief, scale float32) belief {
	for _, c := range other {
		if at := b.find(c.bundle); at >= 0 {
			b[at].p += scale * c.p
		} else {
			b = append(b, chance{c.bundle, scale * c.p})
		}
	}
	return b
}

func (b belief) find(bundle symbol) int {
	return slices.IndexFunc(b, func(c chance) bool { return c.bundle == bundle })
}

// distance returns the square of the Hellinger distance.
func (b belief) distance(other belief) float32 {
	left := float32(1)
	for _, c := range b {
		if at := other.find(c.bundle); at >= 0 {
			left -= learn.Sqrt(c.p * other[at].p)
		}
	}
	return left
}

// odds turns a score into a factor, within bounds that keep every sum finite.
func odds(score float32) float32 { return float32(math.Exp(float64(max(-40, min(score, 40))))) }

// round clusters trimmed beliefs, and returns the mean of each cluster, and the number of each
// belief's. Beliefs that lead with different bundles stay apart, so rounding changes no choice
// until more is read. There are at most extra clusters beyond that. The first is the boundary.
func (s *sample) round(beliefs []belief, weights []float32, extra int) (states []belief, of []symbol) {
	space := learn.Space{Dims: len(s.labels), Points: make([]learn.Point, len(beliefs))}
	families := make([][]int32, len(s.labels))
	for i, b := range beliefs {
		// Evidence yet to be read can revive a bundle, so small chances count for more than their roots.
		p := learn.Point{Dims: make([]int32, len(b)), Values: make([]float32, len(b)), Weight: weights[i]}
		for j, c := range b {
			p.Dims[j], p.Values[j] = int32(c.bundle), float32(math.Pow(float64(c.p), softness))
		}
		space.Points[i], families[b[0].bundle] = p, append(families[b[0].bundle], int32(i))
	}
	families = slices.DeleteFunc(families, func(members []int32) bool { return members == nil })
	states, of = []belief{{{0, 1}}}, make([]symbol, len(beliefs))
	for _, members := range space.Divide(families, len(families)+extra) {
		var sum belief
		for _, m := range members {
			sum, of[m] = sum.plus(beliefs[m], weights[m]), symbol(len(states))
		}
		states = append(states, sum.trim())
	}
	return states, of
}

// choose returns the likeliest bundle that has the likeliest features.
func (s *sample) choose(b belief) (best symbol) {
	var most float32
	for _, c := range b {
		var sum float32
		for _, other := range b {
			if s.parts[other.bundle][0] == s.parts[c.bundle][0] {
				sum += other.p
			}
		}
		if sum > most {
			best, most = c.bundle, sum
		}
	}
	return best
}
