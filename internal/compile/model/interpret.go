package model

import "github.com/fstag/fstag/internal/fstfile"

// Tag tags one sentence of normalized forms by calling the plan's step functions,
// with no automaton built. It is safe for concurrent use.
func (p *Plan) Tag(words []string) []fstfile.Tag {
	tapes := p.Run(words)
	tags := make([]fstfile.Tag, len(words))
	for i, symbol := range tapes[len(tapes)-1] {
		tags[i] = fstfile.Tag(symbol)
	}
	return tags
}

// Run returns every tape of one sentence, each with a symbol a word: first those of
// the lexicon, then one for each stage.
func (p *Plan) Run(words []string) [][]fstfile.Symbol {
	tapes := make([][]fstfile.Symbol, len(p.Tapes), len(p.Tapes)+len(p.Stages))
	for t := range tapes {
		tapes[t] = make([]fstfile.Symbol, len(words))
	}
	for i, word := range words {
		symbols := p.Symbols(word)
		for t := range tapes {
			tapes[t][i] = symbols[t]
		}
	}
	for i := range p.Stages {
		tapes = append(tapes, p.Stages[i].Run(tapes))
	}
	return tapes
}

// Run returns the tape that the stage writes for one sentence, given those before.
func (s *Stage) Run(tapes [][]fstfile.Symbol) []fstfile.Symbol {
	written := make([]fstfile.Symbol, len(tapes[0]))
	var state State
	// The run starts on the boundary before the first word.
	for at := -1; at < len(written)+s.Delay; at++ {
		var out fstfile.Symbol
		for phase, read := range s.Reads {
			state, out = s.Step(phase, state, read.Symbol(tapes, at))
		}
		if at >= s.Delay {
			written[at-s.Delay] = out
		}
	}
	return written
}

// Symbol returns what is read from the tapes of one sentence, at a word's place.
func (r Read) Symbol(tapes [][]fstfile.Symbol, at int) fstfile.Symbol {
	if i := at + r.Offset; 0 <= i && i < len(tapes[r.Tape]) {
		return tapes[r.Tape][i]
	}
	return fstfile.Boundary
}
