package wordtable

import (
	"math"
	"math/bits"
	"unsafe"

	"github.com/fstag/fstag/internal/run/memory"
)

const (
	// A table starts with enough bytes for a sentence, and grows fourfold. Past
	// smallSize it goes straight to fullSize, which is room for 150,000 words.
	firstSize = 8 << 10
	smallSize = 128 << 10
	fullSize  = 4 * memory.HugePage

	// A quarter of those bytes are for the index, which is kept a quarter full if it
	// can be. The fewer cache lines it takes, the more are left for a model's tables.
	slotsPerWord = 4
	entryBytes   = int(unsafe.Sizeof(Entry{}))

	// spare is the room that a table has left when it calls itself full. It is more
	// than one batch adds, so that a table whose owner evicts in time never grows again.
	spare = 640 << 10
	// Touch looks at one batch in so many, which is enough to find the frequent words.
	touchPeriod = 8
)

// allocate moves the table to new memory of the given size. The index must then be rebuilt.
func (t *Table) allocate(size int) {
	rest := memory.Make(size)
	const columns = 2
	capacity := size / 4 * 3 / (entryBytes + columns*4) &^ 63
	slots := carve[ID](&rest, size/4/4)
	t.slots = slots[:min(len(slots), max(len(t.slots), 64))]
	t.Rules = append(carve[uint32](&rest, capacity)[:0], t.Rules...)
	t.Details = append(carve[uint32](&rest, capacity)[:0], t.Details...)
	copy(rest[len(rest)-t.longBytes:], t.memory[len(t.memory)-t.longBytes:])
	t.memory = rest
	t.Entries = append(carve[Entry](&rest, capacity)[:0], t.Entries...)
	t.used = append(t.used, make([]uint64, capacity/64-len(t.used))...)
}

// carve takes n values, of a type that holds no pointer, off the front of some memory.
func carve[T ID | uint32 | Entry](area *[]byte, n int) []T {
	values := unsafe.Slice((*T)(unsafe.Pointer(&(*area)[0])), n)
	*area = (*area)[n*int(unsafe.Sizeof(values[0])):]
	return values
}

func (t *Table) freeBytes() int { return (cap(t.Entries)-len(t.Entries))*entryBytes - t.longBytes }

func (t *Table) fullSize() int {
	if t.Lean {
		return fullSize / 2
	}
	return fullSize
}

// size returns what was last given to allocate.
func (t *Table) size() int { return 4 * 4 * cap(t.slots) }

// grow gives the table a larger index if it has room for one more entry and so many bytes
// of a long word, and otherwise more memory.
func (t *Table) grow(long int) {
	switch size := t.size(); {
	case t.freeBytes() >= entryBytes+long:
		clear(t.slots)
		t.slots = t.slots[:min(4*len(t.slots), cap(t.slots))]
	case size < smallSize:
		t.allocate(4 * size)
	default:
		t.allocate(max(t.fullSize(), 2*size))
	}
	t.index()
}

// index enters all the words in the slots, which are free, the earliest word first.
func (t *Table) index() {
	if t.crowded = len(t.slots) / slotsPerWord; len(t.slots) == cap(t.slots) {
		t.crowded = math.MaxInt
	}
	t.shift = uint32(bits.LeadingZeros32(uint32(len(t.slots) - 1)))
	t.boundarySlot = t.home(&t.Entries[Boundary].key)
	for id := 1; id < len(t.Entries); id++ {
		slot := t.home(&t.Entries[id].key)
		for t.slots[slot] != Boundary || slot == t.boundarySlot {
			slot = (slot + 1) & uint32(len(t.slots)-1)
		}
		t.slots[slot] = ID(id)
	}
}

// Full reports whether it is time to call Evict. A table takes more words even so.
func (t *Table) Full() bool { return t.size() >= t.fullSize() && t.freeBytes() < spare }

// Touch tells the table of the words of a batch, so that Evict knows which are frequent.
func (t *Table) Touch(ids []ID) {
	if t.touches++; t.touches%touchPeriod == 0 {
		t.markUsed(ids)
	}
}

func (t *Table) markUsed(ids []ID) {
	for _, id := range ids {
		t.used[id/64] |= 1 << (id % 64)
	}
}

func (t *Table) isUsed(id int) bool { return t.used[id/64]>>(id%64)&1 != 0 }

// Evict forgets the rare words, which frees at least half the table. The frequent ones
// keep their entries, under new IDs. So do the words of live, whose IDs it updates.
func (t *Table) Evict(live []ID) {
	t.Evictions++
	budget := cap(t.Entries) * entryBytes / 2
	for id := range t.Entries {
		if t.isUsed(id) {
			if budget -= entryBytes + len(t.Text(ID(id))); budget < 0 {
				t.used[id/64] &^= 1 << (id % 64)
			}
		}
	}
	t.markUsed(live)
	t.markUsed([]ID{Boundary})

	// The index is about to be rebuilt, so it can hold the new IDs meanwhile.
	renumbered, kept := t.slots, 0
	t.longBytes = 0
	for id := range t.Entries {
		if !t.isUsed(id) {
			continue
		}
		if k := &t.Entries[id].key; k.isLong() {
			t.storeLong(k, t.Text(ID(id)))
		}
		t.Entries[kept], t.Rules[kept], t.Details[kept] = t.Entries[id], t.Rules[id], t.Details[id]
		renumbered[id], kept = ID(kept), kept+1
	}
	for i, id := range live {
		live[i] = renumbered[id]
	}
	t.Entries, t.Rules, t.Details = t.Entries[:kept], t.Rules[:kept], t.Details[:kept]
	clear(t.used)
	clear(t.slots)
	t.index()
}

// Clear forgets every word.
func (t *Table) Clear() {
	clear(t.used)
	t.Evict(nil)
}
