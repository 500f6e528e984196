//go:build !purego

package engine

import (
	"slices"
	"unsafe"

	"github.com/fstag/fstag/internal/run/wordtable"
)

// The assembly is unrolled, and keeps eight lanes' states in registers, which Go's
// compiler will not. Vector gathers are no faster than these loads.

// sweep is the twin of sweepPortable. Between two phases, cells holds for each word the index of its
// transition in the next table. That is prefetched, so a word never waits for memory while others could go on.
func (s *stage) sweep(cells []uint32, out []uint16) {
	var table unsafe.Pointer
	for i := range s.steps {
		advance(cells, table, &s.steps[i], s.delay)
		table = s.steps[i].next
	}
	for i, index := range cells[:len(out)] {
		out[i] = cell(table, uintptr(index))
	}
}

// advance takes each word's transition in one table, or starts from state 0 if that is nil. It
// also works on up to seven cells after the last.
//
//go:noescape
func advance(cells []uint32, from unsafe.Pointer, to *step, position int)

func (s *stage) interleave(l *layout) {
	if l.count == 1 {
		s.interleavePortable(l)
		return
	}
	interleaveAMD64(&s.steps[0], &s.steps[len(s.steps)-1], (*byte)(s.carry), &s.out[margin-s.delay], &l.starts, l.length+s.delay)
}

// interleaveAMD64 is the twin of interleavePortable, for n steps of all lanes.
//
//go:noescape
func interleaveAMD64(first, last *step, carry *byte, out *uint16, starts *[lanes]int, n int)

// loadEights is the twin of put, for the first words of a batch, which are a multiple of eight.
func (m *machine) loadEights(entries []wordtable.Entry, ids []ID) {
	loadAMD64(&m.cells[margin], m.tapeLength, &entries[0], &ids[0], len(ids))
}

//go:noescape
func loadAMD64(cells *uint16, tapeLength int, entries *wordtable.Entry, ids *ID, n int)

// step is the twin of stepPortable, and prefetches the cells of the next step.
func (w *walks) step() {
	if len(w.letters) == 0 {
		w.stepPortable()
		return
	}
	// The assembly looks at the byte after a key's last.
	w.keys = slices.Grow(w.keys, 1)
	w.active = w.active[:stepAMD64(w)/int(unsafe.Sizeof(walk{}))]
}

// stepAMD64 returns the bytes of the walks that are still active.
//
//go:noescape
func stepAMD64(w *walks) int
