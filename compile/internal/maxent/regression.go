package maxent

import (
	"math"
	"math/rand/v2"
	"slices"
	"sync"

	"gonum.org/v1/gonum/blas/gonum"

	"github.com/fstag/fstag/internal/fstfile"
)

// The settings of AdaGrad, chosen on development data in four languages.
const (
	runs = 2
	// dropout is the share of an example's features that a step ignores.
	dropout = 0.25
	rate    = 0.06
	// damping keeps the first steps of a rare feature small.
	damping = 0.1
)

// feature numbers a fact about a word or its context.
type feature int32

// example is one training token.
type example struct {
	features []feature
	tag      fstfile.Tag
	// allowed, if not nil, holds the only tags that the token can take.
	allowed []fstfile.Tag
}

// examples fills in example i, reusing its slices.
type examples func(i int, e *example)

// tie makes a feature vote for one tag, with a weight that it shares with the
// other features of its kind.
type tie struct {
	kind int32
	tag  fstfile.Tag
}

// regression is a multinomial logistic model.
type regression struct {
	outputs *outputs
	rows    []row
	weights []float32
}

// row locates a feature's weights, one for each of outs.
type row struct {
	start int32
	outs  []output
}

// newRegression lays out zero weights for the features that the examples use.
func newRegression(o *outputs, names *featureNames, n int, get examples) *regression {
	r := &regression{outputs: o, rows: make([]row, names.count)}
	all := make([]output, o.count)
	for i := range all {
		all[i] = output(i)
	}
	var e example
	for i := range n {
		get(i, &e)
		for _, f := range e.features {
			r.rows[f].admit(o, all, e.tag)
		}
	}
	size := int32(len(names.kinds))
	for f := range r.rows {
		if t, tied := names.ties[feature(f)]; tied {
			r.rows[f] = row{t.kind, all[t.tag : t.tag+1]}
			continue
		}
		r.rows[f].start = size
		size += int32(len(r.rows[f].outs))
	}
	r.weights = make([]float32, size)
	return r
}

func (r *row) admit(o *outputs, all []output, tag fstfile.Tag) {
	// A full row is added by vector instructions, and so is quicker than a long one.
	const denseShare = 8
	if o.tags <= smallTagset || len(r.outs) > max(o.count/denseShare, smallTagset) {
		r.outs = all
		return
	}
	for i, out := range o.of[tag] {
		at, found := slices.BinarySearch(r.outs, out)
		if found && i == 0 {
			return
		}
		if !found {
			r.outs = slices.Insert(r.outs, at, out)
		}
	}
}

// add adds the features' weights to scores, which has one for each output.
// Features newer than the model have none.
func (r *regression) add(scores []float32, features []feature) {
	for _, f := range features {
		if int(f) >= len(r.rows) {
			continue
		}
		row := &r.rows[f]
		weights := r.weights[row.start:][:len(row.outs)]
		if len(weights) == len(scores) {
			addScaled(scores, weights, 1)
			continue
		}
		for i, out := range row.outs {
			scores[out] += weights[i]
		}
	}
}

// sum returns the features' votes for each output.
func (r *regression) sum(features ...feature) []float32 {
	scores := make([]float32, r.outputs.count)
	r.add(scores, features)
	return scores
}

// fit sets the weights to the mean of several runs with fixed seeds, which is
// steadier than any one run, and the same on any number of cores.
func (r *regression) fit(n, passes int, get examples, progress func(done int)) {
	results := make([][]float32, runs)
	var wg sync.WaitGroup
	for seed := range results {
		wg.Go(func() {
			results[seed] = r.descend(uint64(seed), n, passes, get, func(done int) {
				if seed == 0 {
					progress(done)
				}
			})
		})
	}
	wg.Wait()
	for _, weights := range results {
		for i, w := range weights {
			r.weights[i] += w * (1 - dropout) / float32(runs)
		}
	}
}

// descend runs AdaGrad with feature dropout, and averages the later passes.
func (r *regression) descend(seed uint64, n, passes int, get examples, progress func(done int)) []float32 {
	d := descent{
		regression: regression{r.outputs, r.rows, make([]float32, len(r.weights))},
		squares:    make([]float32, len(r.weights)),
		scores:     make([]float32, r.outputs.count),
		errors:     make([]float32, r.outputs.count),
		listed:     make([]bool, r.outputs.count),
	}
	random := rand.New(rand.NewPCG(seed, 1))
	mean := make([]float32, len(r.weights))
	var e example
	for pass := range passes {
		for _, i := range random.Perm(n) {
			get(i, &e)
			e.features = slices.DeleteFunc(e.features, func(feature) bool { return random.Float32() < dropout })
			d.learn(&e)
		}
		if pass >= passes/2 {
			for i, w := range d.weights {
				mean[i] += w / float32(passes-passes/2)
			}
		}
		progress(pass + 1)
	}
	return mean
}

// descent is one run's working state.
type descent struct {
	regression
	squares, scores, errors []float32
	// wrong lists the outputs that have errors, and listed marks them.
	wrong  []output
	listed []bool
}

func (d *descent) learn(e *example) {
	clear(d.scores)
	d.add(d.scores, e.features)
	chances := d.outputs.toTags(d.scores)
	restrict(chances, e.allowed)
	softmax(chances)
	chances[e.tag]--

	// Most tags are all but right already, and are not worth a step.
	const negligible = 2e-3
	d.wrong = d.wrong[:0]
	for tag, excess := range chances {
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
		return
	}
	for _, f := range e.features {
		row := &d.rows[f]
		if len(row.outs) == d.outputs.count {
			for _, out := range d.wrong {
				d.step(row.start+int32(out), d.errors[out])
			}
			continue
		}
		for i, out := range row.outs {
			if excess := d.errors[out]; excess != 0 {
				d.step(row.start+int32(i), excess)
			}
		}
	}
	for _, out := range d.wrong {
		d.errors[out], d.listed[out] = 0, false
	}
}

func (d *descent) step(i int32, gradient float32) {
	d.squares[i] += gradient * gradient
	d.weights[i] -= rate * gradient / sqrt(d.squares[i]+damping)
}

// impossible is the score of a tag that cannot be chosen.
const impossible = -1e9

// restrict rules out the boundary, and all tags but those allowed, if any are.
func restrict(scores []float32, allowed []fstfile.Tag) {
	scores[fstfile.Boundary] = impossible
	if allowed == nil {
		return
	}
	for tag := range scores {
		if !slices.Contains(allowed, fstfile.Tag(tag)) {
			scores[tag] = impossible
		}
	}
}

// softmax turns scores into chances.
func softmax(scores []float32) {
	best := slices.Max(scores)
	var sum float32
	for i, s := range scores {
		scores[i] = decay(best - s)
		sum += scores[i]
	}
	for i := range scores {
		scores[i] /= sum
	}
}

// decay returns nearly exp(-x) for x ≥ 0. Unlike math.Exp, it gives the same
// bits on every amd64 processor.
func decay(x float32) float32 {
	if x > 16 {
		return 0
	}
	x /= 16
	y := 1 - x*(1-x*(1.0/2-x*(1.0/6-x*(1.0/24-x/120))))
	y *= y
	y *= y
	y *= y
	return y * y
}

func sqrt(x float32) float32 { return float32(math.Sqrt(float64(x))) }

// addScaled adds scale times x to sum. It has vector instructions, but no sum across
// elements whose order could vary.
func addScaled(sum, x []float32, scale float32) {
	gonum.Implementation{}.Saxpy(len(x), scale, x, 1, sum, 1)
}
