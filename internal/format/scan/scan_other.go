//go:build !amd64 || purego

package scan

import "unicode/utf8"

// HasAVX512 is never set where there is no assembly.
var HasAVX512 bool

func mark(starts, ends []uint32, text []byte, base uint32, cuts uint64) int {
	return markPortable(starts, ends, text, base, cuts)
}

// ValidUTF8 is utf8.Valid.
func ValidUTF8(block []byte) bool { return utf8.Valid(block) }
