// Package memory lessens the costs of large tables: filling new ones, first touching their pages, and
// waiting for their cache lines.
package memory

import (
	"bytes"
	"math"
	"os"
	"unsafe"
)

// HugePage is the size of a huge page on x86-64 and most ARM systems.
const HugePage = 2 << 20

const cacheLine = 64

// Make returns n zero bytes, aligned to a cache line. They are ordinary memory of the Go
// heap. Many of them lie in whole huge pages, if the system has those.
//
// A process pays for each page that it first touches, and in a virtual machine that can
// be several milliseconds a megabyte. A huge page costs no more than a few small ones.
func Make(n int) []byte {
	alignment := cacheLine
	if supported && n >= HugePage/4 {
		alignment = HugePage
	}
	rounded := (n + alignment - 1) / alignment * alignment
	area := make([]byte, rounded+alignment)
	area = area[-uintptr(unsafe.Pointer(&area[0]))%uintptr(alignment):][:rounded]
	if alignment == HugePage {
		advise(area)
	}
	return area[:n:n]
}

// MakeValues is Make for n values of a type that holds no pointer.
func MakeValues[T any](n int) []T {
	var value T
	return unsafe.Slice((*T)(unsafe.Pointer(unsafe.SliceData(Make(n*int(unsafe.Sizeof(value)))))), n)
}

// ReadFile is os.ReadFile, into memory from Make.
func ReadFile(path string) ([]byte, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }() // A file that was only read has nothing to lose.
	size := 0
	if info, err := file.Stat(); err == nil && info.Mode().IsRegular() && info.Size() < math.MaxInt32-2*HugePage {
		size = int(info.Size())
	}
	// The buffer grows if the file proves longer, as a pipe does.
	data := bytes.NewBuffer(Make(size + bytes.MinRead)[:0])
	_, err = data.ReadFrom(file)
	return data.Bytes(), err
}
