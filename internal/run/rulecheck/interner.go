package rulecheck

import "slices"

// interner numbers tuples from 0. Unlike a map, it keeps its memory when it is
// reset, and allocates nothing for a key.
type interner struct {
	cells []uint32
	// Tuple i is cells[bounds[i]:bounds[i+1]].
	bounds []uint32
	// slots is an open hash table of numbers plus 1, at most half full.
	slots []uint32
}

const firstSlots = 16

func (t *interner) reset() {
	t.cells, t.bounds, t.slots = t.cells[:0], zeroed(t.bounds, 1), zeroed(t.slots, firstSlots)
}

func (t *interner) len() int { return len(t.bounds) - 1 }

func (t *interner) at(id uint32) []uint32 { return t.cells[t.bounds[id]:t.bounds[id+1]] }

// add returns the number of a tuple, and whether it is new.
func (t *interner) add(tuple []uint32) (id uint32, isNew bool) {
	slot := t.slot(tuple)
	if *slot != 0 {
		return *slot - 1, false
	}
	id = uint32(t.len())
	*slot = id + 1
	t.cells = append(t.cells, tuple...)
	t.bounds = append(t.bounds, uint32(len(t.cells)))
	if 2*t.len() > len(t.slots) {
		t.slots = zeroed(t.slots, 4*len(t.slots))
		for i := range uint32(t.len()) {
			*t.slot(t.at(i)) = i + 1
		}
	}
	return id, true
}

// slot finds the slot that holds a tuple, or the free one that would.
func (t *interner) slot(tuple []uint32) *uint32 {
	const golden = 0x9E3779B97F4A7C15
	hash := uint64(len(tuple))
	for _, cell := range tuple {
		hash = (hash ^ hash>>29 ^ uint64(cell)) * golden
	}
	for i := uint32(hash >> 32); ; i++ {
		slot := &t.slots[i&uint32(len(t.slots)-1)]
		if *slot == 0 || slices.Equal(t.at(*slot-1), tuple) {
			return slot
		}
	}
}
