// Package letters packs automata over bytes into fstfile.Letters, and reads them
// back.
package letters

import (
	"encoding/binary"
	"fmt"

	"github.com/fstag/fstag/internal/fst"
	"github.com/fstag/fstag/internal/fstfile"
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
