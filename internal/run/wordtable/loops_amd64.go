//go:build !purego

package wordtable

import "github.com/fstag/fstag/internal/format/scan"

// probe is the twin of probePortable, for all of one word or more.
func (t *Table) probe(ids []ID, flags []Flags, text []byte, starts, ends []uint32) int {
	whole := len(ids) &^ 15
	if !scan.HasAVX512 || whole == 0 {
		return probeAMD64(t, &ids[0], &flags[0], &text[0], &starts[0], &ends[0], len(ids))
	}
	missed := probeAVX512(t, &ids[0], &flags[0], &text[0], &starts[0], &ends[0], whole)
	return t.probePortable(ids, flags, text, starts, ends, whole, missed)
}

//go:noescape
func probeAMD64(t *Table, ids *ID, flags *Flags, text *byte, starts, ends *uint32, n int) int

// probeAVX512 is for a multiple of 16 words.
//
//go:noescape
func probeAVX512(t *Table, ids *ID, flags *Flags, text *byte, starts, ends *uint32, n int) int

// listLacking is the twin of appendLackingPlainly, for a multiple of 16 flags. It counts the
// indexes that it writes, and may write as many as there are flags, and one more.
//
//go:noescape
func listLacking(dst []uint32, flags []Flags, bit Flags) int
