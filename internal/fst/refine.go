package fst

import "slices"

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
