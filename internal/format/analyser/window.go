package analyser

import "github.com/fstag/fstag/internal/format/block"

// A Constraint Grammar works on windows, not sentences, and says itself where they end.

// MaxWindowSpan bounds the bytes from a window's first cohort to its last. With the
// longest unit, that fits in a block.
const MaxWindowSpan = blockLimit / 2

// Windows finds where a grammar's windows end, for a cutter.
type Windows interface {
	// Reset starts a window.
	Reset()
	// Add adds the cohort that lies in data between start and end. It reports whether that
	// ends its window whatever came before it, as a delimiter or a faulty unit does.
	Add(data []byte, start, end int) (delimits bool)
	// Close is told that another cohort follows. If a window is then whole, it takes that
	// off, and reports true.
	Close() bool
	// Open returns where the cohorts that are left start and end, or zeros.
	Open() (start, end int)
}

// WindowCutter returns a cutter of one stream into blocks of whole windows. With keepText,
// the text after a window's last cohort stays in its block, which must then wait for the
// next cohort.
func (f Format) WindowCutter(w Windows, keepText bool) block.Cutter {
	return f.cutter(true, func(s *Scanner, known bool) int { return cutWindows(s, known, w, keepText) })
}

// NewWindowScanner starts on a block that a WindowCutter has cut.
func NewWindowScanner(f Format, b *block.Block) Scanner {
	s := NewScanner(f, b)
	s.patient = true
	return s
}

// cutWindows cuts after the last whole window. The limits count from a window's start, so
// they hold once one is known.
func cutWindows(s *Scanner, known bool, w Windows, keepText bool) (cut int) {
	f, data := s.format, s.data
	// closeWindows is told where the next block would start if no cohort were left open.
	closeWindows := func(next int) {
		for known && w.Close() {
			if cut, _ = w.Open(); cut == 0 {
				cut = next
			}
		}
	}
	for w.Reset(); ; {
		p, start, end := s.find()
		blank, reach := data[s.at:start], start
		if s.at = end; p == partialBlank {
			reach = len(data)
		}
		if first, last := w.Open(); known && last > 0 && reach-first > MaxWindowSpan {
			w.Reset()
			cut = last
		}
		if p == unitPiece || p == partialUnit {
			closeWindows(start - f.BoundBlank(blank))
		}
		switch _, last := w.Open(); {
		case p == breakPiece:
			w.Reset()
			cut, known = end, true
		case p == unitPiece:
			if !known {
				w.Reset()
			}
			if known = w.Add(data, start, end) || known; !keepText {
				closeWindows(end)
			}
		case known && last == 0 && (!keepText || reach-cut > MaxWindowSpan):
			return start
		default:
			return cut
		}
	}
}

// BreakLength returns the length of the NUL or the flush command that data starts with.
func (f Format) BreakLength(data []byte) int {
	if f == Apertium {
		return 1
	}
	_, end := nextLine(data, 0, true)
	return end
}
