package fst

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
	bases := m.stateBases()
	writes := func(s State) []byte {
		k, local := m.Locate(s)
		return appendKey(appendKey(nil, int32(k)), m.Phases[k].outRow(local)...)
	}
	same := refine(m.States(), writes, func(s State) ([]State, State) {
		k, local := m.Locate(s)
		return m.Phases[k].nextRow(local), bases[m.after(k)]
	})
	result, kept := &Mealy{Phases: make([]Phase, len(m.Phases))}, make([]Numbering[State, State], len(m.Phases))
	kept[0].Number(same[0])
	for k := 0; result.Phases[k].States < len(kept[k].Keys); k = m.after(k) {
		old, p, next := &m.Phases[k], &result.Phases[k], m.after(k)
		for p.Symbols = old.Symbols; p.States < len(kept[k].Keys); p.States++ {
			s := kept[k].Keys[p.States] - bases[k]
			for _, to := range old.nextRow(s) {
				p.Next = append(p.Next, kept[next].Number(same[bases[next]+to]))
			}
			p.Out = append(p.Out, old.outRow(s)...)
		}
	}
	return result
}
