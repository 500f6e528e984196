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

// ignoringState is the State of a block that starts between IGNORE and RESUME.
const ignoringState = 1

// Cutter returns a cutter for one stream.
func (f Format) Cutter() block.Cutter { return f.cutter(false, cutSentences) }

// cutter returns a cutter whose blocks end where cutFrom allows. That returns the length of
// the longest prefix of a scanner's data that can be run without what follows, or 0. Unless
// known is set, the scanner starts somewhere within a sentence or a window.
func (f Format) cutter(patient bool, cutFrom func(s *Scanner, known bool) int) block.Cutter {
	inBlank, ignoring := false, false
	return block.Cutter{
		Limit: blockLimit,
		Cut: func(data []byte, _ int) int {
			if inBlank {
				n := f.blankEnd(data)
				inBlank = n == 0
				return n
			}
			// Parsing every unit would double the work, so first seek an end in the tail alone.
			for tail := tailBytes; ; tail *= 8 {
				from := max(len(data)-tail, 0)
				s := Scanner{format: f, data: data, at: f.skipTo(data, from), patient: patient}
				s.ignoring = f.ignoresAfterAll(data[:s.at], ignoring)
				if n := cutFrom(&s, from == 0); n > 0 || from == 0 {
					return n
				}
			}
		},
		Force: func(data []byte) int {
			inBlank = true
			// An escape stays with the byte that it escapes.
			return len(data) - (len(data)-len(bytes.TrimRight(data, `\`)))%2
		},
		State: func(data []byte) uint8 {
			if ignoring = f.ignoresAfterAll(data, ignoring); ignoring {
				return ignoringState
			}
			return 0
		},
	}
}

// blankEnd returns the end of the superblank or line that data starts inside, or 0.
func (f Format) blankEnd(data []byte) int {
	switch {
	case data[0] == 0:
		return 1
	case f == CG:
		return lineLength(data)
	}
	return max(superblankEnd(data, 0, false), 0)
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

// cutSentences cuts after the last whole sentence.
func cutSentences(s *Scanner, known bool) (cut int) {
	f, data := s.format, s.data
	var u Unit
	// The limits count from a sentence's start, so they hold once one is known.
	for {
		switch p, start, end := s.next(); {
		case p == unitPiece:
			// A faulty unit ends a sentence too, so that it is reported without waiting for more input.
			if u.Parse(f, data[start:end]) != "" || u.EndsSentence(f) {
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
