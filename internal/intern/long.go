package intern

import (
	"bytes"
	"hash/maphash"
)

// longRun is how many long strings have their loads in flight together.
const longRun = 64

// InternLong is InternAll for strings that are mostly too long to be inline. It
// needs no slack, and numbers an empty string Newline. A table that it has seen
// takes no strings in another way, since it stores even short ones as long.
func (t *Table) InternLong(ids []ID, text []byte, starts, ends []uint32, added func(i int, id ID)) {
	var hashes [longRun]uint64
	var keys [longRun]key
	for first := 0; first < len(ids); first += longRun {
		run := ids[first:min(first+longRun, len(ids))]
		starts, ends := starts[first:][:len(run)], ends[first:][:len(run)]
		// A loop for each step, with no branch on what it loads, lets misses overlap.
		for i := range run {
			hashes[i] = maphash.Bytes(t.longSeed, text[starts[i]:ends[i]])
		}
		for i := range run {
			run[i] = t.slots[uint32(hashes[i])&t.mask]
			keys[i] = t.keys[run[i]]
		}
		for i := range run {
			s, count := text[starts[i]:ends[i]], t.count
			if keys[i].hi == longKey|hashes[i]>>8 && bytes.Equal(t.longString(keys[i]), s) {
				continue
			}
			if len(s) == 0 {
				run[i] = Newline
			} else if run[i] = t.internLong(s); t.count > count {
				added(first+i, run[i])
			}
		}
	}
}
