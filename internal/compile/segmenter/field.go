package segmenter

import (
	"math"
	"slices"

	"github.com/fstag/fstag/internal/fstfile/tokenfile"
)

// This file trains a semi-Markov conditional random field. The odds of a way to group units
// into words are the product of each unit's odds for its place, and of each word's bonus.

// example is a run without its edges.
type example []exampleUnit

type exampleUnit struct {
	place    tokenfile.Place
	features []featureID
	// words holds those that end here, and may have a bonus.
	words []exampleWord
}

type exampleWord struct {
	first    int
	isGold   bool
	features []featureID
}

// margin is by how much training wants the right place to win.
const margin = 0.5

// field holds the working state of a step.
type field struct {
	*descent
	units []fieldUnit
}

type fieldUnit struct {
	// kept has the features that dropout has left.
	kept []featureID
	// odds is scaled so that the forward sums stay near 1.
	odds, gradient placeWeights
	// The forward and the backward sums of odds, at the gap before the unit: for the paths on
	// which a word ends there, and for those on which one goes on.
	forward, forwardOpen, backward, backwardOpen float64
	// inner has, for each of the example's words, the product of its units' odds. bonus has its own odds.
	inner, bonus []float64
}

// learn takes one step towards the words of an example.
func (f *field) learn(d *descent, e example) {
	f.descent = d
	f.units = slices.Grow(f.units[:0], len(e)+1)[:len(e)+1]
	f.units[0].forward, f.units[0].forwardOpen = 1, 0
	for i := range e {
		f.weigh(&f.units[i], &e[i])
		f.sumForward(e, i)
	}
	f.sumBackward(e)
	for i := range e {
		f.stepWords(e, i)
	}
	for i := range e {
		for p, gradient := range f.units[i].gradient {
			for k := 0; k < len(f.units[i].kept) && math.Abs(gradient) > negligible; k++ {
				f.step(f.units[i].kept[k], tokenfile.Place(p), gradient)
			}
		}
	}
}

// weigh sets the odds of a unit's places, and of the words that end with it.
func (f *field) weigh(u *fieldUnit, e *exampleUnit) {
	var sums placeWeights
	u.kept, u.bonus = u.kept[:0], u.bonus[:0]
	for _, id := range e.features {
		if f.Random.Float64() >= dropout {
			u.kept = append(u.kept, id)
			for p, w := range f.weights(id) {
				sums[p] += float64(w) / (1 - dropout)
			}
		}
	}
	sums[e.place] -= margin
	top := slices.Max(sums[:])
	for p, sum := range sums {
		u.odds[p] = exp(sum - top)
	}
	for _, word := range e.words {
		sum := 0.0
		for _, id := range word.features {
			sum += float64(f.weights(id)[0])
		}
		// The runtime has no bonus below 0, since a word could take another path round it.
		u.bonus = append(u.bonus, exp(max(sum, 0)))
	}
}

// sumForward carries the forward sums over unit i. A word with a bonus adds a path beside
// that of its units, with the odds that the latter lacks.
func (f *field) sumForward(e example, i int) {
	u, next := &f.units[i], &f.units[i+1]
	open := u.forward*u.odds[tokenfile.FirstPlace] + u.forwardOpen*u.odds[tokenfile.InsidePlace]
	ended := u.forward*u.odds[tokenfile.AlonePlace] + u.forwardOpen*u.odds[tokenfile.LastPlace]
	u.inner = u.inner[:0]
	for k, word := range e[i].words {
		inner := f.units[word.first].odds[tokenfile.FirstPlace] * u.odds[tokenfile.LastPlace]
		for j := word.first + 1; j < i; j++ {
			inner *= f.units[j].odds[tokenfile.InsidePlace]
		}
		u.inner, ended = append(u.inner, inner), ended+f.units[word.first].forward*inner*(u.bonus[k]-1)
	}
	total := open + ended
	next.forward, next.forwardOpen = ended/total, open/total
	for p := range u.odds {
		u.odds[p] /= total
	}
	for k := range u.inner {
		u.inner[k] /= total
	}
}

// sumBackward sets the backward sums, scaled so that all paths together have odds of 1, and the
// gradients but for what words with a bonus add.
func (f *field) sumBackward(e example) {
	for i := range e {
		f.units[i].backward = 0
	}
	last := &f.units[len(e)]
	last.backward, last.backwardOpen = 1/last.forward, 0
	for i := len(e) - 1; i >= 0; i-- {
		u, next := &f.units[i], &f.units[i+1]
		first, inside := u.odds[tokenfile.FirstPlace]*next.backwardOpen, u.odds[tokenfile.InsidePlace]*next.backwardOpen
		end, alone := u.odds[tokenfile.LastPlace]*next.backward, u.odds[tokenfile.AlonePlace]*next.backward
		u.backward, u.backwardOpen = u.backward+first+alone, inside+end
		u.gradient = placeWeights{u.forward * first, u.forwardOpen * inside, u.forwardOpen * end, u.forward * alone}
		u.gradient[e[i].place]--
		for k, word := range e[i].words {
			f.units[word.first].backward += u.inner[k] * (u.bonus[k] - 1) * next.backward
		}
	}
}

// stepWords steps the bonuses of the words that end at unit i, and completes their units' gradients.
func (f *field) stepWords(e example, i int) {
	u := &f.units[i]
	for k, word := range e[i].words {
		plain := f.units[word.first].forward * u.inner[k] * f.units[i+1].backward
		extra, gradient := plain*(u.bonus[k]-1), plain*u.bonus[k]
		f.units[word.first].gradient[tokenfile.FirstPlace] += extra
		u.gradient[tokenfile.LastPlace] += extra
		for j := word.first + 1; j < i; j++ {
			f.units[j].gradient[tokenfile.InsidePlace] += extra
		}
		if word.isGold {
			gradient--
		}
		for _, id := range word.features {
			f.step(id, 0, gradient)
		}
	}
}
