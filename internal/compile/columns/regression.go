package columns

import (
	"slices"

	"github.com/fstag/fstag/internal/compile/learn"
)

// feature numbers a fact about a word or its context.
type feature = int32

// evidence is what a regression weighs.
type evidence struct {
	features []feature
	ties     []tie
}

// tie is a vote for one part, by a weight that many parts share.
type tie struct {
	weight int32
	part   part
	scale  float32
}

// example is one step of training. It moves prior, which lists the bundles to choose among, towards target.
type example struct {
	evidence
	prior, target belief
	weight        float32
}

// regression is a multinomial logistic model, in which a bundle's score is the sum of its parts'.
// A feature has weights only for the parts that it was admitted with, so large tagsets cost little.
type regression struct {
	*sample
	rows    []row
	weights []float32
	// scores and gradient are scratch space, by part.
	scores, gradient []float32
}

// row holds the parts that a feature votes for, and the place of its weights.
type row struct {
	parts []part
	start int32
}

func (s *sample) newRegression(features int) *regression {
	parts := len(s.attributes)
	return &regression{sample: s, rows: make([]row, features), scores: make([]float32, parts), gradient: make([]float32, parts)}
}

// admit gives features weights for the parts of a bundle.
func (r *regression) admit(features []feature, bundle symbol) {
	for _, f := range features {
		for _, p := range r.parts[bundle] {
			if at, found := slices.BinarySearch(r.rows[f].parts, p); !found {
				r.rows[f].parts = slices.Insert(r.rows[f].parts, at, p)
			}
		}
	}
}

// fit learns the weights, the first of which are tied. It calls get for each example in each pass,
// with a source of random numbers below 1, and stops early once done returns true.
func (r *regression) fit(ties, examples, passes int, rate float32, get func(i int, random func() float32, e *example), done func() bool) {
	size := int32(ties)
	for f := range r.rows {
		r.rows[f].start, size = size, size+int32(len(r.rows[f].parts))
	}
	descent := learn.NewAdaGrad(int(size), rate, 1)
	r.weights = descent.Weights
	var e example
	var guess belief
	r.weights = descent.Fit(examples, passes, 1, func(i int) {
		get(i, descent.Random.Float32, &e)
		guess = r.predict(guess, e.evidence, e.prior)
		const slight = 1e-3
		if e.weight*e.target.distance(guess) < slight/2 {
			return
		}
		r.spread(guess, e.weight)
		r.spread(e.target, -e.weight)
		for _, f := range e.features {
			for j, p := range r.rows[f].parts {
				if g := r.gradient[p]; g*g > slight*slight {
					descent.Step(r.rows[f].start+int32(j), g)
				}
			}
		}
		for _, t := range e.ties {
			descent.Step(t.weight, t.scale*r.gradient[t.part])
		}
		clear(r.gradient)
	}, func(int) bool { return !done() })
}

func (r *regression) spread(b belief, scale float32) {
	for _, c := range b {
		for _, p := range r.parts[c.bundle] {
			r.gradient[p] += scale * c.p
		}
	}
}

// weigh sums the votes of some evidence, for score to read.
func (r *regression) weigh(e evidence) {
	clear(r.scores)
	for _, f := range e.features {
		row := r.rows[f]
		for j, w := range r.weights[row.start:][:len(row.parts)] {
			r.scores[row.parts[j]] += w
		}
	}
	for _, t := range e.ties {
		r.scores[t.part] += t.scale * r.weights[t.weight]
	}
}

func (r *regression) score(bundle symbol) (sum float32) {
	for _, p := range r.parts[bundle] {
		sum += r.scores[p]
	}
	return sum
}

// predict returns a prior as the evidence changes it, in the memory of room.
func (r *regression) predict(room belief, e evidence, prior belief) belief {
	r.weigh(e)
	room = room[:0]
	for _, c := range prior {
		room = append(room, chance{c.bundle, c.p * odds(r.score(c.bundle))})
	}
	return room.normalize()
}
