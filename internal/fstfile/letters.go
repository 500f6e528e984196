package fstfile

import (
	"encoding/binary"
	"math/bits"
)

// Letters is a deterministic automaton over bytes whose states may hold a
// value, packed as a double array of little-endian 32-bit cells.
//
// A state is the index of its base cell, and no two states share one. Its arc
// for byte b is the cell at base+b, if that cell's low byte is b; the high 24
// bits are the target. The arc for ValueByte holds the state's value instead.
// Target 0 is the dead state, and value 0 is no value. The start state is 1.
type Letters []byte

// LetterState is a state of a Letters automaton.
type LetterState uint32

const (
	// DeadLetter is the state from which nothing matches.
	DeadLetter LetterState = 0
	// FirstLetter is the start state.
	FirstLetter LetterState = 1
	// ValueByte labels a state's value. It never occurs in UTF-8.
	ValueByte = 0xFF
	// MaxLetterCells bounds the cells, and so the values, of one automaton.
	MaxLetterCells = 1 << 24
)

func (l Letters) arc(s LetterState, b byte) uint32 {
	i := 4 * (int(s) + int(b))
	if s == DeadLetter || i+4 > len(l) {
		return 0
	}
	cell := binary.LittleEndian.Uint32(l[i:])
	if byte(cell) != b {
		return 0
	}
	return cell >> 8
}

// Step follows the arc for b.
func (l Letters) Step(s LetterState, b byte) LetterState {
	if b == ValueByte {
		return DeadLetter
	}
	return LetterState(l.arc(s, b))
}

// Value returns the value of s, or 0.
func (l Letters) Value(s LetterState) uint32 { return l.arc(s, ValueByte) }

// Follow follows the arcs for the bytes of key.
func (l Letters) Follow(s LetterState, key []byte) LetterState {
	for _, b := range key {
		if s = l.Step(s, b); s == DeadLetter {
			break
		}
	}
	return s
}

// Find returns the value of key, or 0.
func (l Letters) Find(key []byte) uint32 { return l.Value(l.Follow(FirstLetter, key)) }

// Below reports whether the automaton is whole cells, with all values less
// than limit. Targets need no check, as Step tests its bounds.
func (l Letters) Below(limit int) bool {
	if len(l)%4 != 0 || len(l)/4 > MaxLetterCells {
		return false
	}
	// Rotated, a cell has its label on top, so the greatest holds the greatest value.
	top := uint32(ValueByte << 24)
	for ; len(l) >= 8; l = l[8:] {
		a, b := binary.LittleEndian.Uint32(l), binary.LittleEndian.Uint32(l[4:])
		top = max(top, max(bits.RotateLeft32(a, -8), bits.RotateLeft32(b, -8)))
	}
	if len(l) > 0 {
		top = max(top, bits.RotateLeft32(binary.LittleEndian.Uint32(l), -8))
	}
	return int(top%MaxLetterCells) < limit
}
