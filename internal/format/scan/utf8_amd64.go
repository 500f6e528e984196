//go:build !purego

package scan

import (
	"unicode/utf8"
)

const (
	// validStride is how many bytes validAVX2 takes at a time.
	validStride = 128
	// validContext is how far back it looks from each.
	validContext = utf8.UTFMax - 1
)

// ValidUTF8 is utf8.Valid, which on accented text would take a third as long as
// tagging does. It follows Keiser and Lemire, "Validating UTF-8 in less than one
// instruction per byte", and leaves the two ends of the block to utf8.Valid.
func ValidUTF8(block []byte) bool {
	if !hasAVX2 || len(block) < 2*validStride {
		return utf8.Valid(block)
	}
	end := validContext + (len(block)-validContext)/validStride*validStride
	head, tail := validContext, end-1
	for head < 2*validContext && !utf8.RuneStart(block[head]) {
		head++
	}
	for tail > end-utf8.UTFMax && !utf8.RuneStart(block[tail]) {
		tail--
	}
	return utf8.Valid(block[:head]) && utf8.Valid(block[tail:]) && validAVX2(block[:end], &pairFaults)
}

// validAVX2 checks each byte but the first three against the three before it.
//
//go:noescape
func validAVX2(block []byte, faults *[3][16]byte) bool

// pairFaults has a bit for each fault that two adjacent bytes can show, looked
// up by the high and low half of the first and the high half of the second. A
// pair has the fault if all three have the bit.
var pairFaults = func() (tables [3][16]byte) {
	// Each of these has a bit for each value of half a byte.
	const all, ascii, trail, lead = 0xFFFF, 0x00FF, 0x0F00, 0xF000
	for bit, halves := range [8][3]uint16{
		{lead, all, ascii | lead},          // a character stops short
		{ascii, all, trail},                // a trail byte follows no lead
		{1 << 0xC, 0b11, trail},            // C0 and C1 are overlong
		{1 << 0xE, 1, 1<<8 | 1<<9},         // so is E0 before A0
		{1 << 0xE, 1 << 0xD, 0b11 << 0xA},  // ED from A0 is a surrogate
		{1 << 0xF, 0xFFF0, trail &^ 0x100}, // F4 from 90 is too high
		{1 << 0xF, 0xFFE1, 1 << 8},         // F0 before 90 is overlong, and F5 too high
		{trail, all, trail},                // a fault unless a longer lead goes before
	} {
		for table, values := range halves {
			for value := range 16 {
				tables[table][value] |= byte(values>>value&1) << bit
			}
		}
	}
	return tables
}()
