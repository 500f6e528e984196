package analyser

import (
	"bytes"

	"github.com/fstag/fstag/internal/format/block"
)

const (
	// blockLimit holds the longest sentence and the longest unit after it. Only
	// a blank goes on past it, and does so in blocks of its own.
	blockLimit = 1 << 20
	// tailBytes holds a few sentences.
	tailBytes = 2 << 10
)

// Cutter returns a cutter for one stream.
func (f Format) Cutter() block.Cutter {
	inBlank := false
	return block.Cutter{
		Limit: blockLimit,
		Cut: func(data []byte, _ int) int {
			if !inBlank {
				return f.cut(data)
			}
			n := f.blankEnd(data)
			inBlank = n == 0
			return n
		},
		Force: func(data []byte) int {
			inBlank = true
			// An escape stays with the byte that it escapes.
			return len(data) - (len(data)-len(bytes.TrimRight(data, `\`)))%2
		},
	}
}

// blankEnd returns the end of the superblank or line that data starts inside, or 0.
func (f Format) blankEnd(data []byte) int {
	if f == CG {
		return bytes.IndexByte(data, '\n') + 1
	}
	end := superblankEnd(data, 0, false)
	if end == 0 {
		return 1 // It ends at a NUL.
	}
	return max(end, 0)
}

// cut returns the length of the longest prefix of data that can be tagged
// without what follows, or 0.
func (f Format) cut(data []byte) int {
	// Parsing every unit would double the work, so first seek a sentence's end
	// in the tail alone.
	for tail := tailBytes; tail < len(data); tail *= 8 {
		if n := f.cutFrom(data, len(data)-tail); n > 0 {
			return n
		}
	}
	return f.cutFrom(data, 0)
}

// skipTo returns a place between pieces, at or shortly before limit.
func (f Format) skipTo(data []byte, limit int) int {
	if f == CG {
		// Nothing spans a cohort's first line.
		at := bytes.LastIndex(data[:limit], []byte("\n\"<")) + 1
		if kind, _ := nextLine(data, at, false); kind != cohortLine {
			return 0
		}
		return at
	}
	// Outside superblanks, nothing spans an unescaped $.
	for at := 0; ; {
		bracket := limit
		if n := bytes.IndexByte(data[at:limit], '['); n >= 0 {
			bracket = at + n
		}
		if last := at + bytes.LastIndexByte(data[at:bracket], '$'); last > at && data[last-1] != '\\' {
			at = last + 1
		}
		for at <= bracket {
			p, _, end := nextApertium(data, at, false)
			if end > limit || p != unitPiece && p != breakPiece {
				return at
			}
			at = end
		}
	}
}

// cutFrom is cut, blind to what comes well before from.
func (f Format) cutFrom(data []byte, from int) (cut int) {
	s := Scanner{format: f, data: data, at: f.skipTo(data, from)}
	var u Unit
	// The limits count from a sentence's start, so they hold once one is known.
	for known := from == 0; ; {
		switch p, start, end := s.next(); {
		case p == unitPiece:
			if u.mayEndSentence(f, data[start:end]) {
				s.endSentence()
				cut, known = end, true
			}
		case p == breakPiece:
			if known {
				cut = end
			}
		case known && (s.open.Units == 0 || len(data)-start > max(maxSpan, maxUnit)):
			return start
		default:
			return cut
		}
	}
}
