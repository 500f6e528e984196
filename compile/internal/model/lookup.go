package model

import (
	"slices"

	"github.com/fstag/fstag/internal/schema"
	"github.com/fstag/fstag/internal/wordform"
)

// Clues holds what the guesser starts from, by schema.FoldTape and the like.
type Clues [schema.ClueTapes]schema.Symbol

// Possible returns the tags that a normalized form can take, the likeliest
// first. Callers must not change them.
func (p *Plan) Possible(form string) []schema.Tag {
	return p.Sets[p.Symbols(form)[schema.SetTape]]
}

// Symbols returns the symbols of a normalized form, listed or guessed, straight
// from the plan and with no automaton.
func (p *Plan) Symbols(form string) [schema.MaxWordTapes]schema.Symbol {
	if e := p.Words[form]; e.Symbols[schema.SetTape] != schema.Boundary {
		return e.Symbols
	}
	return p.Guesser.Guess(p.Clues(wordform.Fold(form), wordform.ShapeOf([]byte(form))))
}

// Clues returns the clues to an unknown word of this lower-case form and shape.
func (p *Plan) Clues(fold string, shape wordform.Shape) Clues {
	return Clues{
		schema.FoldTape:   p.Words[fold].Fold,
		schema.SuffixTape: Longest(p.Guesser.Suffixes, SuffixKey(shape, fold)),
		schema.PrefixTape: Longest(p.Guesser.Prefixes, fold),
	}
}

// SuffixKey returns the key of Guesser.Suffixes for a shape and an ending.
func SuffixKey(shape wordform.Shape, ending string) string {
	key := append([]byte{byte(shape)}, ending...)
	slices.Reverse(key[1:])
	return string(key)
}

// Longest returns the class of the longest listed beginning of key, or 0.
func Longest(classes map[string]schema.Symbol, key string) schema.Symbol {
	var longest schema.Symbol
	for n := range len(key) + 1 {
		if class, ok := classes[key[:n]]; ok {
			longest = class
		}
	}
	return longest
}

// Guess runs the guesser's stages on the clues.
func (g *Guesser) Guess(clues Clues) (symbols [schema.MaxWordTapes]schema.Symbol) {
	tapes := append(make([]schema.Symbol, 0, len(clues)+len(g.Stages)), clues[:]...)
	for _, stage := range g.Stages {
		var state State
		var out schema.Symbol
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
