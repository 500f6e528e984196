package maxent

import (
	"math/rand/v2"

	"github.com/fstag/fstag/internal/compile/learn"
)

// runs is how many times the weights are fitted, each time with another seed.
const runs = 2

// fit returns the mean of several runs of training, which is steadier than any one run and the
// same on any number of cores, and the runs. omit picks the examples that a run leaves out.
func (t *trainer) fit(task string, passes int, get examples, omit func(run, i int) bool) (mean *regression, results [runs]*regression) {
	rate, dropout := t.budget.pace()
	mean = newRegression(t.outputs, t.names, len(t.places), get)
	learn.InParallel(runs, func(run int) {
		steps, outputs := learn.NewAdaGrad(len(mean.weights), rate, uint64(run)), t.outputs.count
		d := descent{mean.withWeights(steps.Weights), steps, make([]float32, outputs), make([]float32, outputs), nil, make([]bool, outputs)}
		// periods holds the number of passes for each that reads an example, or 0 if none does.
		// waits holds how many passes each example sits out.
		periods, waits := make([]uint8, len(t.places)), make([]uint8, len(t.places))
		for i, place := range t.places {
			if !omit(run, i) {
				periods[i] = t.text[place].period
				waits[i] = uint8((i + run) % int(periods[i]))
			}
		}
		var e example
		// In use no feature is dropped, so the weights are scaled down to match.
		results[run] = mean.withWeights(d.Fit(len(t.places), passes, 1-dropout, func(i int) {
			if waits[i] > 0 {
				waits[i]--
			} else if periods[i] > 0 {
				get(i, &e)
				e.features = dropSome(e.features, dropout, d.Random)
				// Most examples are soon right beyond doubt. One that needed no step misses its next turn.
				if waits[i] = periods[i] - 1; !d.learn(&e) {
					waits[i] += periods[i]
				}
			}
		}, func(done int) bool {
			if run == 0 {
				t.progress(task, done, passes)
			}
			return t.ctx.Err() == nil
		}))
	})
	for _, result := range results {
		learn.AddScaled(mean.weights, result.weights, 1.0/runs)
	}
	return mean, results
}

// dropSome removes each feature with the probability dropout, by a random byte for each.
func dropSome(features []feature, dropout float32, random *rand.Rand) []feature {
	var bytes uint64
	kept, limit := 0, uint64(dropout*256)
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
	*learn.AdaGrad
	scores, errors []float32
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
	doubt := float32(e.doubt) / 100
	gradient[e.tag] -= 1 - doubt
	gradient[e.second] -= doubt

	// Most tags are all but right already, and are not worth a step.
	const negligible = 2e-3
	d.wrong = d.wrong[:0]
	for tag, excess := range gradient {
		if excess > negligible || excess < -negligible {
			for _, out := range d.outputs.of[tag] {
				if !d.listed[out] {
					d.wrong, d.listed[out] = append(d.wrong, out), true
				}
				d.errors[out] += excess * e.weight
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
				d.Step(row.start+int32(out), d.errors[out])
			}
			continue
		}
		for i, out := range d.outs[row.outs:][:row.length] {
			if excess := d.errors[out]; excess != 0 {
				d.Step(row.start+int32(i), excess)
			}
		}
	}
	for _, out := range d.wrong {
		d.errors[out], d.listed[out] = 0, false
	}
	return true
}
