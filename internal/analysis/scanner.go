// Package analysis handles a morphological analyser's output, as an Apertium or
// a CG-3 stream. It finds units and their readings, turns each unit into an
// ordinary word for a tagger, and writes the stream back with the readings
// chosen. Training and tagging share it, so they cannot disagree.
package analysis

import (
	"fmt"

	"github.com/fstag/fstag/internal/block"
	"github.com/fstag/fstag/internal/scan"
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

// sentence measures one that is open.
type sentence struct {
	// units counts its units, and first is where it starts.
	units, first int
}

func (s *sentence) add(start int) {
	if s.units++; s.units == 1 {
		s.first = start
	}
}

// fullBefore reports whether a limit ends the sentence before a piece at start.
func (s *sentence) fullBefore(start int) bool {
	return s.units == maxUnits || start-s.first > maxSpan && s.units > 0
}

// scanner finds the pieces of data, which starts between two sentences.
type scanner struct {
	format Format
	data   []byte
	// final says that no data follows, or that data ends with a whole sentence.
	final bool
	at    int
	open  sentence
	run   runFinder
}

// next returns the next piece and its extent, with a break where a sentence
// reaches a limit. The caller tells it, by endSentence, of a unit that ends one.
func (s *scanner) next() (p piece, start, end int) {
	if p, start, end = s.find(); s.open.fullBefore(start) {
		p, end = breakPiece, start
	}
	switch s.at = end; p {
	case unitPiece:
		s.open.add(start)
	case breakPiece:
		s.endSentence()
	}
	return p, start, end
}

func (s *scanner) endSentence() { s.open = sentence{} }

func (s *scanner) find() (p piece, start, end int) {
	if s.format == Apertium {
		return nextApertium(s.data, s.at, s.final)
	}
	return nextCG(s.data, s.at, s.final)
}

// gather appends units, and breaks as empty spans, and knows nothing of
// sentences. It returns the piece that stopped it and where that starts, or
// unitPiece if pieces reached its limit.
func (s *scanner) gather(pieces *scan.Spans, limit int) (stop piece, at int) {
	for {
		if s.format == Apertium {
			s.at = s.run.gather(pieces, limit, s.data, s.at)
		}
		if pieces.Len() == limit {
			return unitPiece, s.at
		}
		switch p, start, end := s.find(); p {
		case unitPiece:
			pieces.Add(start, end)
			s.at = end
		case breakPiece:
			pieces.Add(start, start)
			s.at = end
		default:
			return p, start
		}
	}
}

// seek goes back to a unit.
func (s *scanner) seek(start int) { s.at, s.run.special = start, [len(specialBytes)]int{} }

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
