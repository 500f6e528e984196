// Package analysis handles a morphological analyser's output, as an Apertium or
// a CG-3 stream. It finds units and their readings, turns each unit into an
// ordinary word for a tagger, and writes the stream back with the readings
// chosen. Training and tagging share it, so they cannot disagree.
package analysis

import "fmt"

// Format is a kind of stream.
type Format uint8

// The formats.
const (
	Apertium Format = iota
	CG
)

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
}

// next returns the next piece and its extent. The caller tells it, by
// endSentence, of a unit that ends a sentence.
func (s *scanner) next() (p piece, start, end int) {
	if s.format == Apertium {
		p, start, end = nextApertium(s.data, s.at, s.final)
	} else {
		p, start, end = nextCG(s.data, s.at, s.final)
	}
	if s.units > 0 && (s.units == maxUnits || start-s.first > maxSpan) {
		p, end = breakPiece, start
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

// fault says what is wrong if final data has piece p at start, or returns "".
func (s *scanner) fault(p piece, start int) string {
	switch {
	case p == partialUnit && len(s.data)-start > maxUnit:
		return tooLong
	case p == partialUnit:
		return cutOff
	case p == partialBlank && len(s.data)-start > MaxPending:
		return longBlank
	case p == partialBlank:
		return "the superblank that starts here has no closing ]"
	}
	return ""
}

// tailBytes holds a few sentences.
const tailBytes = 4 << 10

// Cut returns the length of the longest prefix of data that can be tagged
// without what follows, or 0. Data starts at the stream's start or at a cut.
func (f Format) Cut(data []byte) int {
	// Parsing every unit would double the work, so first seek a sentence's end
	// in the tail alone.
	if len(data) > tailBytes {
		if n := f.cutFrom(data, len(data)-tailBytes); n > 0 {
			return n
		}
	}
	return f.cutFrom(data, 0)
}

// cutFrom is Cut, blind to the sentence ends before from.
func (f Format) cutFrom(data []byte, from int) (cut int) {
	s := scanner{format: f, data: data}
	var u Unit
	for known := from == 0; ; {
		p, start, end := s.next()
		switch {
		case p == unitPiece && end < from:
			s.endSentence() // The limits count from a start that is not known.
		case p == unitPiece:
			if u.mayEndSentence(f, data[start:end]) {
				s.endSentence()
				cut, known = end, true
			}
		case p == breakPiece && known:
			cut = end
		case p == breakPiece:
		case len(data)-start > MaxPending:
			return len(data) // Tagging it reports the fault.
		case known && s.units == 0:
			return start
		default:
			return cut
		}
	}
}
