// Package fstfile defines the .fst file: its parts, their msgpack encoding, and
// the checks that let the runtime trust every index. docs/format.md specifies
// it field by field.
package fstfile

// Tag indexes File.Tags. Real tags start at 1.
type Tag uint16

// Symbol is a value on a tape: what a stage reads or writes for one word.
type Symbol uint16

// State numbers a state within one phase of a stage.
type State uint16

// Tape numbers a sequence that holds one symbol a word. The lexicon writes the
// first tapes, and each stage writes one more.
type Tape uint8

// Boundary is the tag, and the symbol on every tape, of the one pseudo-word
// that stands between two sentences.
const Boundary = 0

// SetTape holds each word's index into File.Sets.
const SetTape Tape = 0

// Limits of the format.
const (
	// MaxTags leaves room for Boundary in 16 bits.
	MaxTags = 1<<16 - 1
	// MaxWordTapes lets the symbols of a word share a cache line with its text.
	MaxWordTapes = 7
	// MaxOffset bounds how far from its position a stage reads, and its delay.
	MaxOffset = 64
)

// File is a compiled tagger.
type File struct {
	Info Info `msgpack:"info"`
	// Tags names the tags. Tags[Boundary] is empty.
	Tags []string `msgpack:"tags"`
	// Sets lists the sets of possible tags, each with its likeliest tag
	// first. Sets[Boundary] is empty, and no other is.
	Sets    [][]Tag `msgpack:"sets"`
	Lexicon Lexicon `msgpack:"lexicon"`
	Guesser Guesser `msgpack:"guesser"`
	// Stages run in order. Stage i writes tape Lexicon.Tapes+i, and the last
	// one writes tags, each of them in its word's set.
	Stages     []Stage     `msgpack:"stages"`
	Tokenizer  Tokenizer   `msgpack:"tokenizer"`
	Lemmas     *Lemmas     `msgpack:"lemmas"`
	Rules      *Rules      `msgpack:"rules"`
	Readings   *Readings   `msgpack:"readings"`
	Confidence *Confidence `msgpack:"confidence" since:"2"`
	Vocabulary *Vocabulary `msgpack:"vocabulary" since:"2"`
	CG         *CG         `msgpack:"cg" since:"2"`
}

// Info says where a file came from. It has no effect on the tags.
type Info struct {
	Method string `msgpack:"method"`
	// Column is the CoNLL-U column that the tags belong in: upos, xpos or
	// upos+feats.
	Column string `msgpack:"column"`
	// Sources names the inputs and the settings, a line each.
	Sources []string `msgpack:"sources"`
	Licence string   `msgpack:"licence"`
	// Unminimized records each automaton's size as it was first built.
	Unminimized []Size `msgpack:"unminimized"`
	// Common lists the commonest words of the corpus, a line each, to name symbols by.
	Common string `msgpack:"common"`
	// Bound is nil unless a lexicon was bound to the model as it was compiled.
	Bound *Binding `msgpack:"bound"`
	// Bigrams is nil if the file does not say how the common words follow each other.
	Bigrams *Bigrams `msgpack:"bigrams" since:"2"`
}

// Size measures one automaton.
type Size struct {
	Part    string `msgpack:"part"`
	States  int64  `msgpack:"states"`
	Symbols int64  `msgpack:"symbols"`
	Bytes   int64  `msgpack:"bytes"`
}

// Lexicon gives the symbols of listed words.
type Lexicon struct {
	// Tapes counts the symbols of a word, SetTape included.
	Tapes int `msgpack:"tapes"`
	// Words maps a normalized form to its row of Entries, counted from 1.
	Words Letters `msgpack:"words"`
	// Entries has rows of 1+Tapes cells: the form's FoldTape symbol, then its
	// symbols. A form whose set is Boundary is unknown: it only lends its
	// FoldTape symbol to the guesser.
	Entries Cells `msgpack:"entries"`
	// Plain says that a word which is not listed is looked up in its plain spelling.
	Plain bool `msgpack:"plain" since:"2"`
}

// FoldClue returns the FoldTape symbol of a row of Entries, or 0 for row 0.
func (l *Lexicon) FoldClue(row uint32) Symbol {
	if row == 0 {
		return 0
	}
	return Symbol(l.Entries.At(int(row-1) * (1 + l.Tapes)))
}

// The tapes that the guesser starts from. Symbol 0 means no match.
const (
	// FoldTape holds the class of the word's lower-case form in the lexicon.
	FoldTape Tape = iota
	// SuffixTape holds the class of its shape and longest listed ending.
	SuffixTape
	// PrefixTape holds the class of its longest listed beginning.
	PrefixTape
	// ClueTapes counts them.
	ClueTapes
)

// Guesser gives the symbols of unknown words.
type Guesser struct {
	// Suffixes reads the word's shape, then the bytes of its lower-case form
	// backwards.
	Suffixes Letters `msgpack:"suffixes"`
	// Prefixes reads the bytes of the lower-case form.
	Prefixes Letters `msgpack:"prefixes"`
	// Clues counts the symbols of each of the ClueTapes.
	Clues []int `msgpack:"clues"`
	// Stages run once each from their start state, reading at offset 0. Stage
	// i writes tape ClueTapes+i.
	Stages []Stage `msgpack:"stages"`
	// Results names, for each of the word's tapes, the guesser's tape that
	// holds its symbol. No result is Boundary.
	Results []Tape `msgpack:"results"`
}

// Stage is a minimal Mealy machine that takes one transition a phase, and goes
// once through its phases for each word.
//
// A run starts in state 0 of phase 0 with its position on a boundary, and goes
// on through any number of sentences with one boundary after each. All tapes
// hold Boundary outside the text. The last phase writes the symbol of the word
// Delay places back, and Boundary for a boundary. What a stage writes for one
// sentence never depends on another.
type Stage struct {
	Name   string  `msgpack:"name"`
	Delay  int     `msgpack:"delay"`
	Phases []Phase `msgpack:"phases"`
	// Out holds the symbols written, laid out as the last phase's Next.
	Out Cells `msgpack:"out"`
	// Outputs counts the symbols of the tape written.
	Outputs int `msgpack:"outputs"`
}

// Phase is the transition table for one symbol read.
type Phase struct {
	Tape Tape `msgpack:"tape"`
	// Offset is the place of the word read, from the run's position.
	Offset int `msgpack:"offset"`
	// Merge maps the tape's symbols to columns. If it is empty, each symbol
	// is its own column.
	Merge   Cells `msgpack:"merge"`
	States  int   `msgpack:"states"`
	Columns int   `msgpack:"columns"`
	// Next holds, at state*Columns+column, a state of the following phase. It
	// is empty if that phase has one state.
	Next Cells `msgpack:"next"`
}
