//go:build !purego

package intern

func (t *Table) probe(ids []ID, text []byte, starts, ends []uint32) uint64 {
	return probeAMD64(t, &ids[0], len(ids), &text[0], &starts[:len(ids)][0], &ends[:len(ids)][0])
}

// probeAMD64 is the twin of probePortable, for n above 0.
//
//go:noescape
func probeAMD64(t *Table, ids *ID, n int, text *byte, starts, ends *uint32) uint64
