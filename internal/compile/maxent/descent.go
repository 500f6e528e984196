package maxent

import (
	"context"
	"math"
	"math/rand/v2"
)

// runs is how many times the weights are fitted, each time with another seed.
const runs = 2

// The settings of AdaGrad, chosen on development data in four languages.
const (
	// dropout is the share of an example's features that a step ignores.
	dropout = 0.35
	rate    = 0.06
	// damping keeps the first steps of a rare feature small.
	damping = 0.1
)

// course says what to train on, and for how long.
type course struct {
	examples, passes int
	get              examples
	// omit, if not nil, picks the examples that a run leaves out.
	omit     func(run, i int) bool
	progress func(passes int)
}

// fit sets the weights to the mean of several runs, which is steadier than any one run and
// the same on any number of cores. It returns the runs, and cuts them short once ctx is done.
func (r *regression) fit(ctx context.Context, c course) (results [runs]*regression) {
	inParallel(runs, func(run int) { results[run] = r.withWeights(r.descend(ctx, c, run)) })
	for _, result := range results {
		addScaled(r.weights, result.weights, 1.0/runs)
	}
	return results
}

// descend runs AdaGrad with feature dropout, and returns the mean weights of the later passes.
func (r *regression) descend(ctx context.Context, c course, run int) []float32 {
	d := descent{
		regression: r.withWeights(make([]float32, len(r.weights))),
		squares:    make([]float32, len(r.weights)),
		scores:     make([]float32, r.outputs.count),
		errors:     make([]float32, r.outputs.count),
		listed:     make([]bool, r.outputs.count),
	}
	random := rand.New(rand.NewPCG(uint64(run), 1))
	mean := make([]float32, len(r.weights))
	// Most examples are soon right beyond doubt. One that needed no step sits out the next pass.
	resting := make([]bool, c.examples)
	var e example
	for pass := 0; pass < c.passes && ctx.Err() == nil; pass++ {
		for _, i := range random.Perm(c.examples) {
			if resting[i] || c.omit != nil && c.omit(run, i) {
				resting[i] = false
				continue
			}
			c.get(i, &e)
			e.features = dropSome(e.features, random)
			resting[i] = !d.learn(&e)
		}
		if pass >= c.passes/2 {
			// In use no feature is dropped, so the weights are scaled down to match.
			addScaled(mean, d.weights, (1-dropout)/float32(c.passes-c.passes/2))
		}
		if run == 0 {
			c.progress(pass + 1)
		}
	}
	return mean
}

// dropSome removes each feature with the probability dropout, by a random byte for each.
func dropSome(features []feature, random *rand.Rand) []feature {
	var bytes uint64
	kept, limit := 0, uint64(math.Floor(dropout*256))
	for i, f := range features {
		if i%8 == 0 {
			bytes = random.Uint64()
		}
		if features[kept] = f; bytes&0xff >= limit {
			kept++
		}
		bytes >>= 8
	}
	return features[:kept]
}

// descent is one run's working state.
type descent struct {
	*regression
	// squares sums the squared gradients of each weight.
	squares, scores, errors []float32
	// wrong lists the outputs that have errors, and listed marks them.
	wrong  []output
	listed []bool
}

// learn takes a step on one example, and reports whether it needed one.
func (d *descent) learn(e *example) bool {
	clear(d.scores)
	d.add(d.scores, e.features)
	gradient := d.outputs.toTags(d.scores)
	restrict(gradient, e.allowed)
	softmax(gradient)
	gradient[e.tag]--

	// Most tags are all but right already, and are not worth a step.
	const negligible = 2e-3
	d.wrong = d.wrong[:0]
	for tag, excess := range gradient {
		if excess > negligible || excess < -negligible {
			for _, out := range d.outputs.of[tag] {
				if !d.listed[out] {
					d.wrong, d.listed[out] = append(d.wrong, out), true
				}
				d.errors[out] += excess
			}
		}
	}
	if len(d.wrong) == 0 {
		return false
	}
	for _, f := range e.features {
		row := d.rows[f]
		if int(row.length) == d.outputs.count {
			for _, out := range d.wrong {
				d.step(row.start+int32(out), d.errors[out])
			}
			continue
		}
		for i, out := range d.outs[row.outs:][:row.length] {
			if excess := d.errors[out]; excess != 0 {
				d.step(row.start+int32(i), excess)
			}
		}
	}
	for _, out := range d.wrong {
		d.errors[out], d.listed[out] = 0, false
	}
	return true
}

func (d *descent) step(i int32, gradient float32) {
	d.squares[i] += gradient * gradient
	d.weights[i] -= rate * gradient / sqrt(d.squares[i]+damping)
}
