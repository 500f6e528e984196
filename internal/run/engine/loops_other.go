//go:build !amd64 || purego

package engine

import (
	"github.com/fstag/fstag/internal/run/wordtable"
)

func (s *stage) sweep(_ []uint32, out []uint16) { s.sweepPortable(out) }

func (s *stage) interleave(l *layout) { s.interleavePortable(l) }

func (m *machine) loadEights(entries []wordtable.Entry, ids []ID) {
	for i, id := range ids {
		m.put(i, &entries[id])
	}
}

func (w *walks) step() { w.stepPortable() }
