package wordtable

import "slices"

// AppendLacking appends the index of each of the flags that lacks a bit. Few do, so it
// tests many at a time.
func AppendLacking(dst []uint32, flags []Flags, bit Flags) []uint32 {
	whole := len(flags) &^ 15
	dst = slices.Grow(dst, len(flags)+4)
	if whole > 0 {
		dst = dst[:len(dst)+listLacking(dst[len(dst):cap(dst)], flags[:whole], bit)]
	}
	return appendLackingPlainly(dst, flags, whole, bit)
}

func appendLackingPlainly(dst []uint32, flags []Flags, from int, bit Flags) []uint32 {
	for i := from; i < len(flags); i++ {
		if flags[i]&bit == 0 {
			dst = append(dst, uint32(i))
		}
	}
	return dst
}
