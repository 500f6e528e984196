package wordclass

import (
	"cmp"
	"slices"

	"github.com/fstag/fstag/internal/fstfile"
)

// Weight is a count or a probability of one tag.
type Weight struct {
	Tag   fstfile.Tag
	Value float64
}

// Weights lists distinct tags. Only Add and Sort change a list in place.
type Weights []Weight

// Of returns the value of tag, or 0.
func (w Weights) Of(tag fstfile.Tag) float64 {
	for _, x := range w {
		if x.Tag == tag {
			return x.Value
		}
	}
	return 0
}

// Sum adds up the values.
func (w Weights) Sum() float64 {
	sum := 0.0
	for _, x := range w {
		sum += x.Value
	}
	return sum
}

// Tags lists the tags in order.
func (w Weights) Tags() []fstfile.Tag {
	tags := make([]fstfile.Tag, len(w))
	for i, x := range w {
		tags[i] = x.Tag
	}
	return tags
}

// Add raises the value of tag, appending it if it is new.
func (w Weights) Add(tag fstfile.Tag, value float64) Weights {
	for i := range w {
		if w[i].Tag == tag {
			w[i].Value += value
			return w
		}
	}
	return append(w, Weight{tag, value})
}

// Sort puts the heaviest tag first. Equal ones keep their order.
func (w Weights) Sort() Weights {
	slices.SortStableFunc(w, func(a, b Weight) int { return cmp.Compare(b.Value, a.Value) })
	return w
}

// Scaled returns the weights in the same proportions, summing to total.
func (w Weights) Scaled(total float64) Weights {
	factor := total / w.Sum()
	scaled := make(Weights, len(w))
	for i, x := range w {
		scaled[i] = Weight{x.Tag, x.Value * factor}
	}
	return scaled
}

// Restrict returns weights for exactly the listed tags, with the sum of w. A
// tag that w lacks stays possible, but unlikely.
func (w Weights) Restrict(listed Weights) Weights {
	const listedShare = 0.02
	bound := listed.Scaled(listedShare * w.Sum())
	for i, x := range bound {
		bound[i].Value += w.Of(x.Tag)
	}
	return bound.Scaled(w.Sum()).Sort()
}

// plus returns the sorted sum of w and of more scaled to total.
func (w Weights) plus(more Weights, total float64) Weights {
	sum := slices.Clone(w)
	for _, x := range more.Scaled(total) {
		sum = sum.Add(x.Tag, x.Value)
	}
	return sum.Sort()
}

// top cuts sorted weights to at most limit tags, each at least ratio times as
// heavy as the first.
func (w Weights) top(limit int, ratio float64) Weights {
	n := min(1, len(w))
	for n < min(limit, len(w)) && w[n].Value >= ratio*w[0].Value {
		n++
	}
	return w[:n:n]
}

func byTag(a, b Weight) int { return cmp.Compare(a.Tag, b.Tag) }
