// Package letters packs automata over bytes into fstfile.Letters, and reads them
// back.
package letters

import (
	"encoding/binary"
	"fmt"
	"math/bits"

	"github.com/fstag/fstag/fst"
	"github.com/fstag/fstag/internal/fstfile"
)

const (
	cellBytes = 4
	// lookBack is how many words of the bitmaps a search goes back from where the
	// last state of as many arcs went. More packs no tighter on real lexicons.
	lookBack = 16
)

// Pack lays out an automaton over bytes, with its labels as values. Arcs for
// fstfile.ValueByte, which UTF-8 never holds, are left out.
func Pack(m fst.Machine) (fstfile.Letters, error) {
	p := packer{machine: m}
	if err := p.placeAll(); err != nil {
		return nil, err
	}
	packed := make(fstfile.Letters, cellBytes*p.size)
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
	machine      fst.Machine
	order        []fst.State
	bases        []fstfile.LetterState // by state; DeadLetter until it is met
	taken, based bitmap
	size         int
	// A search starts from what earlier ones learned: by the byte for a state with
	// one cell, where all before is full for good, and else by the count of cells.
	fromByte  [fst.Bytes]int
	fromCount [fst.Bytes + 1]int
}

// placeAll gives every state a base, breadth first, so that the states which most
// words pass through lie together.
func (p *packer) placeAll() error {
	p.based.set(int(fstfile.DeadLetter))
	p.meet(0)
	var cells []byte
	for i := 0; i < len(p.order); i++ {
		s := p.order[i]
		cells = cells[:0]
		for arc := range p.machine.Arcs(s) {
			if arc.In < fstfile.ValueByte {
				cells = append(cells, byte(arc.In))
				p.meet(arc.To)
			}
		}
		if label := p.machine.Label(s); label >= fstfile.MaxLetterCells {
			return fmt.Errorf("a letter automaton holds the value %d, and the limit is %d", label, fstfile.MaxLetterCells-1)
		} else if label != fst.Reject {
			cells = append(cells, fstfile.ValueByte)
		}
		base := p.place(cells)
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

// place takes the first free base that has the given cells free. It tries 64 bases
// at a time.
func (p *packer) place(cells []byte) int {
	from, back := &p.fromCount[len(cells)], lookBack
	if len(cells) == 1 {
		from, back = &p.fromByte[cells[0]], 0
	}
	for word := max(*from-back, 0); ; word++ {
		clash := p.based.window(64 * word)
		for i := 0; i < len(cells) && ^clash != 0; i++ {
			clash |= p.taken.window(64*word + int(cells[i]))
		}
		if ^clash == 0 {
			continue
		}
		base := 64*word + bits.TrailingZeros64(^clash)
		*from = max(*from, word)
		p.based.set(base)
		for _, b := range cells {
			p.taken.set(base + int(b))
			p.size = max(p.size, base+int(b)+1)
		}
		return base
	}
}

type bitmap []uint64

func (b *bitmap) set(i int) {
	for i/64+1 >= len(*b) {
		*b = append(*b, 0)
	}
	(*b)[i/64] |= 1 << (i % 64)
}

// window returns the 64 bits from i on. The last word is always zero.
func (b bitmap) window(i int) uint64 {
	if i/64+1 >= len(b) {
		return 0
	}
	return b[i/64]>>(i%64) | b[i/64+1]<<(64-i%64)
}
