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

// Transition is one step of a run.
type Transition struct {
	// Position is the run's place in the sentence: -1 on the boundary before it,
	// and past its last word while delayed output drains.
	Position int
	Phase    int
	From, To State
	// In was read at Position plus the phase's Offset. Out is written, by the
	// last phase only, at Position less the stage's Delay.
	In, Out Symbol
}

// Run runs a stage over the tapes of one sentence, and returns the tape that it writes.
// If visit is not nil, it is told of each transition.
func (s *Stage) Run(tapes [][]Symbol, visit func(Transition)) []Symbol {
	written := make([]Symbol, len(tapes[0]))
	var state State
	for position := -1; position < len(written)+s.Delay; position++ {
		var out Symbol
		for phase := range s.Phases {
			p, from, in := &s.Phases[phase], state, Symbol(Boundary)
			if at := position + p.Offset; 0 <= at && at < len(written) {
				in = tapes[p.Tape][at]
			}
			if state, out = s.Step(phase, from, in); visit != nil {
				visit(Transition{position, phase, from, state, in, out})
			}
		}
		if at := position - s.Delay; at >= 0 {
			written[at] = out
		}
	}
	return written
}

// RunAll runs stages in order, each on all the tapes before it, and returns the last tape.
func RunAll(stages []Stage, tapes [][]Symbol) []Symbol {
	for i := range stages {
		tapes = append(tapes, stages[i].Run(tapes, nil))
	}
	return tapes[len(tapes)-1]
}

// TapesOf lays the symbols of a sentence's words on the tapes that a lexicon writes.
func (l *Lexicon) TapesOf(words []Word) [][]Symbol {
	tapes := make([][]Symbol, l.Tapes)
	for tape := range tapes {
		tapes[tape] = make([]Symbol, len(words))
		for i := range words {
			tapes[tape][i] = words[i].Symbols[tape]
		}
	}
	return tapes
}

// TapesFor returns the tapes that an output's stages start from, for the keys of a sentence
// and their final tags.
func (o *Output) TapesFor(keys [][]byte, tags []Tag) [][]Symbol {
	words := make([]Word, len(keys))
	for i, key := range keys {
		words[i] = LookUp(&o.Lexicon, &o.Guesser, key)
	}
	return append(o.Lexicon.TapesOf(words), Convert[Symbol](tags))
}

// Convert returns the tags of a tape as its symbols, or its symbols as tags.
func Convert[To, From Tag | Symbol](tape []From) []To {
	converted := make([]To, len(tape))
	for i, value := range tape {
		converted[i] = To(value)
	}
	return converted
}
