package fst

// rowFunc returns the arcs of a state: symbol i leads to base+next[i], or nowhere
// if next[i] is Dead.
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
	first, arcs := invert(p, row)
	sources := make([][]State, symbols)
	var used []Symbol
	for b := 0; b < len(p.blocks); b++ {
		for _, s := range p.members(int32(b)) {
			for _, arc := range arcs[first[s]:first[s+1]] {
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

// invert lists the arcs into each state s as arcs[first[s]:first[s+1]]. It leaves
// out those from a state that is alone in its block, which can split nothing.
func invert(p *partition, row rowFunc) (first []int, arcs []inArc) {
	each := func(visit func(arc inArc, to State)) {
		for s := range State(len(p.blockOf)) {
			if p.alone(s) {
				continue
			}
			next, base := row(s)
			for in, to := range next {
				if to != Dead {
					visit(inArc{s, Symbol(in)}, base+to)
				}
			}
		}
	}
	first = make([]int, len(p.blockOf)+1)
	each(func(_ inArc, to State) { first[to]++ })
	for s := 1; s < len(first); s++ {
		first[s] += first[s-1]
	}
	arcs = make([]inArc, first[len(first)-1])
	each(func(arc inArc, to State) {
		first[to]--
		arcs[first[to]] = arc
	})
	return first, arcs
}

// partition keeps the states of each block side by side, the marked ones first.
type partition struct {
	states  []State
	place   []int32 // by state: its index in states
	blockOf []int32
	blocks  []block
	touched []int32
}

type block struct{ start, end, marked int32 }

func newPartition(blockOf []int32) *partition {
	p := &partition{
		states:  make([]State, len(blockOf)),
		place:   make([]int32, len(blockOf)),
		blockOf: blockOf,
	}
	for _, b := range blockOf {
		for int(b) >= len(p.blocks) {
			p.blocks = append(p.blocks, block{})
		}
		p.blocks[b].end++
	}
	var start int32
	for b, counted := range p.blocks {
		p.blocks[b] = block{start: start, end: start}
		start += counted.end
	}
	for s, b := range blockOf {
		p.put(State(s), p.blocks[b].end)
		p.blocks[b].end++
	}
	return p
}

func (p *partition) put(s State, place int32) { p.states[place], p.place[s] = s, place }

func (p *partition) members(b int32) []State {
	return p.states[p.blocks[b].start:p.blocks[b].end]
}

func (p *partition) alone(s State) bool {
	b := &p.blocks[p.blockOf[s]]
	return b.end-b.start == 1
}

// split parts the given distinct states from the others of their blocks.
func (p *partition) split(states []State) {
	for _, s := range states {
		b := &p.blocks[p.blockOf[s]]
		if b.marked == 0 {
			p.touched = append(p.touched, p.blockOf[s])
		}
		front := b.start + b.marked
		p.put(p.states[front], p.place[s])
		p.put(s, front)
		b.marked++
	}
	for _, id := range p.touched {
		p.divide(&p.blocks[id])
	}
	p.touched = p.touched[:0]
}

// divide makes a new block of the marked or the unmarked states of b, whichever
// are fewer.
func (p *partition) divide(b *block) {
	middle := b.start + b.marked
	b.marked = 0
	var part block
	switch {
	case middle == b.end:
		return
	case middle-b.start <= b.end-middle:
		part, b.start = block{start: b.start, end: middle}, middle
	default:
		part, b.end = block{start: middle, end: b.end}, middle
	}
	id := int32(len(p.blocks))
	p.blocks = append(p.blocks, part)
	for _, s := range p.members(id) {
		p.blockOf[s] = id
	}
}
