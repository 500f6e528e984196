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

// splitter gathers cohorts until they make a window. Both the cutter of blocks and the
// machines that run them use one, so they agree.
type splitter struct {
	machine *Machine
	slots   []slot
	// readings counts those of the slots.
	readings int
}

// slot is a cohort that is in no window yet, with its place in the block.
type slot struct {
	// unit is nil if it is faulty.
	unit       *unit
	start, end int
}

// Cutter returns a cutter of one stream into blocks that machines with these options can run.
func (p *Program) Cutter(o Options) block.Cutter {
	const cacheBytes = 1 << 20
	o.CacheBytes = cacheBytes
	return o.Format.WindowCutter(&p.NewMachine(o).open, p.needsText(o.Format))
}

// needsText reports whether a window cannot be run and written without the text after it.
func (p *Program) needsText(f analyser.Format) bool {
	return f == analyser.CG || p.uses&readsText != 0 || p.movesCohorts || p.Serial()
}

// Reset implements analyser.Windows.
func (s *splitter) Reset() { s.slots, s.readings = s.slots[:0], 0 }

// Add implements analyser.Windows.
func (s *splitter) Add(data []byte, start, end int) (delimits bool) {
	s.machine.steps = s.machine.options.Steps
	u, _ := s.machine.unitOf(data[start:end])
	s.add(slot{u, start, end})
	return u == nil || u.delimits
}

// Close implements analyser.Windows.
func (s *splitter) Close() bool {
	n := s.windowLength()
	s.take(n)
	return n > 0
}

// Open implements analyser.Windows.
func (s *splitter) Open() (start, end int) {
	if len(s.slots) == 0 {
		return 0, 0
	}
	return s.slots[0].start, s.slots[len(s.slots)-1].end
}

func (s *splitter) add(next slot) {
	if s.slots = append(s.slots, next); next.unit != nil {
		s.readings += int(next.unit.size)
	}
}

// take drops the first n slots.
func (s *splitter) take(n int) {
	if n == 0 {
		return
	}
	rest := s.slots[n:]
	s.Reset()
	for _, next := range rest {
		s.add(next)
	}
}

// windowLength returns how many of the slots make a window, if another cohort follows, or 0.
func (s *splitter) windowLength() int {
	n := len(s.slots)
	if n == 0 {
		return 0
	}
	counted := n
	if s.machine.options.Format == analyser.Apertium {
		counted++
	} else if n == softLimit {
		// vislcg3 looks back, once, for a soft delimiter that it has passed.
		for i, earlier := range slices.Backward(s.slots[:n-1]) {
			if earlier.unit.delimitsSoftly {
				return i + 1
			}
		}
	}
	u := s.slots[n-1].unit
	if u == nil || u.delimits || counted >= softLimit && u.delimitsSoftly || counted >= hardLimit || s.readings >= maxWindowReadings {
		return n
	}
	return 0
}
