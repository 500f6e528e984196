package fst

import "slices"

// rowFunc returns the arcs of a state: symbol i leads to base+next[i].
type rowFunc func(s State) (next []State, base State)

// inArc is an arc as its target sees it.
type inArc struct {
	from State
	in   Symbol
}

// refine splits the initial blocks of states until states of one block have arcs
// for the same symbols, into the same blocks. It returns each state's block, in
// the coarsest such partition. Blocks are numbered from 0 without gaps.
//
// This is Hopcroft's algorithm. Every block serves once as a splitter, and the
// smaller part of a split is the new block, so m arcs among n states take
// O(m log n) time.
func refine(initial []int32, symbols int, row rowFunc) []int32 {
	p := newPartition(initial)
	into := invert(p, row)
	sources := make([][]State, symbols)
	var used []Symbol
	for b := 0; b < len(p.blocks); b++ {
		for _, s := range p.blocks[b] {
			for _, arc := range into[s] {
				if p.alone(arc.from) {
					continue
				}
				if len(sources[arc.in]) == 0 {
					used = append(used, arc.in)
				}
				sources[arc.in] = append(sources[arc.in], arc.from)
			}
		}
		for _, in := range used {
			p.split(sources[in])
			sources[in] = sources[in][:0]
		}
		used = used[:0]
	}
	return p.blockOf
}

// invert lists the arcs into each state. It leaves out those from a state that is
// alone in its block, which can split nothing.
func invert(p *partition, row rowFunc) [][]inArc {
	each := func(visit func(arc inArc, to State)) {
		for s := range State(len(p.blockOf)) {
			if p.alone(s) {
				continue
			}
			next, base := row(s)
			for in, to := range next {
				visit(inArc{s, Symbol(in)}, base+to)
			}
		}
	}
	// Counting first saves the spare room that appending would leave.
	counts, into := make([]int, len(p.blockOf)), make([][]inArc, len(p.blockOf))
	each(func(_ inArc, to State) { counts[to]++ })
	each(func(arc inArc, to State) { into[to] = append(slices.Grow(into[to], counts[to]-len(into[to])), arc) })
	return into
}

// partition keeps the states of each block with the marked ones first.
type partition struct {
	blocks  [][]State
	marked  []int32 // by block: how many states
	blockOf []int32
	place   []int32 // by state: its index in its block
	touched []int32
}

func newPartition(blockOf []int32) *partition {
	n := len(blockOf)
	p := &partition{blocks: make([][]State, slices.Max(blockOf)+1), marked: make([]int32, n), blockOf: blockOf, place: make([]int32, n)}
	for s, b := range blockOf {
		p.place[s], p.blocks[b] = int32(len(p.blocks[b])), append(p.blocks[b], State(s))
	}
	return p
}

func (p *partition) alone(s State) bool { return len(p.blocks[p.blockOf[s]]) == 1 }

// split parts the given distinct states from the others of their blocks. The smaller part
// becomes a new block.
func (p *partition) split(states []State) {
	for _, s := range states {
		b := p.blockOf[s]
		if p.marked[b] == 0 {
			p.touched = append(p.touched, b)
		}
		p.swap(s, p.blocks[b][p.marked[b]])
		p.marked[b]++
	}
	for _, b := range p.touched {
		block, cut := p.blocks[b], int(p.marked[b])
		if p.marked[b] = 0; cut == len(block) {
			continue
		}
		if 2*cut < len(block) {
			// The smaller part goes last, so that the larger keeps its places.
			for i := range cut {
				p.swap(block[i], block[len(block)-1-i])
			}
			cut = len(block) - cut
		}
		for i, s := range block[cut:] {
			p.blockOf[s], p.place[s] = int32(len(p.blocks)), int32(i)
		}
		p.blocks[b] = block[:cut]
		p.blocks = append(p.blocks, block[cut:])
	}
	p.touched = p.touched[:0]
}

// swap exchanges the places of two states of one block.
func (p *partition) swap(a, b State) {
	block := p.blocks[p.blockOf[a]]
	p.place[a], p.place[b] = p.place[b], p.place[a]
	block[p.place[a]], block[p.place[b]] = a, b
}
