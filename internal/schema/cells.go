package schema

import "encoding/binary"

// Cells is a table of little-endian 16-bit numbers, used in place in the file.
// It may be unaligned.
type Cells []byte

// PackCells makes a table of the given numbers.
func PackCells[T ~uint16](values []T) Cells {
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
