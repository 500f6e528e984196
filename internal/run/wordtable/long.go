package wordtable

import (
	"bytes"
	"encoding/binary"
	"math"
	"math/bits"
	"slices"
)

// LongSlack is how many bytes InternLong may read past the end of a string.
const LongSlack = 64

// shortcut says where a long string is stored. The zero value is that of the empty one.
type shortcut struct {
	at     uint32
	length uint16
	id     ID
}

// shortcuts is indexed by a hash of a string's ends and length, which costs no branch.
// The first string to come keeps a place. Any other is found by its full hash, so
// strings that differ only in the middle are slower, but never much.
type shortcuts [1 << 16]shortcut

// InternLong is InternAll for strings that are mostly too long to be inline. It
// numbers an empty string Newline. Text has LongSlack bytes of spare capacity. A table
// that it has seen takes no strings in another way, since it stores even short ones as long.
func (t *Table) InternLong(ids []ID, text []byte, starts, ends []uint32, added func(i int, id ID)) {
	if t.shortcuts == nil {
		t.shortcuts, t.long = new(shortcuts), slices.Grow(t.long, LongSlack)
	}
	text = text[:len(text)+LongSlack]
	var hashes [probeRun]uint16
	var found [probeRun]shortcut
	for first := 0; first < len(ids); first += probeRun {
		run := ids[first:min(first+probeRun, len(ids))]
		starts, ends := starts[first:][:len(run)], ends[first:][:len(run)]
		// A loop for each step, with no branch on what it loads, lets misses overlap.
		for i := range run {
			hashes[i] = t.quickHash(text, starts[i], ends[i])
		}
		for i := range run {
			found[i] = t.shortcuts[hashes[i]]
			run[i] = found[i].id
		}
		for missed := compare(found[:len(run)], t.long[:cap(t.long)], text, starts, ends); missed != 0; missed &= missed - 1 {
			i := bits.TrailingZeros64(missed)
			s, count := text[starts[i]:ends[i]], t.count
			if len(s) == 0 {
				run[i] = Newline
			} else if run[i] = t.internLong(s); t.count > count {
				t.addShortcut(hashes[i], run[i])
				added(first+i, run[i])
			}
		}
	}
}

func (t *Table) quickHash(text []byte, start, end uint32) uint16 {
	keep := &cuts[min(end-start, maxInline)].keep
	head := text[start:][:16]
	// A short string's tail is its head again.
	tail := binary.LittleEndian.Uint64(text[max(start+8, end)-8:]) & keep.lo
	k := key{binary.LittleEndian.Uint64(head)&keep.lo + tail<<1, binary.LittleEndian.Uint64(head[8:])&keep.hi | uint64(end-start)<<56}
	return uint16(k.hash(t.seed))
}

func (t *Table) addShortcut(place uint16, id ID) {
	t.long = slices.Grow(t.long, LongSlack)
	if k := t.keys[id]; t.shortcuts[place].length == 0 && uint32(k.lo) <= math.MaxUint16 {
		t.shortcuts[place] = shortcut{uint32(k.lo >> 32), uint16(k.lo), id}
	}
}

// comparePortable returns a bit for each string that is not the one its shortcut stores.
func comparePortable(found []shortcut, long, text []byte, starts, ends []uint32) (missed uint64) {
	for i, s := range found {
		if !bytes.Equal(long[s.at:][:s.length], text[starts[i]:ends[i]]) {
			missed |= 1 << i
		}
	}
	return missed
}
