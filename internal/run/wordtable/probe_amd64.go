//go:build !purego

package wordtable

import "github.com/fstag/fstag/internal/format/cpu"

func (t *Table) probe(ids []ID, text []byte, starts, ends []uint32) uint64 {
	return probeAMD64(t, &ids[0], len(ids), &text[0], &starts[:len(ids)][0], &ends[:len(ids)][0])
}

// probeAMD64 is the twin of probePortable, for n above 0.
//
//go:noescape
func probeAMD64(t *Table, ids *ID, n int, text *byte, starts, ends *uint32) uint64

func compare(found []shortcut, long, text []byte, starts, ends []uint32) uint64 {
	if !cpu.HasAVX2 {
		return comparePortable(found, long, text, starts, ends)
	}
	return compareAVX2(&found[0], len(found), &long[0], &text[0], &starts[0], &ends[0])
}

// compareAVX2 is the twin of comparePortable, for one string or more.
//
//go:noescape
func compareAVX2(found *shortcut, n int, long, text *byte, starts, ends *uint32) uint64
