package engine

import (
	"encoding/binary"
	"unsafe"

	"github.com/fstag/fstag/internal/fstfile"
)

// The loops here test no bounds. Validation has shown that every symbol has a
// column and every transition a state, and tapes have margins for every offset.

// step is one phase, bound to the tape that it reads.
type step struct {
	// source points at the symbol read at position 0.
	source unsafe.Pointer
	// column and next point at fstfile.Cells, laid out as Merge and Next are.
	column, next unsafe.Pointer
	columns      uintptr
}

func pointerTo(c fstfile.Cells) unsafe.Pointer { return unsafe.Pointer(unsafe.SliceData(c)) }

func cell(table unsafe.Pointer, i uintptr) uint16 {
	return binary.LittleEndian.Uint16((*[2]byte)(unsafe.Add(table, 2*i))[:])
}

// index returns the cell of the transition from a state at a position.
func (s step) index(from uint16, position int) uintptr {
	symbol := *(*uint16)(unsafe.Add(s.source, 2*position))
	return uintptr(from)*s.columns + uintptr(cell(s.column, uintptr(symbol)))
}

// sweepPortable runs a stateless stage over n words, a phase at a time.
// Words do not depend on one another, so the processor overlaps their loads.
func (s *stage) sweepPortable(n int) {
	states := s.out[margin:][:n]
	clear(states)
	for _, step := range s.steps {
		step.advance(states, s.delay)
	}
}

// advance moves each state on, starting at a position. It is kept apart from its
// caller so that all it needs stays in registers.
//
//go:noinline
func (s step) advance(states []uint16, position int) {
	s.source = unsafe.Add(s.source, 2*position)
	for i, state := range states {
		states[i] = cell(s.next, s.index(state, i))
	}
}

// lanes is how many runs of a stateful stage take turns. Each transition waits
// for the last one's load, and the other lanes fill that time.
const lanes = 8

// layout divides a batch among lanes. Each starts on a boundary, and all go on
// for as long as the longest needs, repeating some of the next one's work.
type layout struct {
	// Those from count on are -1, and so repeat the first.
	starts        [lanes]int
	count, length int
}

func layOut(ids []ID) (l layout) {
	for lane := range l.starts {
		l.starts[lane] = -1
	}
	for start := -1; start < len(ids); l.count++ {
		end := start + 2 + len(ids)/lanes
		for end < len(ids) && ids[end] != Boundary {
			end++
		}
		if end >= len(ids)-1 {
			end = len(ids)
		}
		l.starts[l.count], l.length, start = start, max(l.length, end-start), end
	}
	return l
}

// interleavePortable runs a stateful stage. A lane's first outputs are for words
// before its start and are wrong, but the lane to its left overwrites them later.
func (s *stage) interleavePortable(l *layout) {
	var states [lanes]uint16
	starts, last := l.starts[:l.count], s.steps[len(s.steps)-1]
	for t := range l.length + s.delay {
		for _, step := range s.steps[:len(s.steps)-1] {
			for lane, start := range starts {
				states[lane] = cell(step.next, step.index(states[lane], start+t))
			}
		}
		for lane, start := range starts {
			i := last.index(states[lane], start+t)
			states[lane], s.out[margin+start+t-s.delay] = cell(s.carry, i), cell(last.next, i)
		}
	}
}
