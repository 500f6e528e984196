// Package analysis handles a morphological analyser's output, as an Apertium or
// a CG-3 stream. It finds units and their readings, turns each unit into an
// ordinary word for a tagger, and writes the stream back with the readings
// chosen. Training and tagging share it, so they cannot disagree.
package analysis

import (
	"fmt"

	"github.com/fstag/fstag/internal/block"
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

// piece is what a scanner stops at. All between pieces is blank.
type piece uint8

const (
	unitPiece    piece = iota
	breakPiece         // the sentence ends here, whatever its last word
	endPiece           // nothing but blank is left
	partialUnit        // the data stops inside a unit
	partialBlank       // the data stops inside a blank that cannot be split
)

// scanner finds the pieces of data, which starts between two sentences.
type scanner struct {
	format Format
	data   []byte
	// final says that no data follows, or that data ends with a whole sentence.
	final bool
	at    int
	// units counts those of the open sentence, and first is where it starts.
	units, first int
	run          runFinder
}

// next returns the next piece and its extent. The caller tells it, by
// endSentence, of a unit that ends a sentence.
func (s *scanner) next() (p piece, start, end int) {
	r := &s.run
	if r.next == r.found && s.format == Apertium {
		r.fill(s.data, s.at)
	}
	switch {
	case r.next < r.found:
		p, start, end = unitPiece, int(r.marks[r.next]), int(r.marks[r.next+1])+1
		r.next += 2
	case s.format == Apertium:
		p, start, end = nextApertium(s.data, s.at, s.final)
	default:
		p, start, end = nextCG(s.data, s.at, s.final)
	}
	if s.units > 0 && (s.units == maxUnits || start-s.first > maxSpan) {
		p, end, r.next = breakPiece, start, r.found
	}
	switch p {
	case unitPiece:
		if s.units == 0 {
			s.first = start
		}
		s.units++
	case breakPiece:
		s.endSentence()
	}
	s.at = end
	return p, start, end
}

func (s *scanner) endSentence() { s.units = 0 }

// newScanner starts on a block that the format's Cutter has cut.
func newScanner(f Format, b *block.Block) scanner {
	s := scanner{format: f, data: b.Data, final: !b.Unfinished}
	if b.Continued {
		s.at = len(b.Data)
	}
	return s
}

// fault returns what is wrong with block b if it stops at piece p, or nil.
func (s *scanner) fault(b *block.Block, p piece, start int) error {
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
