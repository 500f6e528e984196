package fstfile

import "encoding/binary"

// Cells is a table of little-endian 16-bit numbers, used in place in the file.
// It may be unaligned.
type Cells []byte

// PackCells makes a table of the given numbers.
func PackCells[T ~uint16 | ~int32](values []T) Cells {
	c := make(Cells, 0, 2*len(values))
	for _, v := range values {
		c = binary.LittleEndian.AppendUint16(c, uint16(v))
	}
	return c
}

// Len counts the cells.
func (c Cells) Len() int { return len(c) / 2 }

// At returns cell i.
func (c Cells) At(i int) uint16 { return binary.LittleEndian.Uint16(c[2*i:]) }

// Below reports whether the table is whole cells, all less than limit.
func (c Cells) Below(limit int) bool {
	if len(c)%2 != 0 {
		return false
	}
	// Loading spends most of its time here, so four cells are tested at once:
	// adding the gap sets the top bit of each that has reached the limit.
	const ones, tops = 0x0001_0001_0001_0001, 0x8000_8000_8000_8000
	if 0 < limit && limit <= 1<<15 {
		gap := uint64(1<<15-limit) * ones
		var over uint64
		for ; len(c) >= 32; c = c[32:] {
			w, x := binary.LittleEndian.Uint64(c), binary.LittleEndian.Uint64(c[8:])
			y, z := binary.LittleEndian.Uint64(c[16:]), binary.LittleEndian.Uint64(c[24:])
			over |= w | x | y | z | (w + gap) | (x + gap) | (y + gap) | (z + gap)
		}
		if over&tops != 0 {
			return false
		}
	}
	for i := range c.Len() {
		if int(c.At(i)) >= limit {
			return false
		}
	}
	return true
}

// Set changes cell i.
func (c Cells) Set(i int, value uint16) { binary.LittleEndian.PutUint16(c[2*i:], value) }
