package cg

import (
	"bytes"
	"slices"

	"github.com/fstag/fstag/internal/format/analyser"
	"github.com/fstag/fstag/internal/format/block"
	"github.com/fstag/fstag/internal/run/pipeline"
)

// How many windows a spanning context can see before and after its own.
const windowsBehind, windowsAhead = 2, 2

// maxHeldReadings bounds the memory of those windows. Past it, nothing spans to the next.
const maxHeldReadings = 2 * maxWindowReadings

// stream is a machine's place in its input and its output.
type stream struct {
	block *block.Block
	out   *pipeline.Output
	// open has the cohorts that are in no window yet.
	open []slot
	// taken is how much of the block is in windows, or written.
	taken int
	// done counts the held windows that have been run and written.
	done int
	// Stats is the caller's to read.
	Stats Stats
	// Listener is the caller's to set. If a run survives a rule that loops, the window is written as it then is.
	Listener analyser.Listener
}

// Stats counts what a machine has read.
type Stats struct{ Windows, Cohorts int64 }

// Process writes the output for a block that the program's Cutter has cut. If the program
// is Serial, the blocks of a stream must all come to one machine, in order, and the output
// of a block's last windows comes with the next block.
//
// With an error, it writes the output for the windows before the fault.
func (m *Machine) Process(out *pipeline.Output, b *block.Block) error {
	m.block, m.out, m.taken = b, out, 0
	s := analyser.NewScanner(m.options.Format, b)
	s.ForGrammar = true
	defer m.Listener.Finish(s)
	end, err := m.addPieces(s)
	if m.err == nil {
		m.endBlock(end, b.Last || err != nil)
	}
	if err != nil && m.err == nil {
		if m.err = m.Listener.Fault(err); m.err == nil {
			m.out.Buf = append(m.out.Buf, b.Data[end:]...)
		}
	}
	return m.err
}

// addPieces takes in the pieces of a block, and returns where they end. That is before the
// block's end if there is a fault.
func (m *Machine) addPieces(s *analyser.Scanner) (end int, err error) {
	for m.err == nil {
		switch p, start, end := s.Next(); p {
		case analyser.BreakPiece:
			m.copyThrough(start, end)
			clear(m.variables)
		case analyser.UnitPiece:
			if u, fault := m.unitOf(m.block.Data[start:end]); fault == "" {
				m.closeWhole(start)
				m.push(u, start, end)
			} else if err := m.Listener.Fault(&analyser.Error{Offset: m.block.Offset + int64(start), Cause: fault}); err != nil {
				return start, err
			} else {
				m.copyThrough(start, end)
			}
		default:
			return s.Stop(p, start)
		}
	}
	return 0, m.err
}

// copyThrough writes all before start, and then the block as it is up to end.
func (m *Machine) copyThrough(start, end int) {
	m.closeAll(start)
	if m.drain(); m.err == nil {
		m.out.Buf, m.taken = append(m.out.Buf, m.block.Data[start:end]...), end
	}
}

// closeWhole makes windows of those open cohorts that are whole, given that another starts at next.
func (m *Machine) closeWhole(next int) {
	for n := m.windowLength(); n > 0; n = m.windowLength() {
		m.closeWindow(n, next, true)
	}
	if len(m.open) > 0 && next-m.open[0].start > maxWindowSpan {
		m.closeWindow(len(m.open), next, true)
	}
}

// closeAll makes a window of the open cohorts, and takes in all the text up to end.
func (m *Machine) closeAll(end int) {
	if n := len(m.open); n > 0 {
		m.closeWindow(n, end, false)
	}
	m.writeLead(end)
}

func (m *Machine) endBlock(end int, final bool) {
	// A block of a CG stream ends where a cohort starts.
	if !final && m.options.Format == analyser.CG {
		m.closeWhole(end)
	}
	m.closeAll(end)
	if final || !m.program.Serial() {
		m.drain()
		return
	}
	for i := range m.cohorts {
		c := &m.cohorts[i]
		c.bound, c.text = bytes.Clone(c.bound), bytes.Clone(c.text)
	}
}

