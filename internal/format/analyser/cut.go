package analyser

import (
	"bytes"

	"github.com/fstag/fstag/internal/format/block"
)

const (
	// BlockLimit holds the longest sentence and the longest unit after it. Only
	// a blank goes on past it, and does so in blocks of its own.
	BlockLimit = 1 << 20
	// tailBytes holds a few sentences.
	tailBytes = 2 << 10
)

// ignoringState is the State of a block that starts between IGNORE and RESUME.
const ignoringState = 1

// Cutter returns a cutter of one stream into blocks of whole sentences.
func (f Format) Cutter() block.Cutter { return f.CutterBy(cutSentences) }

// CutterBy returns a cutter whose blocks end where cutFrom allows. That returns the length of
// the longest prefix of data that can be run without what follows, or 0. Unless known is set,
// its scanner starts somewhere within a sentence or a window.
func (f Format) CutterBy(cutFrom func(s *Scanner, data []byte, known bool) int) block.Cutter {
	inBlank, ignoring := false, false
	return block.Cutter{
		Limit: BlockLimit,
		Cut: func(data []byte, _ int) int {
			if inBlank {
				n := f.blankEnd(data)
				inBlank = n == 0
				return n
			}
			// Parsing every unit would double the work, so first seek an end in the tail alone.
			for tail := tailBytes; ; tail *= 8 {
				from := max(len(data)-tail, 0)
				s := Scanner{format: f, data: data, at: f.skipTo(data, from)}
				s.ignoring = f.ignoresAfterAll(data[:s.at], ignoring)
				if n := cutFrom(&s, data, from == 0); n > 0 || from == 0 {
					return n
				}
			}
		},
		Force: func(data []byte) int {
			inBlank = true
			// An escape stays with the byte that it escapes.
			if endsInEscape(data) {
				return len(data) - 1
			}
			return len(data)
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
	text := beforeNUL(data)
	end := bytes.IndexByte(text, '\n') + 1
	if f == Apertium {
		end = max(superblankEnd(text, 0, false), 0)
	}
	if end == 0 && len(text) < len(data) {
		return max(len(text), 1)
	}
	return end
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
	s := Scanner{data: data}
	for {
		plain, _, _ := bytes.Cut(data[s.at:limit], []byte("["))
		bracket := s.at + len(plain)
		if last := bytes.LastIndexByte(plain, '$'); last > 0 && plain[last-1] != '\\' {
			s.at += last + 1
		}
		for s.at <= bracket {
			at := s.at
			if p, _, end := s.Next(); end > limit || p != UnitPiece && p != BreakPiece {
				return at
			}
		}
	}
}

// cutSentences cuts after the last whole sentence.
func cutSentences(s *Scanner, data []byte, known bool) (cut int) {
	var u Unit
	var open Sentence
	// The limits count from a sentence's start, so they hold once one is known.
	for {
		switch p, start, end := s.Next(); {
		case p == UnitPiece:
			if open.Add(start) && known {
				cut = start
			}
			// A faulty unit ends a sentence too, so that it is reported without waiting for more input.
			if u.Parse(s.format, data[start:end]) != "" || u.EndsSentence(s.format) {
				cut, known, open = end, true, Sentence{}
			}
		case p == BreakPiece:
			cut, known, open = end, true, Sentence{}
		case known && (open.endsBefore(start) || len(data)-start > max(maxSpan, maxUnit)):
			return start
		default:
			return cut
		}
	}
}
