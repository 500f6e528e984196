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
	p := packer{machine: m}
	if err := p.placeAll(); err != nil {
		return nil, err
	}
	packed := make(fstfile.Letters, cellBytes*p.Size())
	for _, s := range p.order {
		put := func(b byte, target uint32) {
			binary.LittleEndian.PutUint32(packed[cellBytes*(int(p.bases[s])+int(b)):], target<<8|uint32(b))
		}
		for arc := range m.Arcs(s) {
			if arc.In < fstfile.ValueByte {
				put(byte(arc.In), uint32(p.bases[arc.To]))
			}
		}
		if label := m.Label(s); label != fst.Reject {
			put(fstfile.ValueByte, uint32(label))
		}
	}
	return packed, nil
}

type packer struct {
	machine fst.Machine
	order   []fst.State
	bases   []fstfile.LetterState // by state; DeadLetter until it is met
	Placer
}

// placeAll gives every state a base, breadth first, so that the states which most
// words pass through lie together.
func (p *packer) placeAll() error {
	p.meet(0)
	var cells []uint16
	for i := 0; i < len(p.order); i++ {
		s := p.order[i]
		cells = cells[:0]
		for arc := range p.machine.Arcs(s) {
			if arc.In < fstfile.ValueByte {
				cells = append(cells, uint16(arc.In))
				p.meet(arc.To)
			}
		}
		if label := p.machine.Label(s); label >= fstfile.MaxLetterCells {
			return fmt.Errorf("a letter automaton holds the value %d, and the limit is %d", label, fstfile.MaxLetterCells-1)
		} else if label != fst.Reject {
			cells = append(cells, fstfile.ValueByte)
		}
		base := p.Place(cells)
		if base+fst.Bytes > fstfile.MaxLetterCells {
			return fmt.Errorf("a letter automaton needs more than %d cells; list fewer forms", fstfile.MaxLetterCells)
		}
		p.bases[s] = fstfile.LetterState(base)
	}
	return nil
}

func (p *packer) meet(s fst.State) {
	for int(s) >= len(p.bases) {
		p.bases = append(p.bases, fstfile.DeadLetter)
	}
	if p.bases[s] == fstfile.DeadLetter {
		p.bases[s] = fstfile.FirstLetter
		p.order = append(p.order, s)
	}
}
