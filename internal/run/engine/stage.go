package engine

import (
	"encoding/binary"
	"unsafe"

	"github.com/fstag/fstag/internal/fstfile"
)

// The loops here test no bounds. docs/internals/safety.md lists what they assume, beside the
// checks that make it true.

// stage is an fstfile.Stage bound to one machine's tapes.
type stage struct {
	// The last of steps leads to outputs in place of states. Its states are in carry,
	// which is nil if the stage has no memory, so that each word starts from state 0.
	steps []step
	carry unsafe.Pointer
	// startsAtSymbol is set if the first of several steps only takes each symbol to the state of that number.
	startsAtSymbol bool
	delay          int
	out            []uint16
}

// bind ties a stage to the tapes that it reads. source gives the symbol that a phase reads
// at position 0. The caller sets the tape that it writes.
func bind(s *fstfile.Stage, source func(*fstfile.Phase) unsafe.Pointer) stage {
	bound := stage{delay: s.Delay}
	// A stage with one state between words has no memory of earlier ones.
	hasMemory := s.Phases[0].States > 1
	for i := range s.Phases {
		p := &s.Phases[i]
		next := p.Next
		if i == len(s.Phases)-1 {
			next = s.Out
		}
		bound.steps = append(bound.steps, step{
			source: source(p),
			merge:  pointerTo(p.Merge), next: pointerTo(next), columns: uintptr(p.Columns),
		})
		// A phase with no transitions leads to state 0, so nothing before it matters.
		if len(next) == 0 {
			bound.steps, hasMemory = nil, false
		}
	}
	if p := &s.Phases[0]; len(s.Phases) > 1 && len(bound.steps) == len(s.Phases) && len(p.Merge) == 0 {
		bound.startsAtSymbol = true
		for i := 0; i < p.Columns && bound.startsAtSymbol; i++ {
			bound.startsAtSymbol = int(p.Next.At(i)) == i
		}
	}
	if hasMemory {
		bound.carry = pointerTo(s.Phases[len(s.Phases)-1].Next)
	}
	return bound
}

// clearMargins puts boundaries on both sides of the n words that the stage has written.
func (s *stage) clearMargins(n int) {
	clear(s.out[:margin])
	clear(s.out[margin+n:][:margin])
}

// step is one phase, bound to the tape that it reads.
type step struct {
	// source points at the symbol read at position 0.
	source unsafe.Pointer
	// merge and next point at the phase's tables. merge is nil if the phase has none.
	merge, next unsafe.Pointer
	columns     uintptr
}

func pointerTo(c fstfile.Cells) unsafe.Pointer {
	if len(c) == 0 {
		return nil
	}
	return unsafe.Pointer(&c[0])
}

func cell(table unsafe.Pointer, i uintptr) uint16 {
	return binary.LittleEndian.Uint16((*[2]byte)(unsafe.Add(table, 2*i))[:])
}

// index returns the cell of the transition from a state at a position.
func (s step) index(from uint16, position int) uintptr {
	column := *(*uint16)(unsafe.Add(s.source, 2*position))
	if s.merge != nil {
		column = cell(s.merge, uintptr(column))
	}
	return uintptr(from)*s.columns + uintptr(column)
}

// sweepPortable runs a stage with no memory over a batch, a phase at a time. Between two phases,
// out holds each word's state. It is the faster twin where the tables are in the cache.
func (s *stage) sweepPortable(out []uint16) {
	states := noStates[:len(out)]
	for i := range s.steps {
		step := &s.steps[i]
		symbols := unsafe.Slice((*uint16)(unsafe.Add(step.source, 2*s.delay)), len(out))
		if i == 0 && s.startsAtSymbol {
			states = symbols
			continue
		}
		step.advance(out, states, symbols)
		states = out
	}
}

var noStates [MaxBatch]uint16

func (s *step) advance(to, from, symbols []uint16) {
	merge, next, columns := s.merge, s.next, s.columns
	from, symbols = from[:len(to)], symbols[:len(to)]
	if merge == nil {
		for i, symbol := range symbols {
			to[i] = cell(next, uintptr(from[i])*columns+uintptr(symbol))
		}
		return
	}
	for i, symbol := range symbols {
		to[i] = cell(next, uintptr(from[i])*columns+uintptr(cell(merge, uintptr(symbol))))
	}
}

// lanes is how many runs of a stage with memory take turns. Each transition waits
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

// interleavePortable runs a stage with memory. A lane's first outputs are for words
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
