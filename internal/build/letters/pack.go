// Package letters packs automata over bytes into fstfile.Letters, and reads them
// back.
package letters

import (
	"encoding/binary"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/fstag/fstag/internal/fst"
	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/fstfile/sections"
)

const cellBytes = 4

// Pack lays out an automaton over the bytes of UTF-8, with its labels as values.
func Pack(m fst.Machine) (fstfile.Letters, error) {
	// States get their bases breadth first, so that those which most words pass through lie together.
	n := fst.Reachable(m)
	var placer Placer
	var cells []uint16
	bases := make([]int, n.States())
	for s := range fst.State(n.States()) {
		cells = cells[:0]
		for arc := range n.Arcs(s) {
			cells = append(cells, uint16(arc.In))
		}
		if label := n.Label(s); label >= fstfile.MaxLetterCells {
			return nil, fmt.Errorf("a letter automaton holds the value %d, and the limit is %d", label, fstfile.MaxLetterCells-1)
		} else if label != fst.Reject {
			cells = append(cells, fstfile.ValueByte)
		}
		if bases[s] = placer.Place(cells); bases[s]+fst.Bytes > fstfile.MaxLetterCells {
			return nil, fmt.Errorf("a letter automaton needs more than %d cells; list fewer forms", fstfile.MaxLetterCells)
		}
	}
	packed := make(fstfile.Letters, cellBytes*placer.Size())
	for s := range fst.State(n.States()) {
		put := func(b byte, target uint32) {
			binary.LittleEndian.PutUint32(packed[cellBytes*(bases[s]+int(b)):], target<<8|uint32(b))
		}
		for arc := range n.Arcs(s) {
			put(byte(arc.In), uint32(bases[arc.To]))
		}
		if label := n.Label(s); label != fst.Reject {
			put(fstfile.ValueByte, uint32(label))
		}
	}
	return packed, nil
}

// FromMap packs the minimal automaton that gives each key its value. Keys of value
// 0 are left out. The size, whose Part the caller names, is that of the trie which
// the keys would make unminimized.
func FromMap[V ~uint16 | ~uint32 | ~int](values map[string]V) (fstfile.Letters, sections.Size, error) {
	keys := slices.DeleteFunc(slices.Sorted(maps.Keys(values)), func(key string) bool { return values[key] == 0 })
	entries := make([]fst.Entry[byte], len(keys))
	for i, key := range keys {
		if strings.IndexByte(key, fstfile.ValueByte) >= 0 {
			return nil, sections.Size{}, fmt.Errorf("the form %q is not UTF-8", key)
		}
		entries[i] = fst.Entry[byte]{Key: []byte(key), Label: fst.Label(values[key])}
	}
	packed, err := Pack(fst.NewDictionary(entries))
	return packed, trieSize(keys), err
}

func trieSize(sorted []string) sections.Size {
	size := sections.Size{States: 1}
	var seen [fst.Bytes]bool
	previous := ""
	for _, key := range sorted {
		shared := 0
		for shared < len(previous) && key[shared] == previous[shared] {
			shared++
		}
		for _, b := range []byte(key[shared:]) {
			size.States++
			if !seen[b] {
				seen[b] = true
				size.Symbols++
			}
		}
		previous = key
	}
	size.Bytes = cellBytes * (size.States - 1 + int64(len(sorted)))
	return size
}
