package fst

// MergeSymbols returns an acceptor with one symbol for each class of symbols that
// lead to the same state from every state, and the class of each old symbol.
// Classes are numbered in the order of their first symbols. Minimizing first makes
// them as few as they can be.
func (d *DFA) MergeSymbols() (merged *DFA, classOf []Symbol) {
	p, classOf := mergeColumns(Phase{States: d.States(), Symbols: d.symbols, Next: d.next})
	return &DFA{p.Symbols, p.Next, append([]Label(nil), d.labels...)}, classOf
}

// MergeSymbols does for each phase what [DFA.MergeSymbols] does. Symbols of one
// class also write the same.
func (m *Mealy) MergeSymbols() (merged *Mealy, classOf [][]Symbol) {
	merged = &Mealy{Phases: make([]Phase, len(m.Phases))}
	classOf = make([][]Symbol, len(m.Phases))
	for k, p := range m.Phases {
		merged.Phases[k], classOf[k] = mergeColumns(p)
	}
	return merged, classOf
}

func mergeColumns(p Phase) (Phase, []Symbol) {
	columns := make([][]byte, p.Symbols)
	for s := range State(p.States) {
		for in := range columns {
			to, out := p.Step(s, Symbol(in))
			columns[in] = appendKey(columns[in], to+1, State(out+1))
		}
	}
	var classes Numbering[string, Symbol]
	var kept []int
	classOf := make([]Symbol, p.Symbols)
	for in, column := range columns {
		if classOf[in] = classes.Number(string(column)); int(classOf[in]) == len(kept) {
			kept = append(kept, in)
		}
	}
	return Phase{p.States, len(kept), keepColumns(p.Next, p.Symbols, kept), keepColumns(p.Out, p.Symbols, kept)}, classOf
}

func keepColumns[T any](table []T, width int, kept []int) (narrow []T) {
	for row := 0; row < len(table); row += width {
		for _, column := range kept {
			narrow = append(narrow, table[row+column])
		}
	}
	return narrow
}
