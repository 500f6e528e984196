//go:build !amd64 || purego

package scan

func mark(starts, ends []uint32, text []byte, base uint32) int {
	return markPortable(starts, ends, text, base)
}

func find(places []uint32, text []byte, base uint32, a, b byte) int {
	return findPortable(places, text, base, a, b)
}
