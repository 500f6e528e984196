package fstfile

import (
	"cmp"
	"math"

	"github.com/fstag/fstag/internal/fstfile/wordform"
)

// Symbols holds a word's symbol on each tape that a lexicon writes.
type Symbols = [MaxWordTapes]Symbol

// Clues holds what a guesser starts from, by FoldTape and the like.
type Clues = [ClueTapes]Symbol

// FirstSet stands in for the empty set in a guess. Loading cannot prove that a guesser
// never gives that, and all later steps need a word to have a tag.
const FirstSet = 1

// Word is what a file says of a word apart from its context.
type Word struct {
	Symbols Symbols
	// Guessed is set if the lexicon lacks the word. Clues are then the guesser's input.
	Guessed bool
	Clues   Clues
}

// AppendForm appends the form in which a lexicon knows a word. That is the word's plain
// spelling, unless the lexicon does without those or lists the word as it is.
func (l *Lexicon) AppendForm(dst, word []byte) []byte {
	start := len(dst)
	if dst = wordform.AppendComposed(dst, word); !l.Plain || wordform.IsNormal(dst[start:]) || l.lists(dst[start:]) {
		return dst
	}
	return wordform.AppendNormal(dst[:start], word)
}

// Key returns what a form is looked up as. That is the form itself, but for an unlisted
// tag such as <b>, whose letters say nothing of how it is used.
func (l *Lexicon) Key(form []byte) []byte {
	if l.Plain && wordform.IsMarkupTag(form) && !l.lists(form) {
		return []byte("<>")
	}
	return form
}

// LookUp finds a key in a lexicon, or else guesses its symbols.
func LookUp(l *Lexicon, g *Guesser, key []byte) Word {
	if symbols, ok := l.Find(key); ok {
		return Word{Symbols: symbols}
	}
	fold := wordform.AppendFold(make([]byte, 0, 64), key)
	clues := Clues{
		FoldTape:   l.FoldClue(l.Words.Find(fold)),
		SuffixTape: g.suffixClue(wordform.ShapeOf(key), fold),
		PrefixTape: g.prefixClue(fold),
	}
	return Word{g.Guess(clues), true, clues}
}

// Find returns the symbols that are listed for exactly this key.
func (l *Lexicon) Find(key []byte) (symbols Symbols, ok bool) {
	ok = l.Entry(&symbols, l.Words.Find(key))
	return symbols, ok
}

func (l *Lexicon) lists(key []byte) bool {
	_, ok := l.Find(key)
	return ok
}

// Entry reads a row of Entries, and reports whether it is a known word's. Row 0 is no word's.
func (l *Lexicon) Entry(symbols *Symbols, row uint32) bool {
	if row == 0 {
		return false
	}
	for tape := range l.Tapes {
		symbols[tape] = Symbol(l.Entries.At(int(row-1)*(1+l.Tapes) + 1 + tape))
	}
	return symbols[SetTape] != Boundary
}

// FoldClue returns the FoldTape symbol of a row of Entries, or 0 for row 0.
func (l *Lexicon) FoldClue(row uint32) Symbol {
	if row == 0 {
		return 0
	}
	return Symbol(l.Entries.At(int(row-1) * (1 + l.Tapes)))
}

// prefixClue returns the class of the longest listed beginning of a lower-case form.
func (g *Guesser) prefixClue(fold []byte) Symbol {
	class := g.Prefixes.Value(FirstLetter)
	for i, s := 0, FirstLetter; i < len(fold) && s != DeadLetter; i++ {
		s = g.Prefixes.Step(s, fold[i])
		class = cmp.Or(g.Prefixes.Value(s), class)
	}
	return Symbol(class)
}

// suffixClue returns the class of the longest ending that is listed for a shape.
func (g *Guesser) suffixClue(shape wordform.Shape, fold []byte) Symbol {
	s := g.Suffixes.Step(FirstLetter, byte(shape))
	class := cmp.Or(g.Suffixes.Value(s), g.Suffixes.Value(FirstLetter))
	for i := len(fold) - 1; i >= 0 && s != DeadLetter; i-- {
		s = g.Suffixes.Step(s, fold[i])
		class = cmp.Or(g.Suffixes.Value(s), class)
	}
	return Symbol(class)
}

// Guess runs the guesser's stages on clues that are within its counts.
func (g *Guesser) Guess(clues Clues) (symbols Symbols) {
	var tapes [math.MaxUint8 + 1]Symbol
	copy(tapes[:], clues[:])
	for i := range g.Stages {
		stage, state, out := &g.Stages[i], State(0), &tapes[int(ClueTapes)+i]
		for phase := range stage.Phases {
			state, *out = stage.Step(phase, state, tapes[stage.Phases[phase].Tape])
		}
	}
	for i, tape := range g.Results {
		symbols[i] = tapes[tape]
	}
	symbols[SetTape] = max(symbols[SetTape], FirstSet)
	return symbols
}
