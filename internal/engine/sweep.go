package engine

import (
	"encoding/binary"
	"unsafe"

	"github.com/fstag/fstag/internal/schema"
)

// The loops here test no bounds. Validation has shown that every symbol has a
// column and every transition a state, and tapes have margins for every offset.

// step is one phase, bound to the tape that it reads.
type step struct {
	// source points at the symbol read at position 0.
	source unsafe.Pointer
	// column and next point at schema.Cells, laid out as Merge and Next are.
	column, next unsafe.Pointer
	columns      uintptr
}

func pointerTo(c schema.Cells) unsafe.Pointer { return unsafe.Pointer(unsafe.SliceData(c)) }

func cell(table unsafe.Pointer, i uintptr) uint16 {
	return binary.LittleEndian.Uint16((*[2]byte)(unsafe.Add(table, 2*i))[:])
}

// index returns the cell of the transition from a state at a position.
func (s step) index(from uint16, position int) uintptr {
	symbol := *(*uint16)(unsafe.Add(s.source, 2*position))
	return uintptr(from)*s.columns + uintptr(cell(s.column, uintptr(symbol)))
}

// sweep runs a stateless stage a phase at a time. Words do not depend on one
// another, so the processor overlaps their loads.
func (s *stage) sweep(states, out []uint16) {
	clear(states)
	for _, step := range s.steps[:len(s.steps)-1] {
		step.advance(states, states, s.delay)
	}
	s.final.advance(out, states, s.delay)
}

// advance takes a transition from each state, starting at a position.
func (s step) advance(to, from []uint16, position int) {
	s.source = unsafe.Add(s.source, 2*position)
	to = to[:len(from)]
	for i, state := range from {
		to[i] = cell(s.next, s.index(state, i))
	}
}

// lanes is how many runs of a stateful stage take turns. Each transition waits
// for the last one's load, and the other lanes fill that time.
const lanes = 8

// layout divides a batch among lanes. Each starts on a boundary, and all go on
// for as long as the longest needs, repeating some of the next one's work.
type layout struct {
	starts        [lanes]int
	count, length int
}

func layOut(ids []ID) layout {
	l := layout{starts: [lanes]int{-1}, count: 1}
	for at := 0; l.count < lanes; at++ {
		at = max(at, l.count*len(ids)/lanes)
		for at < len(ids) && ids[at] != Boundary {
			at++
		}
		if at >= len(ids)-1 {
			break
		}
		l.length = max(l.length, at-l.starts[l.count-1])
		l.starts[l.count] = at
		l.count++
	}
	l.length = max(l.length, len(ids)-l.starts[l.count-1])
	return l
}

// interleave runs a stateful stage. A lane's first outputs are for words before
// its start and are wrong, but the lane to its left overwrites them later.
func (s *stage) interleave(l *layout) {
	var states [lanes]uint16
	starts := l.starts[:l.count]
	last, outputs := s.steps[len(s.steps)-1], s.final.next
	for t := range l.length + s.delay {
		for _, step := range s.steps[:len(s.steps)-1] {
			for lane, start := range starts {
				states[lane] = cell(step.next, step.index(states[lane], start+t))
			}
		}
		out := unsafe.Pointer(&s.out[margin+t-s.delay])
		for lane, start := range starts {
			i := last.index(states[lane], start+t)
			states[lane] = cell(last.next, i)
			*(*uint16)(unsafe.Add(out, 2*start)) = cell(outputs, i)
		}
	}
}
