package engine

import (
	"slices"

	"github.com/fstag/fstag/internal/schema"
	"github.com/fstag/fstag/internal/wordform"
)

// Symbols holds a word's symbol on each tape that the lexicon writes.
type Symbols = [schema.MaxWordTapes]schema.Symbol

// Clues holds what the guesser starts from, by schema.FoldTape and the like.
type Clues = [schema.ClueTapes]schema.Symbol

// Word is what is known of a word apart from its context.
type Word struct {
	Symbols Symbols
	// Guessed is set if no lexicon lists the word. Clues are then the guesser's input.
	Guessed bool
	Clues   Clues
	// Only, if not nil, replaces the set that Symbols names. A tag from outside
	// it is changed to its first.
	Only []schema.Tag
}

// Possible returns the tags that a word can take, the likeliest first. Callers
// must not change them.
func (t *Tagger) Possible(w Word) []schema.Tag {
	if w.Only != nil {
		return w.Only
	}
	return t.file.Sets[w.Symbols[schema.SetTape]]
}

// Look normalizes a word, and finds or guesses it.
func (t *Tagger) Look(word string) Word {
	return t.look(wordform.AppendNormal(nil, []byte(word)), new(scratch))
}

// scratch holds the buffers of a look-up.
type scratch struct {
	fold  []byte
	tapes []schema.Symbol
}

func (t *Tagger) look(form []byte, s *scratch) Word {
	if o, ok := t.overrides[string(form)]; ok {
		return o.word
	}
	row := t.file.Lexicon.Words.Find(form)
	if symbols := t.entry(row); symbols[schema.SetTape] != schema.Boundary {
		return Word{Symbols: symbols}
	}
	s.fold = wordform.AppendFold(s.fold[:0], form)
	if string(s.fold) != string(form) {
		row = t.file.Lexicon.Words.Find(s.fold)
	}
	clues := t.clues(row, wordform.ShapeOf(form), s.fold)
	return Word{Symbols: t.guess(clues, s), Guessed: true, Clues: clues}
}

// Find returns the symbols that the file's lexicon lists for exactly this key.
func (t *Tagger) Find(key []byte) (Symbols, bool) {
	symbols := t.entry(t.file.Lexicon.Words.Find(key))
	return symbols, symbols[schema.SetTape] != schema.Boundary
}

// entry returns the symbols in a row of the lexicon, or Boundary for row 0.
func (t *Tagger) entry(row uint32) (symbols Symbols) {
	if l := &t.file.Lexicon; row > 0 {
		for tape := range l.Tapes {
			symbols[tape] = schema.Symbol(l.Entries.At(int(row-1)*(1+l.Tapes) + 1 + tape))
		}
	}
	return symbols
}

// clues takes a lower-case form with its row in the lexicon, and spoils fold.
func (t *Tagger) clues(row uint32, shape wordform.Shape, fold []byte) (clues Clues) {
	l, g := &t.file.Lexicon, &t.file.Guesser
	if row > 0 {
		clues[schema.FoldTape] = schema.Symbol(l.Entries.At(int(row-1) * (1 + l.Tapes)))
	}
	clues[schema.PrefixTape] = schema.Symbol(g.Prefixes.Longest(schema.FirstLetter, fold))
	slices.Reverse(fold)
	suffix := g.Suffixes.Longest(g.Suffixes.Step(schema.FirstLetter, byte(shape)), fold)
	if suffix == 0 {
		suffix = g.Suffixes.Value(schema.FirstLetter)
	}
	clues[schema.SuffixTape] = schema.Symbol(suffix)
	return clues
}

// Guess runs the guesser's stages on clues that are within the file's counts.
func (t *Tagger) Guess(clues Clues) Symbols { return t.guess(clues, new(scratch)) }

func (t *Tagger) guess(clues Clues, s *scratch) (symbols Symbols) {
	g := &t.file.Guesser
	s.tapes = append(s.tapes[:0], clues[:]...)
	for i := range g.Stages {
		stage := &g.Stages[i]
		var state schema.State
		var out schema.Symbol
		for phase := range stage.Phases {
			state, out = stage.Step(phase, state, s.tapes[stage.Phases[phase].Tape])
		}
		s.tapes = append(s.tapes, out)
	}
	for i, tape := range g.Results {
		symbols[i] = s.tapes[tape]
	}
	// Loading cannot prove that every guess has a set, and all later steps need one.
	symbols[schema.SetTape] = max(symbols[schema.SetTape], 1)
	return symbols
}
