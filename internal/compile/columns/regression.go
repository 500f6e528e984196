package columns

import (
	"math/bits"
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
	// scores and gradient are scratch space, by part. So is holders, which counts the bundles of an
	// example that have each part, and is 0 for a part that they all have.
	scores, gradient []float32
	holders          []int32
}

// row holds the parts that a feature votes for, and the place of its weights.
type row struct {
	parts []part
	start int32
	// index has an entry for every 64 parts, if the row is long.
	index []rank
}

// rank marks which of 64 parts a row has, and locates the weight of the first of them.
type rank struct {
	has   uint64
	start int32
}

// vote locates a weight for a part.
type vote struct {
	weight int32
	part   part
}

func (s *sample) newRegression(features int) *regression {
	parts := len(s.attributes)
	return &regression{sample: s, rows: make([]row, features), scores: make([]float32, parts), gradient: make([]float32, parts), holders: make([]int32, parts)}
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
	descent := learn.NewAdaGrad(r.layOut(ties), rate, 1)
	r.weights = descent.Weights
	var e example
	var guess belief
	var telling []part
	var votes []vote
	r.weights = descent.Fit(examples, passes, 1, func(i int) {
		get(i, descent.Random.Float32, &e)
		telling = r.findTelling(telling, e.prior)
		votes = r.appendVotes(votes[:0], e.features, telling)
		for _, v := range votes {
			r.scores[v.part] += r.weights[v.weight]
		}
		e.ties = slices.DeleteFunc(e.ties, func(t tie) bool { return r.holders[t.part] == 0 })
		r.addTies(e.ties)
		guess = r.rescore(guess, e.prior)
		const slight = 1e-3
		if e.weight*e.target.distance(guess) < slight/2 {
			return
		}
		r.spread(guess, e.weight)
		r.spread(e.target, -e.weight)
		for _, v := range votes {
			if g := r.gradient[v.part]; g*g > slight*slight {
				descent.Step(v.weight, g)
			}
		}
		for _, t := range e.ties {
			descent.Step(t.weight, t.scale*r.gradient[t.part])
		}
	}, func(int) bool { return !done() })
}

// layOut places the rows' weights after the tied ones, and returns the number of all.
func (r *regression) layOut(ties int) (size int) {
	const longRow = 32
	size = ties
	for f := range r.rows {
		row := &r.rows[f]
		if row.start = int32(size); len(row.parts) >= longRow {
			row.index = make([]rank, len(r.scores)/64+1)
			for j, p := range slices.Backward(row.parts) {
				row.index[p/64] = rank{row.index[p/64].has | 1<<(p%64), int32(size + j)}
			}
		}
		size += len(row.parts)
	}
	return size
}

// findTelling replaces the last example's telling parts by those that only some bundles of a
// prior have, and clears their scratch space. No other part can change the choice among those.
func (r *regression) findTelling(telling []part, prior belief) []part {
	for _, p := range telling {
		r.holders[p], r.scores[p] = 0, 0
	}
	telling = telling[:0]
	for _, c := range prior {
		for _, p := range r.parts[c.bundle] {
			if r.holders[p]++; r.holders[p] == 1 {
				telling, r.gradient[p] = append(telling, p), 0
			}
		}
	}
	return slices.DeleteFunc(telling, func(p part) bool {
		r.holders[p] %= int32(len(prior))
		return r.holders[p] == 0
	})
}

// appendVotes appends the weights that some features have for the telling parts.
func (r *regression) appendVotes(votes []vote, features []feature, telling []part) []vote {
	for _, f := range features {
		row := &r.rows[f]
		if row.index == nil || len(row.parts) < len(telling) {
			for j, p := range row.parts {
				if r.holders[p] != 0 {
					votes = append(votes, vote{row.start + int32(j), p})
				}
			}
			continue
		}
		for _, p := range telling {
			if at, bit := row.index[p>>6], uint64(1)<<(p&63); at.has&bit != 0 {
				votes = append(votes, vote{at.start + int32(bits.OnesCount64(at.has&(bit-1))), p})
			}
		}
	}
	return votes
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
	r.addTies(e.ties)
}

func (r *regression) addTies(ties []tie) {
	for _, t := range ties {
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
	return r.rescore(room, prior)
}

// rescore returns a prior as the scores change it, in the memory of room.
func (r *regression) rescore(room, prior belief) belief {
	room = room[:0]
	for _, c := range prior {
		room = append(room, chance{c.bundle, c.p * odds(r.score(c.bundle))})
	}
	return room.normalize()
}
