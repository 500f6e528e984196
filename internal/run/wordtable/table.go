// Package wordtable gives each distinct word a small ID, and keeps beside it what has
// been worked out about the word. The slow work on a word is then done only once.
//
// IDs follow the order of first appearance, roughly. Frequent words therefore lie together in
// memory, and win their first choice of slot in the hash index.
package wordtable

import (
	"bytes"
	"encoding/binary"
	"hash/maphash"
	"math/rand/v2"

	"github.com/fstag/fstag/internal/fstfile"
)

// ID is the number of a word in one table. It is good until the table's next Evict.
type ID uint32

// Boundary is the ID of "\n" in every table. It stands for the end of a sentence.
const Boundary ID = 0

// Flags holds facts about a word. The tokenizer owns the bits of TokenizerFlags, and the
// engine the others.
type Flags uint16

// TokenizerFlags are the bits that package tokenizer defines.
const TokenizerFlags Flags = 1<<13 - 1

// Entry is one word with what is known of it, in half a cache line. A new entry has no
// symbols and no flags.
type Entry struct {
	key     key
	Symbols [fstfile.MaxWordTapes]fstfile.Symbol
	Flags   Flags
}

// Table holds the words that one worker has met. It is for one goroutine.
type Table struct {
	// Entries, Rules and Details are indexed by ID, and move when the table grows. Rules
	// holds what the rules make of a word. Details is for the reader of the input's
	// format, to say where it keeps more.
	Entries        []Entry
	Rules, Details []uint32
	// Evictions counts the calls of Evict, for those who keep something by ID.
	Evictions int
	// Lean halves the size at which the table is full. It is for one of many workers.
	Lean bool

	// memory holds Entries from its start, and long words from its end.
	memory    []byte
	longBytes int
	// slots is an open-addressed hash index, whose length is a power of two. Boundary
	// marks a free slot. Its own slot is kept free, so that a search for "\n" finds it.
	slots        []ID
	boundarySlot uint32
	// shift takes a hash of 32 bits down to the number of a slot.
	shift uint32
	// crowded is the number of words at which the index grows.
	crowded int
	// The seeds keep chosen input from colliding. No output depends on them.
	seed     [2]uint64
	longSeed maphash.Seed

	// used has a bit for each word that Touch has seen since the last Evict.
	used    []uint64
	touches int
	// The rest is scratch for FindAll.
	missed []uint32
	keys   []key
}

// New returns a table that holds only Boundary. It is small until it is filled.
func New() *Table {
	t := &Table{seed: [2]uint64{rand.Uint64() | 1, rand.Uint64() | 1}, longSeed: maphash.MakeSeed()}
	t.allocate(firstSize)
	t.Entries, t.Rules, t.Details = append(t.Entries, Entry{key: shortKey([]byte("\n"))}), t.Rules[:1], t.Details[:1]
	t.index()
	return t
}

// key is a word of up to maxShort bytes, padded with zeros, with its length in the last
// byte. The key of a longer word has four bytes for its place, counted back from the end
// of the table's memory, four for its length, seven of its hash, and then longMark.
type key [16]byte

const (
	maxShort = 15
	longMark = 0xFE
)

func shortKey(word []byte) (k key) {
	k[maxShort] = byte(copy(k[:], word))
	return k
}

func (k *key) halves() (low, high uint64) {
	return binary.LittleEndian.Uint64(k[:]), binary.LittleEndian.Uint64(k[8:])
}

func (k *key) isLong() bool { return k[maxShort] == longMark }

// keyOf returns a word's key. That of a long word lacks its place.
func (t *Table) keyOf(word []byte) (k key) {
	if len(word) <= maxShort {
		return shortKey(word)
	}
	binary.LittleEndian.PutUint64(k[:], uint64(len(word))<<32)
	binary.LittleEndian.PutUint64(k[8:], maphash.Bytes(t.longSeed, word)>>8|longMark<<56)
	return k
}

// home returns the first slot to try for a key.
func (t *Table) home(k *key) uint32 {
	low, high := k.halves()
	if k.isLong() {
		return uint32(high) & uint32(len(t.slots)-1)
	}
	return t.homeOfShort(low, high)
}

// mixer is 2³² over the golden ratio. It keeps words in a regular series from taking slots in one.
const mixer = 0x9E3779B1

// homeOfShort hashes by multiplying and shifting, which vector instructions can do too.
func (t *Table) homeOfShort(low, high uint64) uint32 {
	h := uint32((low*t.seed[0] + high*t.seed[1]) >> 32)
	return (h ^ h>>16) * mixer >> (t.shift % 32)
}

// Text returns a word. It is good until the next word is added, and must not be changed.
func (t *Table) Text(id ID) []byte {
	k := &t.Entries[id].key
	if !k.isLong() {
		return k[:k[maxShort]]
	}
	place, _ := k.halves()
	return t.memory[len(t.memory)-int(uint32(place)):][:place>>32]
}

// Find returns the ID of a word, which it adds if it is new.
func (t *Table) Find(word []byte) ID {
	k := t.keyOf(word)
	return t.find(&k, word)
}

func (t *Table) find(k *key, word []byte) ID {
	low, high := k.halves()
	for slot := t.home(k); ; slot = (slot + 1) & uint32(len(t.slots)-1) {
		id := t.slots[slot]
		oldLow, oldHigh := t.Entries[id].key.halves()
		if oldHigh == high && (oldLow == low || k.isLong() && bytes.Equal(t.Text(id), word)) {
			return id
		}
		if id == Boundary && slot != t.boundarySlot {
			return t.add(slot, k, word)
		}
	}
}

// add enters a new word at a free slot.
func (t *Table) add(slot uint32, k *key, word []byte) ID {
	long := 0
	if k.isLong() {
		long = len(word)
	}
	if t.freeBytes() < entryBytes+long || len(t.Entries) >= t.crowded {
		t.grow(long)
		return t.find(k, word)
	}
	id := ID(len(t.Entries))
	t.Entries, t.Rules, t.Details = append(t.Entries, Entry{key: *k}), append(t.Rules, 0), append(t.Details, 0)
	if t.slots[slot] = id; long > 0 {
		t.storeLong(&t.Entries[id].key, word)
	}
	return id
}

// storeLong copies a long word to the table's memory, and notes its place in its key.
func (t *Table) storeLong(k *key, word []byte) {
	t.longBytes += len(word)
	copy(t.memory[len(t.memory)-t.longBytes:], word)
	binary.LittleEndian.PutUint32(k[:], uint32(t.longBytes))
}
