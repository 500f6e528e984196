package cg

import (
	"slices"

	"github.com/fstag/fstag/internal/format/analyser"
	"github.com/fstag/fstag/internal/format/block"
)

// The lengths at which vislcg3 ends a window at a soft delimiter, and at any cohort.
// Those of cg-proc are one less.
const softLimit, hardLimit = 300, 500

// maxWindowReadings ends a window whose readings would take too much memory. It allows
// a window of the greatest length over thirty for each cohort.
const maxWindowReadings = 2 * analyser.MaxReadings

// maxWindowSpan bounds the bytes from a window's first cohort to its last. With the
// longest unit, that fits in a block.
const maxWindowSpan = analyser.BlockLimit / 2

// slot is a cohort that is in no window yet, with its place in the block.
type slot struct {
	// unit is nil if it is faulty.
	unit       *unit
	start, end int
	// readings counts its own and those of the slots before it.
	readings int
}

// Cutter returns a cutter of one stream into blocks that machines with these options can run.
func (p *Program) Cutter(o Options) block.Cutter {
	const cacheBytes = 1 << 20
	o.CacheBytes = cacheBytes
	return o.Format.CutterBy(p.NewMachine(o).cut)
}

// cut cuts after the last whole window. The limits count from a window's start, so they hold
// once one is known.
func (m *Machine) cut(s *analyser.Scanner, data []byte, known bool) (cut int) {
	f, p := m.options.Format, m.program
	// If a window cannot be run and written without the text after it, it waits for the next cohort.
	keepText := f == analyser.CG || p.uses&readsText != 0 || p.movesCohorts || p.Serial()
	// closeWindows is told where the next block would start if no cohort were left open.
	closeWindows := func(next int) {
		for known && m.windowLength() > 0 {
			m.take(m.windowLength())
			if cut = next; len(m.open) > 0 {
				cut = m.open[0].start
			}
		}
	}
	s.ForGrammar, m.open = true, nil
	for passed := 0; ; {
		piece, start, end := s.Next()
		blank, reach := data[passed:start], start
		if passed = end; piece == analyser.PartialBlank {
			reach = len(data)
		}
		if known && len(m.open) > 0 && reach-m.open[0].start > maxWindowSpan {
			cut, m.open = m.open[len(m.open)-1].end, nil
		}
		if known && (piece == analyser.UnitPiece || piece == analyser.PartialUnit) {
			closeWindows(start - f.BoundBlank(blank))
		}
		switch {
		case piece == analyser.BreakPiece:
			cut, known, m.open = end, true, nil
		case piece == analyser.UnitPiece:
			if m.steps = m.options.Steps; !known {
				m.open = m.open[:0]
			}
			// A delimiter or a faulty unit ends its window, whatever came before it.
			u, _ := m.unitOf(data[start:end])
			m.push(u, start, end)
			if known = known || u == nil || u.delimits; !keepText {
				closeWindows(end)
			}
		case known && len(m.open) == 0 && (!keepText || reach-cut > maxWindowSpan):
			return start
		default:
			return cut
		}
	}
}

// push adds a cohort to those that are in no window yet.
func (m *Machine) push(u *unit, start, end int) {
	next := slot{unit: u, start: start, end: end}
	if u != nil {
		next.readings = u.size
	}
	if n := len(m.open); n > 0 {
		next.readings += m.open[n-1].readings
	}
	m.open = append(m.open, next)
}

// take drops the first n open cohorts.
func (m *Machine) take(n int) {
	rest := m.open[n:]
	m.open = m.open[:0]
	for _, s := range rest {
		m.push(s.unit, s.start, s.end)
	}
}

// windowLength returns how many of the open cohorts make a window, if another follows, or 0.
// Both the cutter of blocks and the machines that run them ask it, so they agree.
func (m *Machine) windowLength() int {
	n := len(m.open)
	if n == 0 {
		return 0
	}
	counted := n
	if m.options.Format == analyser.Apertium {
		counted++
	} else if n == softLimit {
		// vislcg3 looks back, once, for a soft delimiter that it has passed.
		for i, earlier := range slices.Backward(m.open[:n-1]) {
			if earlier.unit.delimitsSoftly {
				return i + 1
			}
		}
	}
	u := m.open[n-1].unit
	if u == nil || u.delimits || counted >= softLimit && u.delimitsSoftly || counted >= hardLimit || m.open[n-1].readings >= maxWindowReadings {
		return n
	}
	return 0
}
