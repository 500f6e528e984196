package fst

import (
	"slices"
)

// Minimize returns the acceptor with the fewest states that gives every string
// the same label. In it, each state but the start leads on to a final one. States
// are numbered breadth first, so equivalent acceptors give identical tables.
func (d *DFA) Minimize() *DFA {
	t := d.withSink() // The states from which nothing is accepted end up in the sink's block.
	same := refine(t.States(), func(s State) []byte { return appendKey(nil, t.labels[s]) }, func(s State) ([]State, State) { return t.row(s), 0 })
	step := func(s State, in Symbol) (State, bool) {
		to := same[t.Step(s, in)]
		return to, to != same[d.States()]
	}
	m, _ := Explore(t.symbols, same[0], step, t.Label, t.States()) // It has no more states than t.
	return m
}

// Minimize returns the machine with the fewest states in every phase that writes
// the same for every input. States are numbered breadth first, so equivalent
// machines give identical tables.
func (m *Mealy) Minimize() *Mealy {
	writes := func(s State) []byte {
		k, local := m.Locate(s)
		return appendKey(appendKey(nil, int32(k)), m.Phases[k].outRow(local)...)
	}
	same := refine(m.States(), writes, func(s State) ([]State, State) {
		k, local := m.Locate(s)
		return m.Phases[k].nextRow(local), m.base(m.after(k))
	})
	result, kept := &Mealy{Phases: make([]Phase, len(m.Phases))}, make([]Numbering[State, State], len(m.Phases))
	kept[0].Number(same[0])
	for k := 0; result.Phases[k].States < len(kept[k].Keys); k = m.after(k) {
		old, p, next := &m.Phases[k], &result.Phases[k], m.after(k)
		for p.Symbols = old.Symbols; p.States < len(kept[k].Keys); p.States++ {
			s := kept[k].Keys[p.States] - m.base(k)
			for _, to := range old.nextRow(s) {
				p.Next = append(p.Next, kept[next].Number(same[m.base(next)+to]))
			}
			p.Out = append(p.Out, old.outRow(s)...)
		}
	}
	return result
}

// refine groups n states into as few blocks as it can, such that the states of a block have
// the same key, and lead by each symbol into the same block. row gives a state's arcs: symbol i
// leads to base+next[i]. The result has, for each state, the one that stands for its block.
//
// As in Moore's method, each round splits blocks by where their states lead. But it looks only
// at the states with an arc to one that has just moved, and the largest part of a block stays,
// so a long chain takes linear time.
func refine(n int, key func(State) []byte, row func(State) (next []State, base State)) []State {
	dirty, sources := make([]State, n), make([][]State, n)
	for s := range State(n) {
		dirty[s] = s
		next, base := row(s)
		for _, to := range next {
			if into := sources[base+to]; len(into) == 0 || into[len(into)-1] != s {
				sources[base+to] = append(into, s)
			}
		}
	}
	blockOf, sizes := make([]State, n), []int{n}
	var scratch []byte
	signature := func(s State) []byte {
		scratch = appendKey(scratch[:0], blockOf[s])
		next, base := row(s)
		for _, to := range next {
			scratch = appendKey(scratch, blockOf[base+to])
		}
		return scratch
	}
	// split moves each group of a block to a block of its own, until all that is left is one group.
	split := func(groups [][]State) (affected []State) {
		slices.SortStableFunc(groups, func(a, b []State) int { return len(a) - len(b) })
		for _, group := range groups {
			if old := blockOf[group[0]]; len(group) < sizes[old] {
				for _, s := range group {
					blockOf[s], affected = State(len(sizes)), append(affected, sources[s]...)
				}
				sizes[old] -= len(group)
				sizes = append(sizes, len(group))
			}
		}
		slices.Sort(affected)
		return slices.DeleteFunc(slices.Compact(affected), func(s State) bool { return sizes[blockOf[s]] == 1 })
	}
	for dirty = split(groupBy(dirty, key)); len(dirty) > 0; {
		dirty = split(groupBy(dirty, signature))
	}
	last := make([]State, len(sizes))
	for s, block := range blockOf {
		last[block] = State(s)
	}
	for s, block := range blockOf {
		blockOf[s] = last[block]
	}
	return blockOf
}

// groupBy gathers the states that have the same key.
func groupBy(states []State, key func(State) []byte) (groups [][]State) {
	var keys Numbering[string, int]
	for _, s := range states {
		number := keys.Number(string(key(s)))
		if number == len(groups) {
			groups = append(groups, nil)
		}
		groups[number] = append(groups[number], s)
	}
	return groups
}
