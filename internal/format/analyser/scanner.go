// Package analyser parses a morphological analyser's output, as an Apertium or
// a CG-3 stream. It finds the units, and the readings of each. Training and
// tagging share it, so they cannot disagree.
package analyser

import (
	"bytes"
	"errors"
	"fmt"

	"github.com/fstag/fstag/internal/format/block"
)

// Format is a kind of stream.
type Format uint8

// The formats.
const (
	Apertium Format = iota
	CG
)

// FindFormat returns the format that --from names so.
func FindFormat(name string) (f Format, ok bool) {
	if name == "cg" {
		return CG, true
	}
	return Apertium, name == "apertium"
}

// Limits that bound the memory of a run. Sentences past them are cut, which
// only costs the words at the cut their context.
const (
	// MaxUnits is twenty times a very long sentence.
	MaxUnits = 4096
	// maxSpan bounds the bytes from a sentence's first unit to its last.
	maxSpan = 256 << 10
	// maxUnit holds thousands of readings of a long compound.
	maxUnit = 256 << 10
)

// Error is a fault in a stream.
type Error struct {
	// Offset counts bytes from the start of the stream.
	Offset int64
	Cause  string
}

func (e *Error) Error() string { return fmt.Sprintf("byte offset %d: %s", e.Offset, e.Cause) }

// Listener is told of what is wrong with a stream, if that does not end the run.
type Listener struct {
	// Warn, if not nil, is told of what is odd in a block, but no fault.
	Warn func(*Error)
	// Survive, if not nil, is told of each fault, and the run goes on: what is faulty ends
	// its sentence, and is copied.
	Survive func(*Error)
}

// Fault returns err, unless the run is to survive it.
func (l Listener) Fault(err error) error {
	if fault, ok := errors.AsType[*Error](err); ok && l.Survive != nil {
		l.Survive(fault)
		return nil
	}
	return err
}

// Finish passes on the warning of a scanner that is done, if it has one.
func (l Listener) Finish(s *Scanner) {
	if s.misplaced > 0 && l.Warn != nil {
		l.Warn(&Error{s.block.Offset + int64(s.misplaced),
			"warning: a line has tags before its lemma, so, as in vislcg3, it is copied as text and is no reading; so is any other like it"})
	}
}

// Piece is what a scanner stops at. All between pieces is blank.
type Piece uint8

// The pieces.
const (
	UnitPiece    Piece = iota
	BreakPiece         // the sentence ends here, whatever its last word
	EndPiece           // nothing but blank is left
	PartialUnit        // the data stops inside a unit
	PartialBlank       // the data stops inside a blank that cannot be split
)

// Sentence measures a sentence that has not yet ended.
type Sentence struct{ units, first int }

// Add counts a unit that starts at the given place. It reports whether that is the first of a
// sentence, as it also is where a limit ends the last.
func (s *Sentence) Add(start int) (first bool) {
	if first = s.endsBefore(start); first {
		*s = Sentence{first: start}
	}
	s.units++
	return first
}

func (s *Sentence) endsBefore(start int) bool {
	return s.units == 0 || s.units == MaxUnits || start-s.first > maxSpan
}

// Scanner finds the pieces of data, which starts between two sentences.
type Scanner struct {
	// ForGrammar says that no text closes a cohort: only the next cohort, or a flush.
	ForGrammar bool

	format Format
	data   []byte
	// block holds data. It is nil while the data is still being cut into blocks.
	block *block.Block
	// final says that no data follows, or that data ends with a whole sentence.
	final bool
	// ignoring says that the stream's cohorts now count as text.
	ignoring bool
	// misplaced is where the first reading with tags before its lemma starts, or 0.
	misplaced int
	// at is where the scanner is. nul, if it is ahead, is the next NUL or else the end of data.
	at, nul int
}

// NewScanner starts on a block that one of the format's cutters has cut.
func NewScanner(f Format, b *block.Block) *Scanner {
	s := &Scanner{format: f, data: b.Data, block: b, final: !b.Unfinished, ignoring: b.State == ignoringState}
	if b.Continued {
		s.at = len(b.Data)
	}
	return s
}

// Next returns the next piece and its extent. A NUL is a break, and ends whatever is open.
func (s *Scanner) Next() (p Piece, start, end int) {
	if s.nul <= s.at {
		s.nul = s.at + len(beforeNUL(s.data[s.at:]))
	}
	text, flushed := s.data[:s.nul], s.nul < len(s.data)
	if s.format == Apertium {
		p, start, end = nextApertium(text, s.at, s.final || flushed)
	} else {
		p, start, end = s.nextCG(text, s.final || flushed)
	}
	switch {
	case !flushed || p == UnitPiece || p == BreakPiece:
	case p == PartialUnit:
		// Parsing finds that it is cut off.
		p, end = UnitPiece, s.nul
	default:
		p, start, end, s.ignoring = BreakPiece, s.nul, s.nul+1, false
	}
	s.at = end
	return p, start, end
}

func beforeNUL(data []byte) []byte {
	before, _, _ := bytes.Cut(data, []byte{0})
	return before
}

// Stop is given a block's last piece, which is no unit and no break. It returns how much of the
// block is sound, and what is wrong with the rest.
func (s *Scanner) Stop(p Piece, start int) (sound int, err error) {
	b := s.block
	offset := b.Offset + int64(start)
	switch {
	case p == PartialUnit && len(s.data)-start > maxUnit:
		return start, &Error{offset, tooLong}
	case p == PartialUnit:
		return start, &Error{offset, cutOff}
	case p == PartialBlank && !b.Unfinished:
		err = &Error{offset, "the superblank that starts here has no closing ]"}
	case b.Continued && b.Last && s.format == Apertium:
		err = &Error{offset, "the stream ends inside a superblank, which has no closing ]"}
	}
	return len(s.data), err
}
