package model

import (
	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/fstfile/wordform"
)

// Run returns every tape of one sentence of normalized forms, with no automaton built: first
// those of the lexicon, then one for each stage. It is safe for concurrent use.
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

// Clues holds what the guesser starts from, by fstfile.FoldTape and the like.
type Clues [fstfile.ClueTapes]fstfile.Symbol

// Possible returns the tags that a normalized form can take, the likeliest
// first. Callers must not change them.
func (p *Plan) Possible(form string) []fstfile.Tag {
	return p.Sets[p.Symbols(form)[fstfile.SetTape]]
}

// Symbols returns the symbols of a normalized form, listed or guessed, straight
// from the plan and with no automaton.
func (p *Plan) Symbols(form string) [fstfile.MaxWordTapes]fstfile.Symbol {
	if e := p.Words[form]; e.Symbols[fstfile.SetTape] != fstfile.Boundary {
		return e.Symbols
	}
	return p.Guesser.Guess(p.Clues(wordform.Fold(form), wordform.ShapeOf([]byte(form))))
}

// Clues returns the clues to an unknown word of this lower-case form and shape.
func (p *Plan) Clues(fold string, shape wordform.Shape) Clues {
	return Clues{
		fstfile.FoldTape:   p.Words[fold].Fold,
		fstfile.SuffixTape: Longest(p.Guesser.Suffixes, SuffixKey(shape, fold), 0),
		fstfile.PrefixTape: Longest(p.Guesser.Prefixes, fold, 0),
	}
}

// Guess runs the guesser's stages on the clues.
func (g *Guesser) Guess(clues Clues) (symbols [fstfile.MaxWordTapes]fstfile.Symbol) {
	tapes := append(make([]fstfile.Symbol, 0, len(clues)+len(g.Stages)), clues[:]...)
	for _, stage := range g.Stages {
		var state State
		var out fstfile.Symbol
		for phase, read := range stage.Reads {
			state, out = stage.Step(phase, state, tapes[read.Tape])
		}
		tapes = append(tapes, out)
	}
	for i, tape := range g.Results {
		symbols[i] = tapes[tape]
	}
	return symbols
}