// writeLead writes text that belongs to no cohort, up to end.
func (m *Machine) writeLead(end int) {
	if m.taken >= end {
		return
	}
	if m.runHeld(0); m.err == nil {
		m.out.Buf, m.taken = append(m.out.Buf, m.readText(m.block.Data[m.taken:end], true)...), end
	}
}

// closeWindow makes a window of the first n open cohorts, and runs whatever window that
// makes ready. What follows the open cohorts starts at next, and may be a cohort.
func (m *Machine) closeWindow(n, next int, cohortFollows bool) {
	data, slots, f := m.block.Data, m.open, m.options.Format
	m.writeLead(slots[0].start - f.BoundBlank(data[m.taken:slots[0].start]))
	w := window{start: place(len(m.cohorts)), offset: m.block.Offset + int64(slots[0].start), readings: slots[n-1].readings}
	w.assignments, m.waiting = m.waiting, nil
	m.assignEarly()
	m.cohorts = append(m.cohorts, newCohort(m.opening, nil, nil))
	for i, s := range slots[:n] {
		end := next
		if i+1 < len(slots) {
			end = slots[i+1].start
		}
		if end-s.end >= len("[[]]") && (cohortFollows || i+1 < len(slots)) {
			end -= f.BoundBlank(data[s.end:end])
		}
		u := s.unit
		if i == n-1 {
			// Text that takes a window past its limit belongs to no cohort.
			if u = m.closing(u); end-slots[0].start > maxWindowSpan {
				end = s.end
			}
		}
		text := data[s.end:end]
		if u.text != "" {
			text = append([]byte(u.text), text...)
		}
		if len(text) > 1 || f == analyser.CG {
			text = m.readText(text, i == n-1)
		}
		m.cohorts, m.taken = append(m.cohorts, newCohort(u, data[m.taken:s.start], text)), end
	}
	w.end = place(len(m.cohorts))
	m.windows = append(m.windows, w)
	m.Stats.Windows, m.Stats.Cohorts = m.Stats.Windows+1, m.Stats.Cohorts+int64(n)
	m.take(n)
	held := 0
	for _, w := range m.windows {
		held += w.readings
	}
	switch {
	case held > maxHeldReadings:
		m.drain()
	case !m.program.Serial():
		m.runHeld(0)
	case f == analyser.CG && cohortFollows:
		// vislcg3 has by now opened one more window, whose >>> a context can reach.
		m.cohorts, m.windows = append(m.cohorts, newCohort(m.opening, nil, nil)), append(m.windows, window{start: w.end, end: w.end + 1})
		m.runHeld(windowsAhead + 1)
		m.cohorts, m.windows = m.cohorts[:len(m.cohorts)-1], m.windows[:len(m.windows)-1]
	default:
		m.runHeld(windowsAhead)
	}
}

func newCohort(u *unit, bound, text []byte) cohort {
	return cohort{form: &u.form, profile: u.profile, readings: u.readings, unit: u, bound: bound, text: text}
}

// runHeld runs and writes the held windows, but for the last so many.
func (m *Machine) runHeld(ahead int) {
	for m.done+ahead < len(m.windows) && m.err == nil {
		m.current = m.windows[m.done]
		m.assign(m.current.assignments)
		if m.runWindow(); m.err != nil {
			if m.err = m.Listener.Fault(m.err); m.err != nil {
				return
			}
		}
		if m.tracer != nil {
			m.traceWindow()
		}
		m.writeCommands(m.current.assignments)
		m.writeWindow()
		m.out.Spill()
		if m.done++; !m.program.spans() {
			m.forget(m.done)
		} else if m.done > windowsBehind {
			m.forget(1)
		}
	}
}

// forget drops the first n windows, which are done.
func (m *Machine) forget(n int) {
	if n == 0 {
		return
	}
	dropped := m.windows[n-1].end
	m.cohorts = m.cohorts[:copy(m.cohorts, m.cohorts[dropped:])]
	m.windows, m.done = slices.Delete(m.windows, 0, n), m.done-n
	for i := range m.windows {
		m.windows[i].start -= dropped
		m.windows[i].end -= dropped
	}
}

// drain writes all that is held, so that nothing later can see it.
func (m *Machine) drain() {
	m.assignEarly()
	if m.runHeld(0); m.err == nil {
		m.forget(m.done)
		m.writeCommands(m.waiting)
		m.waiting = nil
	}
}
