package rulecheck

import "slices"

const (
	// maxBeamWork narrows the beam for a long sentence that breaks many rules:
	// it bounds words × rules × width, to a fraction of a second.
	maxBeamWork = 1 << 24
	// minWidth is the width that the beam keeps even so.
	minWidth = 16
)

// beam searches the trellises of several rules in step, and lets a path break
// rules at a cost.
type beam struct {
	// The state of a hypothesis numbers its tuple of nodes, counted from firstTuple.
	last, next             viterbi
	lastTuples, nextTuples interner
	// backPointers holds those of the hypotheses that were kept; last.hypotheses are at its end.
	backPointers []backPointer
	tuple        []uint32
	costs        []cost
}

const firstTuple = rejected + 1

// search sets choice to the best path from the given roots that breaks at most
// limit rules, if it finds one. It is exhaustive if the beam dropped no path.
func (b *beam) search(l *lattice, t *trellises, roots []uint32, proposed proposal, choice []int, limit int) (found, exhaustive bool) {
	width := max(minWidth, min(maxWidth, maxNodes/l.words(), maxBeamWork/l.words()/len(roots)))
	b.lastTuples.reset()
	b.lastTuples.add(roots)
	b.last.hypotheses, b.backPointers = append(b.last.hypotheses[:0], hypothesis{state: firstTuple}), zeroed(b.backPointers, 1)
	exhaustive = true
	for i := range l.words() {
		b.extend(t, l.allowed[l.first[i]:l.first[i+1]], &proposed, i, limit)
		exhaustive = b.narrow(width) && exhaustive
		if len(b.next.hypotheses) == 0 {
			return false, exhaustive
		}
		for _, h := range b.next.hypotheses {
			b.backPointers = append(b.backPointers, h.backPointer)
		}
		b.last, b.next, b.lastTuples, b.nextTuples = b.next, b.last, b.nextTuples, b.lastTuples
	}
	// No rule is undecided after the last word, so one hypothesis is left.
	at := b.backPointers[len(b.backPointers)-1]
	for i := l.words() - 1; i >= 0; i-- {
		choice[i], at = int(at.alternative), b.backPointers[at.back]
	}
	return true, exhaustive
}

// extend takes every path one word further.
func (b *beam) extend(t *trellises, allowed []bool, proposed *proposal, i, limit int) {
	b.nextTuples.reset()
	b.next.hypotheses = b.next.hypotheses[:0]
	base := len(b.backPointers) - len(b.last.hypotheses)
	for back, from := range b.last.hypotheses {
		nodes := b.lastTuples.at(uint32(from.state - firstTuple))
		for k := range allowed {
			a, c := from.cost.try(k, proposed, i)
			if !allowed[a] {
				continue
			}
			b.tuple = b.tuple[:0]
			for _, n := range nodes {
				to := t.step(node(n), a)
				if to == surelyBroken {
					to, c.broken = surelyObeyed, c.broken+1
				}
				b.tuple = append(b.tuple, uint32(to))
			}
			if int(c.broken) <= limit {
				id, _ := b.nextTuples.add(b.tuple)
				b.next.offer(hypothesis{firstTuple + state(id), backPointer{int32(base + back), int32(a)}, c}, 0)
			}
		}
	}
}

// narrow keeps the cheapest width hypotheses, in their order, and reports whether that is all.
func (b *beam) narrow(width int) bool {
	b.next.hypotheses = slices.DeleteFunc(b.next.hypotheses, func(h hypothesis) bool { return h.state == rejected })
	if len(b.next.hypotheses) <= width {
		return true
	}
	b.costs = b.costs[:0]
	for _, h := range b.next.hypotheses {
		b.costs = append(b.costs, h.cost)
	}
	slices.SortFunc(b.costs, cost.compare)
	worst := b.costs[width-1]
	ties := width - slices.Index(b.costs, worst)
	b.next.hypotheses = slices.DeleteFunc(b.next.hypotheses, func(h hypothesis) bool {
		if h.cost == worst {
			ties--
			return ties < 0
		}
		return worst.compare(h.cost) < 0
	})
	return false
}
