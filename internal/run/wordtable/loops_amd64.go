//go:build !purego

package wordtable

// probe is the twin of probePortable, for one word or more.
func (t *Table) probe(ids []ID, flags []Flags, text []byte, starts, ends []uint32) int {
	return probeAMD64(t, &ids[0], &flags[0], &text[0], &starts[0], &ends[0], len(ids))
}

//go:noescape
func probeAMD64(t *Table, ids *ID, flags *Flags, text *byte, starts, ends *uint32, n int) int

// listLacking is the twin of appendLackingPlainly, for a multiple of 16 flags. It counts the
// indexes that it writes, and may write one more.
//
//go:noescape
func listLacking(dst []uint32, flags []Flags, bit Flags) int
