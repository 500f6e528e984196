package wordtable

import (
	"encoding/binary"
	"math/bits"
	"unsafe"
)

// Slack is how many bytes InternAll reads from the start of each string.
const Slack = 16

// probeRun is how many strings are probed before their misses are settled: one
// for each bit of a mask.
const probeRun = 64

// cuts holds, by length, the masks that turn 16 bytes of text into a key. The
// last, for longer strings, makes a key that matches none.
var cuts = func() (cuts [maxInline + 2]struct{ keep, length key }) {
	for n := range maxInline + 1 {
		k := inline([]byte("\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff")[:n])
		cuts[n].keep, cuts[n].length.hi = key{k.lo, k.hi << 8 >> 8}, uint64(n)<<56
	}
	cuts[maxInline+1].length.hi = (maxInline + 1) << 56
	return cuts
}()

// InternAll sets each ids[i] to the number of text[starts[i]:ends[i]], and calls
// added for each new string. The caller has reserved room, and text goes on for
// at least Slack bytes from every start.
func (t *Table) InternAll(ids []ID, text []byte, starts, ends []uint32, added func(id ID, s []byte)) {
	for len(ids) > 0 {
		n := min(len(ids), probeRun)
		for missed := t.probe(ids[:n], text, starts, ends); missed != 0; missed &= missed - 1 {
			i := bits.TrailingZeros64(missed)
			s, count := text[starts[i]:ends[i]], t.count
			if len(s) > maxInline {
				ids[i] = t.internLong(s)
			} else {
				ids[i] = t.internShort(load(text, starts[i], ends[i]))
			}
			if t.count > count {
				added(ids[i], s)
			}
		}
		ids, starts, ends = ids[n:], starts[n:], ends[n:]
	}
}

// load returns the key of a string, with no branch and no test of bounds.
func load(text []byte, start, end uint32) key {
	b := (*[Slack]byte)(unsafe.Add(unsafe.Pointer(unsafe.SliceData(text)), start))
	cut := &cuts[min(end-start, maxInline+1)]
	return key{
		binary.LittleEndian.Uint64(b[:]) & cut.keep.lo,
		binary.LittleEndian.Uint64(b[8:])&cut.keep.hi | cut.length.hi,
	}
}

// probePortable tries the first slot of each string, and returns a bit for each
// that is not there. No branch depends on the text, so the loads of many words
// overlap.
func (t *Table) probePortable(ids []ID, text []byte, starts, ends []uint32) (missed uint64) {
	starts, ends = starts[:len(ids)], ends[:len(ids)]
	for i := len(ids) - 1; i >= 0; i-- {
		k := load(text, starts[i], ends[i])
		ids[i] = t.slots[k.hash(t.seed)&t.mask%(2*MaxIDs)]
		old := &t.keys[ids[i]]
		missed = missed<<1 | min((old.lo^k.lo)|(old.hi^k.hi), 1)
	}
	return missed
}
