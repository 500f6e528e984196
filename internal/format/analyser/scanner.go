// Package analyser parses a morphological analyser's output, as an Apertium or
// a CG-3 stream. It finds the units, and the readings of each. Training and
// tagging share it, so they cannot disagree.
package analyser

import (
	"errors"
	"fmt"

	"github.com/fstag/fstag/internal/format/block"
	"github.com/fstag/fstag/internal/format/scan"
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
	// maxUnits is twenty times a very long sentence.
	maxUnits = 4096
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

// piece is what a scanner stops at. All between pieces is blank.
type piece uint8

const (
	unitPiece    piece = iota
	breakPiece         // the sentence ends here, whatever its last word
	endPiece           // nothing but blank is left
	partialUnit        // the data stops inside a unit
	partialBlank       // the data stops inside a blank that cannot be split
)

// Sentence measures a sentence that has not yet ended.
type Sentence struct {
	// Units counts its units, and First is where it starts.
	Units, First int
}

// Add counts a unit that starts at the given place.
func (s *Sentence) Add(start int) {
	if s.Units++; s.Units == 1 {
		s.First = start
	}
}

// FullBefore reports whether a limit ends the sentence before a piece at start.
func (s *Sentence) FullBefore(start int) bool {
	return s.Units == maxUnits || start-s.First > maxSpan && s.Units > 0
}

// Scanner finds the pieces of data, which starts between two sentences.
type Scanner struct {
	format Format
	data   []byte
	// block holds data. It is nil while the data is still being cut into blocks.
	block *block.Block
	// final says that no data follows, or that data ends with a whole sentence.
	final bool
	// patient says that no text closes a cohort: only the next cohort, or a flush.
	patient bool
	// ignoring says that the stream's cohorts now count as text.
	ignoring bool
	// misplaced is where the first reading with tags before its lemma starts, or 0.
	misplaced int
	at        int
	open      Sentence
	run       runFinder
}

// next returns the next piece and its extent, with a break where a sentence
// reaches a limit. The caller tells it, by endSentence, of a unit that ends one.
func (s *Scanner) next() (p piece, start, end int) {
	if p, start, end = s.find(); s.open.FullBefore(start) {
		p, end = breakPiece, start
	}
	switch s.at = end; p {
	case unitPiece:
		s.open.Add(start)
	case breakPiece:
		s.endSentence()
	}
	return p, start, end
}

func (s *Scanner) endSentence() { s.open = Sentence{} }

func (s *Scanner) find() (p piece, start, end int) {
	if s.format == Apertium {
		return nextApertium(s.data, s.at, s.final)
	}
	return s.nextCG()
}

// Gather appends the spans of units to pieces until it has limit of them. A NUL or
// a flush command gives an empty span. It returns how much of the block it has
// passed, and whether more is left. An error is about what follows that much.
func (s *Scanner) Gather(pieces *scan.Spans, limit int) (passed int, more bool, err error) {
	for {
		if s.format == Apertium {
			s.at = s.run.gather(pieces, limit, s.data, s.at)
		}
		if pieces.Len() == limit {
			return s.at, true, nil
		}
		switch p, start, end := s.find(); p {
		case unitPiece:
			pieces.Add(start, end)
			s.at = end
		case breakPiece:
			pieces.Add(start, start)
			s.at = end
		case partialUnit:
			return start, false, s.fault(p, start)
		default:
			return len(s.data), false, s.fault(p, start)
		}
	}
}

// Rewind goes back to the start or the end of a unit.
func (s *Scanner) Rewind(to int) {
	s.at, s.ignoring, s.run.special = to, false, [len(specialBytes)]int{}
}

// NewScanner starts on a block that the format's Cutter has cut.
func NewScanner(f Format, b *block.Block) Scanner {
	s := Scanner{format: f, data: b.Data, block: b, final: !b.Unfinished, ignoring: b.State == ignoringState}
	if b.Continued {
		s.at = len(b.Data)
	}
	return s
}

// fault returns what is wrong with the block if it stops at piece p, or nil.
func (s *Scanner) fault(p piece, start int) error {
	b := s.block
	offset := b.Offset + int64(start)
	switch {
	case p == partialUnit && len(s.data)-start > maxUnit:
		return &Error{offset, tooLong}
	case p == partialUnit:
		return &Error{offset, cutOff}
	case p == partialBlank && !b.Unfinished:
		return &Error{offset, "the superblank that starts here has no closing ]"}
	case b.Continued && b.Last && s.format == Apertium:
		return &Error{offset, "the stream ends inside a superblank, which has no closing ]"}
	}
	return nil
}
