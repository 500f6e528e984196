package fst

import (
	"fmt"
	"slices"
)

// maxSubsetBytes bounds the scratch memory of Determinize. A budget of states does
// not, since one state may stand for any number of the NFA's.
const maxSubsetBytes = 1 << 29

// Determinize returns a DFA of the strings that n reads, by the subset construction. A
// string that reaches several final states gets the least of their labels. It
// fails with ErrBudget rather than build more than budget states.
func (n *NFA) Determinize(budget int) (*DFA, error) {
	b := subsets{NFA: n, visited: make([]int, n.States())}
	d, targets := &DFA{symbols: n.symbols}, make([][]State, n.symbols)
	for b.closure([]State{0}); d.States() < len(b.members); {
		if len(b.members) > budget {
			return nil, overBudget(budget)
		} else if b.bytes > maxSubsetBytes {
			return nil, fmt.Errorf("%w: determinizing it needs more than %d MB", ErrBudget, maxSubsetBytes>>20)
		}
		row := d.row(d.AddState(n.gather(b.members[d.States()], targets)))
		for in := range row {
			if in > 0 && slices.Equal(targets[in-1], targets[in]) {
				row[in] = row[in-1]
			} else if len(targets[in]) > 0 {
				row[in] = b.closure(targets[in])
			}
		}
	}
	return d, nil
}

// gather lists by symbol the targets of some states' arcs, and returns the least of their labels.
func (n *NFA) gather(states []State, targets [][]State) (least Label) {
	for in := range targets {
		targets[in] = targets[in][:0]
	}
	for _, s := range states {
		if label := n.labels[s]; label != Reject && (least == Reject || label < least) {
			least = label
		}
		for _, arc := range n.arcs[s] {
			if arc.In != Epsilon {
				targets[arc.In] = append(targets[arc.In], arc.To)
			}
		}
	}
	return least
}

// subsets numbers sets of an NFA's states.
type subsets struct {
	*NFA
	numbers Numbering[string, State]
	members [][]State // by number
	bytes   int
	visited []int // by state: the last round that met it
	round   int
}

// closure returns the number of the subset that empty arcs reach from the seeds. It leaves out
// states that only pass on to others, so that fewer subsets differ.
func (b *subsets) closure(seeds []State) State {
	b.round++
	var members []State
	for queue := slices.Clone(seeds); len(queue) > 0; queue = queue[1:] {
		s := queue[0]
		if b.visited[s] == b.round {
			continue
		}
		b.visited[s] = b.round
		before := len(queue)
		for _, arc := range b.arcs[s] {
			if arc.In == Epsilon {
				queue = append(queue, arc.To)
			}
		}
		if b.labels[s] != Reject || len(queue)-before < len(b.arcs[s]) {
			members = append(members, s)
		}
	}
	slices.Sort(members)
	key := appendKey(nil, members...)
	number := b.numbers.Number(string(key))
	if int(number) == len(b.members) {
		b.members, b.bytes = append(b.members, members), b.bytes+len(key)+4*cap(members)
	}
	return number
}
