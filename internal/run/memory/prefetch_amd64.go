//go:build !purego

package memory

import "unsafe"

//go:noescape
func prefetch(table unsafe.Pointer, size uintptr, indexes []uint32)
