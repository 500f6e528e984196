package fstfile

// Symbols counts the symbols that p can read.
func (p *Phase) Symbols() int {
	if len(p.Merge) == 0 {
		return p.Columns
	}
	return p.Merge.Len()
}

// Column returns the column of a symbol.
func (p *Phase) Column(in Symbol) int {
	if len(p.Merge) == 0 {
		return int(in)
	}
	return int(p.Merge.At(int(in)))
}

// Step takes one transition of a phase. Only the last phase has an output.
func (s *Stage) Step(phase int, from State, in Symbol) (to State, out Symbol) {
	p := &s.Phases[phase]
	cell := int(from)*p.Columns + p.Column(in)
	if len(p.Next) > 0 {
		to = State(p.Next.At(cell))
	}
	if phase == len(s.Phases)-1 {
		out = Symbol(s.Out.At(cell))
	}
	return to, out
}
