//go:build !amd64 || purego

package engine

import (
	"unsafe"

	"github.com/fstag/fstag/internal/run/wordtable"
)

func advance(cells []uint32, from unsafe.Pointer, to *step, position int) {
	advancePortable(cells, from, to, position)
}

func (s *stage) interleave(l *layout) { s.interleavePortable(l) }

func (m *machine) loadEights(entries []wordtable.Entry, ids []ID) {
	for i, id := range ids {
		m.put(i, &entries[id])
	}
}

func (w *walks) step() { w.stepPortable() }
