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
	hashes := make([]uint64, p.Symbols)
	for s := range State(p.States) {
		for in, to := range p.nextRow(s) {
			hashes[in] = mix(hashes[in], to)
		}
		for in, out := range p.outRow(s) {
			hashes[in] = mix(hashes[in], out)
		}
	}
	classes, kept := classify(hashes, func(i, j int) bool {
		return sameColumns(p.Next, p.Symbols, i, j) && sameColumns(p.Out, p.Symbols, i, j)
	})
	classOf := make([]Symbol, p.Symbols)
	for in, class := range classes {
		classOf[in] = Symbol(class)
	}
	return Phase{p.States, len(kept), keepColumns(p.Next, p.Symbols, kept), keepColumns(p.Out, p.Symbols, kept)}, classOf
}

func sameColumns[T comparable](table []T, width, i, j int) bool {
	for row := 0; row < len(table); row += width {
		if table[row+i] != table[row+j] {
			return false
		}
	}
	return true
}

func keepColumns[T any](table []T, width int, kept []int) []T {
	if len(table) == 0 {
		return nil
	}
	narrow := make([]T, 0, len(table)/width*len(kept))
	for row := 0; row < len(table); row += width {
		for _, column := range kept {
			narrow = append(narrow, table[row+column])
		}
	}
	return narrow
}
