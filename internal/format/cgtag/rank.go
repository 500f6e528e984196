package cgtag

import "unicode/utf16"

// Rank orders tags as CG-3 does inside. That order decides which member of a list $$
// binds to, which tag a regular expression captures from, and in what order a list's
// tags are written. It is the number that compiled grammars give each tag: Paul Hsieh's
// SuperFastHash of its UTF-16 units, from a fixed seed.
func Rank(tag string) uint32 {
	var buffer [64]uint16
	units := buffer[:0]
	for _, r := range tag {
		units = utf16.AppendRune(units, r)
	}
	h := uint32(rankSeed)
	for ; len(units) >= 2; units = units[2:] {
		h += uint32(units[0])
		h ^= h<<16 ^ uint32(units[1])<<11
		h += h >> 11
	}
	if len(units) == 1 {
		h += uint32(units[0])
		h ^= h << 11
		h += h >> 17
	}
	for _, shift := range [...][2]uint{{3, 5}, {4, 17}, {25, 6}} {
		h ^= h << shift[0]
		h += h >> shift[1]
	}
	return h
}

const rankSeed = 705577479

// Combine folds one more rank into that of a reading, which starts at 0.
func Combine(sum, rank uint32) uint32 {
	if sum == 0 {
		sum = rankSeed
	}
	return sum*65599 + rank
}
