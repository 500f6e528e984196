//go:build !purego

package scan

import (
	"math/bits"
)

// setBits lists, a byte each, the places of the set bits of every byte.
//
//nolint:unused // The assembly reads it.
var setBits = func() (table [256]uint64) {
	for b := 1; b < len(table); b++ {
		table[b] = table[b&(b-1)]<<8 | uint64(bits.TrailingZeros(uint(b)))
	}
	return table
}()

func mark(starts, ends []uint32, text []byte, base uint32, cuts uint64) int {
	switch {
	case HasAVX512:
		return markAVX512(&starts[0], &ends[0], text, base, cuts)
	case hasAVX2:
		return markAVX2(&starts[0], &ends[0], text, base, cuts)
	}
	return markPortable(starts, ends, text, base, cuts)
}

// markAVX512 is a twin of markPortable.
//
//go:noescape
func markAVX512(starts, ends *uint32, text []byte, base uint32, cuts uint64) int

// markAVX2 is a twin of markPortable.
//
//go:noescape
func markAVX2(starts, ends *uint32, text []byte, base uint32, cuts uint64) int
