package memory

import "unsafe"

// Prefetch asks the processor for the cache lines of some cells of a table, and does not
// wait for them. A cell is size elements long. An index out of range does no harm.
//
// A rare word's cells come from main memory, which takes as long as tagging ten words. A
// load holds up all that follows it, but hundreds of prefetches can be on their way at once.
func Prefetch[T any](table []T, size int, indexes []uint32) {
	var element T
	prefetch(unsafe.Pointer(unsafe.SliceData(table)), uintptr(size)*unsafe.Sizeof(element), indexes)
}
