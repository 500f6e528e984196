package engine

import (
	"math"

	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/fstfile/sections"
	"github.com/fstag/fstag/internal/fstfile/wordform"
	"github.com/fstag/fstag/internal/run/tokenizer"
)

// Symbols holds a word's symbol on each tape that the lexicon writes.
type Symbols = [fstfile.MaxWordTapes]fstfile.Symbol

// Clues holds what the guesser starts from, by fstfile.FoldTape and the like.
type Clues = [fstfile.ClueTapes]fstfile.Symbol

// firstSet stands in for the empty set in a guess. Loading cannot prove that the guesser
// never gives that, and all later steps need a word to have a tag.
const firstSet = 1

// Word is what is known of a word apart from its context.
type Word struct {
	Symbols Symbols
	// Guessed is set if no lexicon lists the word. Clues are then the guesser's input.
	Guessed bool
	Clues   Clues
	// Only, if not nil, replaces the set that Symbols names. A tag from outside
	// it is changed to its first.
	Only []fstfile.Tag
}

// Possible returns the tags that a word can take, the likeliest first. Callers
// must not change them.
func (t *Tagger) Possible(w Word) []fstfile.Tag {
	if w.Only != nil {
		return w.Only
	}
	return t.file.Sets[w.Symbols[fstfile.SetTape]]
}

// Look normalizes a word, and finds or guesses it.
func (t *Tagger) Look(word string) Word {
	var f finder
	f.look(t, []byte(word))
	return f.word
}

// AppendForm appends the form in which the file knows a word. That is the word's plain
// spelling, unless the file is too old for that or lists the word as it is.
func (t *Tagger) AppendForm(dst, word []byte) []byte {
	start := len(dst)
	if dst = wordform.AppendComposed(dst, word); !t.file.Lexicon.Plain || wordform.IsNormal(dst[start:]) || t.lists(dst[start:]) {
		return dst
	}
	return wordform.AppendNormal(dst[:start], word)
}

func (t *Tagger) lists(form []byte) bool {
	_, ok := t.Find(form)
	return ok
}

// Find returns the symbols that the file's lexicon lists for exactly this key.
func (t *Tagger) Find(key []byte) (symbols Symbols, ok bool) {
	ok = t.entry(&symbols, t.file.Lexicon.Words.Find(key))
	return symbols, ok
}

// entry reads a row of the lexicon, and reports whether it is a known word's.
// Row 0 is no word's.
func (t *Tagger) entry(symbols *Symbols, row uint32) bool {
	if row == 0 {
		return false
	}
	l := &t.file.Lexicon
	for tape := range l.Tapes {
		symbols[tape] = fstfile.Symbol(l.Entries.At(int(row-1)*(1+l.Tapes) + 1 + tape))
	}
	return symbols[fstfile.SetTape] != fstfile.Boundary
}

// Guess runs the guesser's stages on clues that are within the file's counts.
func (t *Tagger) Guess(clues Clues) Symbols {
	f := finder{word: Word{Clues: clues}}
	f.guess(&t.file.Guesser)
	return f.word.Symbols
}

// finder looks words up one at a time, as docs/format.md describes, and reuses its buffers.
type finder struct {
	// word is the result, and form the normalized form that it is for.
	word       Word
	form, fold []byte
	tapes      [math.MaxUint8 + 1]fstfile.Symbol
}

func (f *finder) look(t *Tagger, word []byte) {
	f.form = t.AppendForm(f.form[:0], word)
	if o := t.override(f.form); o.Tags != nil {
		f.word = o.word
		return
	}
	// The letters of a tag such as <b> say nothing of how it is used.
	if t.file.Lexicon.Plain && tokenizer.IsMarkupTag(f.form) && !t.lists(f.form) {
		f.form = append(f.form[:0], "<>"...)
	}
	f.word = Word{}
	if t.entry(&f.word.Symbols, t.file.Lexicon.Words.Find(f.form)) {
		return
	}
	f.word.Guessed = true
	f.findClues(t.file)
	f.guess(&t.file.Guesser)
}

// shapeAndFold returns the shape of a form, and its lower-case form. That is good until
// the next call.
func (f *finder) shapeAndFold(form []byte) (wordform.Shape, []byte) {
	f.fold = wordform.AppendFold(f.fold[:0], form)
	return wordform.ShapeOf(form), f.fold
}

func (f *finder) findClues(file *sections.File) {
	g, clues := &file.Guesser, &f.word.Clues
	shape, fold := f.shapeAndFold(f.form)
	clues[fstfile.FoldTape] = file.Lexicon.FoldClue(file.Lexicon.Words.Find(fold))
	prefix := g.Prefixes.Value(fstfile.FirstLetter)
	for i, s := 0, fstfile.FirstLetter; i < len(fold) && s != fstfile.DeadLetter; i++ {
		s = g.Prefixes.Step(s, fold[i])
		prefix = longer(g.Prefixes.Value(s), prefix)
	}
	s := g.Suffixes.Step(fstfile.FirstLetter, byte(shape))
	suffix := longer(g.Suffixes.Value(s), g.Suffixes.Value(fstfile.FirstLetter))
	for i := len(fold) - 1; i >= 0 && s != fstfile.DeadLetter; i-- {
		s = g.Suffixes.Step(s, fold[i])
		suffix = longer(g.Suffixes.Value(s), suffix)
	}
	clues[fstfile.PrefixTape], clues[fstfile.SuffixTape] = fstfile.Symbol(prefix), fstfile.Symbol(suffix)
}

// longer returns the class of a longer match if there is one.
func longer(class, shorter uint32) uint32 {
	if class != 0 {
		return class
	}
	return shorter
}

func (f *finder) guess(g *fstfile.Guesser) {
	for tape, clue := range &f.word.Clues {
		f.tapes[tape] = clue
	}
	for i := range g.Stages {
		stage, cell := &g.Stages[i], 0
		for j := range stage.Phases {
			state := 0
			if j > 0 && len(stage.Phases[j-1].Next) > 0 {
				state = int(stage.Phases[j-1].Next.At(cell))
			}
			p := &stage.Phases[j]
			cell = state*p.Columns + p.Column(f.tapes[p.Tape])
		}
		f.tapes[int(fstfile.ClueTapes)+i] = fstfile.Symbol(stage.Out.At(cell))
	}
	for i, tape := range g.Results {
		f.word.Symbols[i] = f.tapes[tape]
	}
	f.word.Symbols[fstfile.SetTape] = max(f.word.Symbols[fstfile.SetTape], firstSet)
}
