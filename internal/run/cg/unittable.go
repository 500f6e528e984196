package cg

import (
	"hash/maphash"

	"github.com/fstag/fstag/internal/format/scan"
)

// unitTable finds units by their bytes. It is a hash table of our own because most of a
// look-up is waiting for memory, and a batch of look-ups can wait together.
type unitTable struct {
	seed  maphash.Seed
	slots []unitSlot
	count int
}

type unitSlot struct {
	hash uint64
	unit *unit
}

func newUnitTable() unitTable {
	const firstSize = 1 << 8
	return unitTable{seed: maphash.MakeSeed(), slots: make([]unitSlot, firstSize)}
}

// find returns the unit of some bytes, or nil.
func (t *unitTable) find(raw []byte) *unit {
	hash := maphash.Bytes(t.seed, raw)
	for at := hash; ; at++ {
		if s := &t.slots[at&uint64(len(t.slots)-1)]; s.unit == nil || s.hash == hash && s.unit.raw == string(raw) {
			return s.unit
		}
	}
}

// findAll sets units[i] to the unit of piece i of data. It leaves nil where it finds none
// at once, and the caller then asks find.
func (t *unitTable) findAll(units []*unit, data []byte, pieces scan.Spans) {
	var hashes [batchPieces]uint64
	for i := range units {
		hashes[i] = maphash.Bytes(t.seed, data[pieces.Starts[i]:pieces.Ends[i]])
	}
	mask := uint64(len(t.slots) - 1)
	for i := range units {
		s := &t.slots[hashes[i]&mask]
		if s.hash != hashes[i] {
			s = &t.slots[(hashes[i]+1)&mask]
		}
		units[i] = s.unit
	}
	// Each loop starts the loads that the next one needs.
	for i, u := range units {
		if u != nil && len(u.raw) != int(pieces.Ends[i]-pieces.Starts[i]) {
			units[i] = nil
		}
	}
	for i, u := range units {
		if u != nil && u.raw != string(data[pieces.Starts[i]:pieces.Ends[i]]) {
			units[i] = nil
		}
	}
}

// add adds a unit that the table lacks.
func (t *unitTable) add(u *unit) {
	if t.count++; 2*t.count > len(t.slots) {
		old := t.slots
		t.slots = make([]unitSlot, 4*len(old))
		for _, s := range old {
			if s.unit != nil {
				t.place(s)
			}
		}
	}
	t.place(unitSlot{maphash.String(t.seed, u.raw), u})
}

func (t *unitTable) place(s unitSlot) {
	at := s.hash
	for t.slots[at&uint64(len(t.slots)-1)].unit != nil {
		at++
	}
	t.slots[at&uint64(len(t.slots)-1)] = s
}
