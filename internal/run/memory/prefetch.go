package memory

import "unsafe"

// Prefetch asks the processor for the cache lines of some cells of a table, and does not
// wait for them. A cell is size elements long. An index out of range does no harm.
//
// A rare word's cells come from main memory, which takes as long as tagging ten words. A
// load holds up all that follows it, but hundreds of prefetches can be on their way at once.
func Prefetch[T any, I ~uint32](table []T, size int, indexes []I) {
	var element T
	prefetch(unsafe.Pointer(unsafe.SliceData(table)), uintptr(size)*unsafe.Sizeof(element), unsafe.Slice((*uint32)(unsafe.Pointer(unsafe.SliceData(indexes))), len(indexes)))
}

// Warm reads a whole table into the processor's cache. In order, that is many times as fast as at random.
//
//go:noinline
func Warm(table []byte) (sum byte) {
	for i := 0; i < len(table); i += cacheLine {
		sum += table[i]
	}
	return sum
}
