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
	// The state of a head numbers its tuple of nodes, counted from firstTuple.
	last, next             sweep
	lastTuples, nextTuples interner
	// links holds those of the heads that were kept; last.heads are at its end.
	links []link
	tuple []uint32
	costs []cost
}

const firstTuple = rejected + 1

// search sets choice to the best path from the given roots that breaks at most
// limit rules, if it finds one. It is whole if it dropped no path for want of room.
func (b *beam) search(l *lattice, t *trellises, roots []uint32, proposed, choice []int, limit int) (found, whole bool) {
	width := max(minWidth, min(maxWidth, maxNodes/l.words(), maxBeamWork/l.words()/len(roots)))
	b.lastTuples.reset()
	b.lastTuples.add(roots)
	b.last.heads, b.links = append(b.last.heads[:0], head{state: firstTuple}), zeroed(b.links, 1)
	whole = true
	for i := range l.words() {
		b.extend(t, l.allowed[l.first[i]:l.first[i+1]], proposed[i], limit)
		whole = b.narrow(width) && whole
		if len(b.next.heads) == 0 {
			return false, whole
		}
		for _, h := range b.next.heads {
			b.links = append(b.links, h.link)
		}
		b.last, b.next, b.lastTuples, b.nextTuples = b.next, b.last, b.nextTuples, b.lastTuples
	}
	// Every rule is settled after the last word, so one head is left.
	at := b.links[len(b.links)-1]
	for i := l.words() - 1; i >= 0; i-- {
		choice[i], at = int(at.alternative), b.links[at.back]
	}
	return true, whole
}

// extend takes every path one word further.
func (b *beam) extend(t *trellises, allowed []bool, proposed, limit int) {
	b.nextTuples.reset()
	b.next.heads = b.next.heads[:0]
	base := len(b.links) - len(b.last.heads)
	for back, from := range b.last.heads {
		nodes := b.lastTuples.at(uint32(from.state - firstTuple))
		for k := range allowed {
			a, c := from.cost.try(k, proposed)
			if !allowed[a] {
				continue
			}
			b.tuple = b.tuple[:0]
			for _, n := range nodes {
				to := t.step(node(n), a)
				if to == doomed {
					to, c.broken = settled, c.broken+1
				}
				b.tuple = append(b.tuple, uint32(to))
			}
			if int(c.broken) <= limit {
				id, _ := b.nextTuples.add(b.tuple)
				b.next.offer(head{firstTuple + state(id), link{int32(base + back), int32(a)}, c}, 0)
			}
		}
	}
}

// narrow keeps the cheapest width heads, in their order, and reports whether that is all.
func (b *beam) narrow(width int) bool {
	b.next.heads = slices.DeleteFunc(b.next.heads, func(h head) bool { return h.state == rejected })
	if len(b.next.heads) <= width {
		return true
	}
	b.costs = b.costs[:0]
	for _, h := range b.next.heads {
		b.costs = append(b.costs, h.cost)
	}
	slices.SortFunc(b.costs, cost.compare)
	worst := b.costs[width-1]
	ties := width - slices.Index(b.costs, worst)
	b.next.heads = slices.DeleteFunc(b.next.heads, func(h head) bool {
		if h.cost == worst {
			ties--
			return ties < 0
		}
		return worst.less(h.cost)
	})
	return false
}

func (c cost) compare(d cost) int {
	switch {
	case c.less(d):
		return -1
	case d.less(c):
		return 1
	}
	return 0
}
