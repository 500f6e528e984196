package cg

import "math/bits"

// lineTable keeps one copy of each distinct entry of the profiles' masks. Profiles differ in
// only a few of their entries, so a large grammar's take a tenth of the memory.
type lineTable struct {
	lines []masks
	// index is a hash table of their numbers, each plus 1.
	index []uint32
	// generation counts the times that the table has been emptied, and spent its bytes.
	generation uint32
	spent      int
}

func (t *lineTable) reset() {
	clear(t.index)
	t.lines, t.spent = t.lines[:0], 0
	t.generation++
}

// intern returns the numbers of the given lines.
func (t *lineTable) intern(lines []masks) []uint32 {
	numbers := make([]uint32, len(lines))
	t.spent += 4 * len(lines)
	for i := range lines {
		if 2*len(t.lines) >= len(t.index) {
			t.grow()
		}
		slot := t.find(&lines[i])
		if *slot == 0 {
			t.lines, t.spent = append(t.lines, lines[i]), t.spent+2*masksBytes
			*slot = uint32(len(t.lines))
		}
		numbers[i] = *slot - 1
	}
	return numbers
}

// find returns the slot of the index that has a line, or else the empty one where it belongs.
func (t *lineTable) find(line *masks) *uint32 {
	var hash uint64
	for i := 0; i < len(line); i += 2 {
		high, low := bits.Mul64(line[i]^0x9e3779b97f4a7c15+uint64(i), line[i+1]^0xc2b2ae3d27d4eb4f)
		hash = bits.RotateLeft64(hash, 17) + high ^ low
	}
	for at := hash ^ hash>>32; ; at++ {
		if slot := &t.index[at&uint64(len(t.index)-1)]; *slot == 0 || t.lines[*slot-1] == *line {
			return slot
		}
	}
}

func (t *lineTable) grow() {
	const firstSize = 1 << 10
	t.index = make([]uint32, max(firstSize, 2*len(t.index)))
	t.lines = append(make([]masks, 0, len(t.index)/2), t.lines...)
	for i := range t.lines {
		*t.find(&t.lines[i]) = uint32(i + 1)
	}
}
