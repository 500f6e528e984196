//go:build !amd64 || purego

package wordtable

func (t *Table) probe(ids []ID, text []byte, starts, ends []uint32) uint64 {
	return t.probePortable(ids, text, starts, ends)
}

func compare(found []shortcut, long, text []byte, starts, ends []uint32) uint64 {
	return comparePortable(found, long, text, starts, ends)
}
