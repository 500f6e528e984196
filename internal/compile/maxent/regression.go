package maxent

import (
	"slices"

	"github.com/fstag/fstag/internal/fstfile"
)

// feature numbers a fact about a word or its context.
type feature int32

// example is one training token.
type example struct {
	features []feature
	label
	// allowed, if not nil, holds the only tags that the token can take.
	allowed []fstfile.Tag
	weight  float32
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
	// outs lists the outputs that each row has weights for. It starts with all of them.
	outs    []output
	weights []float32
}

// row locates a feature's weights and their outputs.
type row struct{ start, outs, length int32 }

// newRegression lays out zero weights for the features that the examples use.
func newRegression(o *outputs, names *featureNames, n int, get examples) *regression {
	r := &regression{outputs: o, rows: make([]row, names.count), outs: make([]output, o.count)}
	for i := range r.outs {
		r.outs[i] = output(i)
	}
	all, weighed := r.outs, make([][]output, names.count)
	var e example
	for i := range n {
		get(i, &e)
		for _, f := range e.features {
			if len(weighed[f]) < o.count {
				weighed[f] = admit(weighed[f], o, all, e.tag)
			}
		}
	}
	size := int32(len(names.kinds.Keys))
	for f, outs := range weighed {
		r.rows[f] = row{start: size, length: int32(len(outs))}
		if t, tied := names.ties[feature(f)]; tied {
			r.rows[f] = row{t.kind, int32(t.tag), 1}
			continue
		}
		if size += int32(len(outs)); len(outs) < o.count {
			r.rows[f].outs, r.outs = int32(len(r.outs)), append(r.outs, outs...)
		}
	}
	r.weights = make([]float32, size)
	return r
}

// admit returns the outputs of a row once its feature has been seen with tag.
func admit(outs []output, o *outputs, all []output, tag fstfile.Tag) []output {
	// A full row needs no list of outputs, and so is quicker to add than a long one.
	const denseShare = 8
	if o.tags <= smallTagset || len(outs) > max(o.count/denseShare, smallTagset) {
		return all
	}
	for i, out := range o.of[tag] {
		at, found := slices.BinarySearch(outs, out)
		if found && i == 0 {
			break
		}
		if !found {
			outs = slices.Insert(outs, at, out)
		}
	}
	return outs
}

// add adds the features' weights to scores, which has one for each output.
// Features newer than the model have none.
func (r *regression) add(scores []float32, features []feature) {
	var room [256]int32
	dense := room[:0]
	for _, f := range features {
		if int(f) >= len(r.rows) {
			continue
		}
		row := r.rows[f]
		if int(row.length) == len(scores) {
			dense = append(dense, row.start)
			continue
		}
		weights := r.weights[row.start:][:row.length]
		for i, out := range r.outs[row.outs:][:row.length] {
			scores[out] += weights[i]
		}
	}
	addRows(scores, r.weights, dense)
}

// addRows adds to sum the rows of weights that begin at starts. It takes a few columns of
// all the rows at a time, so that the sums stay in registers and the loads overlap.
func addRows(sum, weights []float32, starts []int32) {
	const block = 8
	at := 0
	for ; at+block <= len(sum); at += block {
		var a, b, c, d, e, f, g, h float32
		for _, start := range starts {
			w := (*[block]float32)(weights[int(start)+at:])
			a, b, c, d, e, f, g, h = a+w[0], b+w[1], c+w[2], d+w[3], e+w[4], f+w[5], g+w[6], h+w[7]
		}
		for i, x := range [...]float32{a, b, c, d, e, f, g, h} {
			sum[at+i] += x
		}
	}
	for ; at < len(sum); at++ {
		var a float32
		for _, start := range starts {
			a += weights[int(start)+at]
		}
		sum[at] += a
	}
}

// sum returns the features' votes for each output.
func (r *regression) sum(features ...feature) []float32 {
	scores := make([]float32, r.outputs.count)
	r.add(scores, features)
	return scores
}

// predict returns the probability of each tag, among those allowed if any are.
func (r *regression) predict(features []feature, allowed []fstfile.Tag) []float32 {
	scores := r.outputs.toTags(r.sum(features...))
	restrict(scores, allowed)
	softmax(scores)
	return scores
}

// withWeights returns a model of the same features.
func (r *regression) withWeights(weights []float32) *regression {
	return &regression{r.outputs, r.rows, r.outs, weights}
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
