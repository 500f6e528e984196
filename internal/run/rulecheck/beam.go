package rulecheck

import (
	"slices"

	"github.com/fstag/fstag/internal/fstfile"
)

const (
	// maxBeamWork narrows the beam for a long sentence that breaks many rules:
	// it bounds words × rules × width, to a fraction of a second.
	maxBeamWork = 1 << 24
	// minWidth is the width that the beam keeps even so.
	minWidth = 16
)

// beam is a Viterbi search that runs the trellises in step, and lets a path break rules at a cost.
type beam struct {
	viterbi
	// The state of a hypothesis numbers its tuple of the rules' states, counted from firstTuple.
	lastTuples, nextTuples interner
	tuple                  []uint32
	costs                  []cost
}

const firstTuple = rejected + 1

// settled stands in a tuple for any state whose outcome does not depend on the rest of the path.
const settled = fstfile.Rejected

// search sets choice to the best path that breaks at most limit of the unrolled
// rules, if it finds one. It is exhaustive if the beam dropped no path.
func (d *softSearch) search(proposed proposal, choice []int, limit int) (found, exhaustive bool) {
	width := max(minWidth, min(maxWidth, maxNodes/d.words(), maxBeamWork/d.words()/max(len(d.trellises), 1)))
	d.tuple = d.tuple[:0]
	for _, t := range d.trellises {
		d.tuple = append(d.tuple, uint32(t.Start))
	}
	d.nextTuples.reset()
	d.nextTuples.add(d.tuple)
	d.start(firstTuple)
	exhaustive = true
	for i := range d.words() {
		d.extend(&proposed, i, limit)
		exhaustive = d.narrow(d.layers[i+1], width) && exhaustive
		if d.layers = append(d.layers, len(d.hypotheses)); d.layers[i+1] == d.layers[i+2] {
			return false, exhaustive
		}
	}
	// Every rule is settled after the last word, so one hypothesis is left.
	d.trace(len(d.hypotheses)-1, choice)
	return true, exhaustive
}

// extend takes every path through word i.
func (d *softSearch) extend(proposed *proposal, i, limit int) {
	d.lastTuples, d.nextTuples = d.nextTuples, d.lastTuples
	d.nextTuples.reset()
	for back := d.layers[i]; back < d.layers[i+1]; back++ {
		from := d.hypotheses[back]
		for k := range d.first[i+1] - d.first[i] {
			a, c := from.cost.try(k, proposed, i)
			if !d.allowed[d.first[i]+a] {
				continue
			}
			if c.broken += d.step(from.state, i, a); int(c.broken) <= limit {
				id, _ := d.nextTuples.add(d.tuple)
				d.offer(hypothesis{firstTuple + state(id), int32(back), int32(a), c}, d.layers[i+1])
			}
		}
	}
}

// step sets d.tuple to what follows a state and an alternative of word i. It counts the rules that this dooms.
func (d *softSearch) step(from state, i, alternative int) (broken uint32) {
	classes := d.classes[d.first[i]+alternative]
	d.tuple = append(d.tuple[:0], d.lastTuples.at(uint32(from-firstTuple))...)
	for r, s := range d.tuple {
		if fstfile.State(s) == settled {
			continue
		}
		t := &d.trellises[r]
		to := t.Step(fstfile.State(s), classes[t.rule])
		switch *d.cell(t, i+1, to) {
		case violated:
			to, broken = settled, broken+1
		case obeyed:
			to = settled
		}
		d.tuple[r] = uint32(to)
	}
	return broken
}

// narrow keeps the cheapest width of the hypotheses from first on, in their order, and reports whether that is all.
func (b *beam) narrow(first, width int) bool {
	drop := func(unwanted func(hypothesis) bool) {
		b.hypotheses = b.hypotheses[:first+len(slices.DeleteFunc(b.hypotheses[first:], unwanted))]
	}
	if drop(func(h hypothesis) bool { return h.state == rejected }); len(b.hypotheses)-first <= width {
		return true
	}
	b.costs = b.costs[:0]
	for _, h := range b.hypotheses[first:] {
		b.costs = append(b.costs, h.cost)
	}
	slices.SortFunc(b.costs, cost.compare)
	worst := b.costs[width-1]
	ties := width - slices.Index(b.costs, worst)
	drop(func(h hypothesis) bool {
		if h.cost == worst {
			ties--
			return ties < 0
		}
		return worst.compare(h.cost) < 0
	})
	return false
}
