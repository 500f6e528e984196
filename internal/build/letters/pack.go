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

// Pack lays out an automaton over bytes, with its labels as values. Arcs for
// fstfile.ValueByte, which UTF-8 never holds, are left out.
func Pack(m fst.Machine) (fstfile.Letters, error) {
	// States get their bases breadth first, so that those which most words pass through lie together.
	states := fst.NewNumbering[int](fst.State(0))
	var placer Placer
	var bases []int
	var cells []uint16
	for i := 0; i < len(states.Keys); i++ {
		cells = cells[:0]
		for arc := range m.Arcs(states.Keys[i]) {
			if arc.In < fstfile.ValueByte {
				cells = append(cells, uint16(arc.In))
				states.Number(arc.To)
			}
		}
		if label := m.Label(states.Keys[i]); label >= fstfile.MaxLetterCells {
			return nil, fmt.Errorf("a letter automaton holds the value %d, and the limit is %d", label, fstfile.MaxLetterCells-1)
		} else if label != fst.Reject {
			cells = append(cells, fstfile.ValueByte)
		}
		if bases = append(bases, placer.Place(cells)); bases[i]+fst.Bytes > fstfile.MaxLetterCells {
			return nil, fmt.Errorf("a letter automaton needs more than %d cells; list fewer forms", fstfile.MaxLetterCells)
		}
	}
	packed := make(fstfile.Letters, cellBytes*placer.Size())
	for i, s := range states.Keys {
		put := func(b byte, target uint32) {
			binary.LittleEndian.PutUint32(packed[cellBytes*(bases[i]+int(b)):], target<<8|uint32(b))
		}
		for arc := range m.Arcs(s) {
			if arc.In < fstfile.ValueByte {
				put(byte(arc.In), uint32(bases[states.Numbers[arc.To]]))
			}
		}
		if label := m.Label(s); label != fst.Reject {
			put(fstfile.ValueByte, uint32(label))
		}
	}
	return packed, nil
}
