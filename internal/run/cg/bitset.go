package cg

import (
	"iter"
	"math/bits"
	"unsafe"
)

// bitset is a set of sets, by their numbers.
type bitset []uint64

// words returns how many 64-bit words hold n bits.
func words(n int) int { return (n + 63) / 64 }

func (b bitset) has(s setID) bool { return b[uint32(s)/64]>>(uint32(s)%64)&1 != 0 }

func (b bitset) add(s setID) { b[uint32(s)/64] |= 1 << (uint32(s) % 64) }

// key returns b as a map's key. It shares the memory of b, which must not change while a map holds it.
func (b bitset) key() string { return unsafe.String((*byte)(unsafe.Pointer(&b[0])), 8*len(b)) }

func (b bitset) or(other bitset) {
	for i, word := range other[:len(b)] {
		b[i] |= word
	}
}

func (b bitset) and(other bitset) {
	for i, word := range other[:len(b)] {
		b[i] &= word
	}
}

// within yields the members of b that mask has too.
func (b bitset) within(mask bitset) iter.Seq[setID] {
	return func(yield func(setID) bool) {
		for i, word := range b {
			for word &= mask[i]; word != 0; word &= word - 1 {
				if !yield(setID(i*64 + bits.TrailingZeros64(word))) {
					return
				}
			}
		}
	}
}
