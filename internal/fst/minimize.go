package fst

import "slices"

// Minimize returns the acceptor with the fewest states that gives every string
// the same label. In it, each state but the start leads on to a final one. States
// are numbered breadth first, so equivalent acceptors give identical tables. It
// takes O(m log n) time for m cells and n states.
func (d *DFA) Minimize() *DFA {
	t := d.withSink() // The states from which nothing is accepted end up in the sink's block.
	var labels Numbering[Label, State]
	initial := make([]int32, t.States())
	for s, label := range t.labels {
		initial[s] = int32(labels.Number(label))
	}
	q := newQuotient(refine(initial, t.symbols, func(s State) ([]State, State) { return t.row(s), 0 }))

	m := &DFA{symbols: t.symbols}
	var kept []State
	q.number(0, &kept)
	for i := 0; i < len(kept); i++ {
		row := m.row(m.AddState(t.labels[kept[i]]))
		for in, to := range t.row(kept[i]) {
			if q.blockOf[to] != q.blockOf[d.States()] {
				row[in] = q.number(to, &kept)
			}
		}
	}
	return m
}

// Minimize returns the machine with the fewest states in every phase that writes
// the same for every input. States are numbered breadth first, so equivalent
// machines give identical tables. It takes O(m log n) time for m transitions and
// n states.
func (m *Mealy) Minimize() *Mealy {
	bases := m.stateBases()
	q := newQuotient(m.equivalentStates(bases))
	result := &Mealy{Phases: make([]Phase, len(m.Phases))}
	kept := make([][]State, len(m.Phases))
	q.number(0, &kept[0])
	for k := 0; result.Phases[k].States < len(kept[k]); k = m.after(k) {
		old, p, next := &m.Phases[k], &result.Phases[k], m.after(k)
		p.Symbols = old.Symbols
		p.Next = slices.Grow(p.Next, (len(kept[k])-p.States)*p.Symbols)
		for ; p.States < len(kept[k]); p.States++ {
			s := kept[k][p.States] - bases[k]
			for _, to := range old.nextRow(s) {
				p.Next = append(p.Next, q.number(bases[next]+to, &kept[next]))
			}
			p.Out = append(p.Out, old.outRow(s)...)
		}
	}
	return result
}

// equivalentStates returns a block for each state, numbered across the phases.
func (m *Mealy) equivalentStates(bases []State) []int32 {
	var initial []int32
	var blocks int32
	symbols := 0
	for k := range m.Phases {
		classOf, firsts := m.Phases[k].classifyOutputs()
		for _, class := range classOf {
			initial = append(initial, blocks+class)
		}
		blocks += int32(len(firsts))
		symbols = max(symbols, m.Phases[k].Symbols)
	}
	return refine(initial, symbols, func(s State) ([]State, State) {
		k, local := m.Locate(s)
		if m.Phases[m.after(k)].States == 1 {
			return nil, 0 // Arcs that all meet tell no states apart.
		}
		return m.Phases[k].nextRow(local), bases[m.after(k)]
	})
}

// classifyOutputs groups the states that write the same for each symbol.
func (p *Phase) classifyOutputs() (classOf []int32, firsts []int) {
	hashes := make([]uint64, p.States)
	for s := range hashes {
		for _, out := range p.outRow(State(s)) {
			hashes[s] = mix(hashes[s], out)
		}
	}
	return classify(hashes, func(i, j int) bool {
		return slices.Equal(p.outRow(State(i)), p.outRow(State(j)))
	})
}

// quotient numbers blocks of equivalent states as a search meets them.
type quotient struct {
	blockOf []int32
	numbers []State // by block
}

func newQuotient(blockOf []int32) quotient {
	return quotient{blockOf, slices.Repeat([]State{Dead}, len(blockOf))}
}

// number returns the index in kept of the state that stands for the block of s.
// If there is none yet, s becomes it.
func (q quotient) number(s State, kept *[]State) State {
	n := &q.numbers[q.blockOf[s]]
	if *n == Dead {
		*n = State(len(*kept))
		*kept = append(*kept, s)
	}
	return *n
}
