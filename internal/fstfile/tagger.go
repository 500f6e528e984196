// Package fstfile defines what it takes to tag with an .fst file: how its sections are
// found and decoded, what the tables in them mean, and the checks that let a run trust
// every index. Package sections adds the rest of a file. docs/reference/format.md specifies this one.
package fstfile

import "slices"

// Tag indexes Tagger.Tags. Real tags start at 1.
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

// SetTape holds each word's index into Tagger.Sets.
const SetTape Tape = 0

// Limits of the format.
const (
	// MaxTags leaves room for Boundary in 16 bits.
	MaxTags = 1<<16 - 1
	// MaxSymbols counts the values that a cell can hold.
	MaxSymbols = 1 << 16
	// MaxWordTapes lets the symbols of a word share a cache line with its text.
	MaxWordTapes = 7
	// MaxOffset bounds how far from its position a stage reads, and its delay.
	MaxOffset = 64
	// MaxSentence is the most words tagged as one sentence. Treebanks stay under
	// a thousand, and the limit bounds the memory of a search under rules.
	MaxSentence = 10_000
)

// Tagger is the sections of a file that it takes to tag words.
type Tagger struct {
	// Tags names the tags. Tags[Boundary] is empty.
	Tags []string `msgpack:"tags"`
	// Sets lists the sets of possible tags, each with its likeliest tag
	// first. Sets[Boundary] is empty, and no other is.
	Sets    [][]Tag `msgpack:"sets"`
	Lexicon Lexicon `msgpack:"lexicon"`
	Guesser Guesser `msgpack:"guesser"`
	// Stages run in order. Stage i writes tape Lexicon.Tapes+i, and the last
	// one writes tags, each of them in its word's set.
	Stages []Stage `msgpack:"stages"`
	// Rules is nil if the file has none.
	Rules *Rules `msgpack:"rules"`
	// Outputs give the columns beyond the tag.
	Outputs []Output `msgpack:"outputs" section:"skippable"`
}

// Output is a further cascade, which runs after the rules, and only on request. It has its
// own symbols for each word, so a run that asks only for tags never touches it.
type Output struct {
	// Columns says what each symbol of the last stage stands for.
	Columns []Column `msgpack:"columns"`
	// Lexicon and Guesser write the first tapes. The tape after those holds the tags, as the
	// rules and a user's lexicon have left them, and stage i writes tape Lexicon.Tapes+1+i.
	Lexicon Lexicon `msgpack:"lexicon"`
	Guesser Guesser `msgpack:"guesser"`
	Stages  []Stage `msgpack:"stages"`
}

// Column is one thing that an output says of each word.
type Column struct {
	// Name is XPOSColumn, FeatsColumn, or a name that a later release may define.
	Name string `msgpack:"name"`
	// Values has the column's text for each symbol. It is empty where a word has none.
	Values []string `msgpack:"values"`
}

// The names of columns, which hold what those of CoNLL-U do.
const (
	XPOSColumn  = "xpos"
	FeatsColumn = "feats"
)

// Column returns the column of a name, or nil if no output has it.
func (t *Tagger) Column(name string) *Column {
	for _, output := range t.Outputs {
		if i := slices.IndexFunc(output.Columns, func(c Column) bool { return c.Name == name }); i >= 0 {
			return &output.Columns[i]
		}
	}
	return nil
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
	Plain bool `msgpack:"plain"`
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
