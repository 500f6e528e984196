// Package wordtable gives small numbers to byte strings, so that work on a word is
// done once and kept in arrays indexed by its number.
//
// Numbers are dense and follow first appearance. Frequent words thus sit
// together in memory and win their first choice of slot, and a short run touches
// few pages. Nothing is evicted: a full table is cleared.
package wordtable

import (
	"bytes"
	"encoding/binary"
	"hash/maphash"
	"math/bits"
	"math/rand/v2"
)

// ID is the number of a string in a table.
type ID uint16

const (
	// Newline is the number of "\n" in every table.
	Newline ID = 0
	// MaxIDs counts the numbers.
	MaxIDs = 1 << 16
	// MinIDs is the least capacity.
	MinIDs = 1 << 14

	// maxInline leaves the last byte of a key for the length.
	maxInline = 15
	// longKey marks, in that byte, a key that stands for a longer string.
	longKey = 0xFE << 56
	// The index starts small and doubles when a quarter full, as far as it can:
	// the fewer cache lines it takes, the more are left for a model's tables.
	minSlots       = 1 << 10
	slotsPerString = 4
	// longBytesPerID sizes the store of long strings by the capacity.
	longBytesPerID = 16
)

// key holds a short string and its length. For a long one, it holds its place
// in Table.long, its length and part of its hash.
type key struct{ lo, hi uint64 }

// Table numbers strings. It is for one goroutine.
type Table struct {
	keys *[MaxIDs]key
	// slots is an open-addressed index, of which mask covers the part in use.
	// Newline marks a free slot, so its own is kept free: a probe finds it there.
	slots    *[2 * MaxIDs]ID
	newline  uint32
	mask     uint32
	count    int
	capacity int
	long     []byte
	// shortcuts is nil unless InternLong is used.
	shortcuts *shortcuts
	// The seeds keep chosen input from colliding. Numbers do not depend on them.
	seed     key
	longSeed maphash.Seed
}

// New returns a table for the given number of strings, from MinIDs to MaxIDs.
func New(capacity int) *Table {
	t := &Table{
		keys:     new([MaxIDs]key),
		slots:    new([2 * MaxIDs]ID),
		count:    1,
		capacity: capacity,
		seed:     key{rand.Uint64(), rand.Uint64()},
		longSeed: maphash.MakeSeed(),
	}
	t.keys[Newline] = inline([]byte("\n"))
	t.resize(minSlots)
	return t
}

// Len counts the strings. The next new one gets this number.
func (t *Table) Len() int { return t.count }

// Reserve makes room for n more strings, fewer than MinIDs, and reports whether
// it had to clear the table for that.
func (t *Table) Reserve(n int) (cleared bool) {
	if t.count+n <= t.capacity && len(t.long) <= longBytesPerID*t.capacity {
		return false
	}
	t.Clear()
	return true
}

// Clear forgets all strings.
func (t *Table) Clear() {
	clear(t.slots[:t.mask+1])
	t.count, t.long = 1, t.long[:0]
	if t.shortcuts != nil {
		clear(t.shortcuts[:])
	}
}

// Intern returns the number of s, for which the caller has reserved room.
func (t *Table) Intern(s []byte) ID {
	if len(s) > maxInline {
		return t.internLong(s)
	}
	return t.internShort(inline(s))
}

func inline(s []byte) key {
	var b [maxInline + 1]byte
	b[maxInline] = byte(copy(b[:], s))
	return key{binary.LittleEndian.Uint64(b[:]), binary.LittleEndian.Uint64(b[8:])}
}

func (k key) hash(seed key) uint32 {
	hi, lo := bits.Mul64(k.lo^seed.lo, k.hi^seed.hi)
	return uint32(hi ^ lo>>32)
}

func (t *Table) internShort(k key) ID {
	for slot := k.hash(t.seed); ; slot++ {
		id := t.slots[slot&t.mask]
		if t.keys[id] == k {
			return id
		}
		if id == Newline && slot&t.mask != t.newline {
			return t.add(slot, k)
		}
	}
}

func (t *Table) internLong(s []byte) ID {
	k := key{uint64(len(t.long))<<32 | uint64(len(s)), longKey | maphash.Bytes(t.longSeed, s)>>8}
	for slot := uint32(k.hi); ; slot++ {
		id := t.slots[slot&t.mask]
		if id == Newline && slot&t.mask != t.newline {
			t.long = append(t.long, s...)
			return t.add(slot, k)
		}
		if old := t.keys[id]; old.hi == k.hi && bytes.Equal(t.longString(old), s) {
			return id
		}
	}
}

func (t *Table) longString(k key) []byte { return t.long[k.lo>>32:][:uint32(k.lo)] }

func (t *Table) add(slot uint32, k key) ID {
	id := ID(t.count)
	t.count++
	t.keys[id], t.slots[slot&t.mask] = k, id
	if slots := int(t.mask) + 1; slotsPerString*t.count > slots && slots < 2*t.capacity {
		t.resize(2 * slots)
	}
	return id
}

// resize enters all strings again, the earliest first.
func (t *Table) resize(slots int) {
	clear(t.slots[:t.mask+1])
	t.mask = uint32(slots - 1)
	t.newline = t.keys[Newline].hash(t.seed) & t.mask
	for id := 1; id < t.count; id++ {
		k := t.keys[id]
		slot := uint32(k.hi)
		if k.hi < longKey {
			slot = k.hash(t.seed)
		}
		for t.slots[slot&t.mask] != Newline || slot&t.mask == t.newline {
			slot++
		}
		t.slots[slot&t.mask] = ID(id)
	}
}
