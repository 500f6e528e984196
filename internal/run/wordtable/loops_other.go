//go:build !amd64 || purego

package wordtable

func (t *Table) probe(ids []ID, flags []Flags, text []byte, starts, ends []uint32) int {
	return t.probePortable(ids, flags, text, starts, ends, 0, 0)
}

func listLacking(dst []uint32, flags []Flags, bit Flags) int {
	return len(appendLackingPlainly(dst[:0], flags, 0, bit))
}
