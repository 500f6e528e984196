package letters

import "math/bits"

// lookBack is how many words of the bitmaps a search goes back from where the
// last state of as many arcs went. More packs no tighter on real lexicons.
const lookBack = 16

// Placer lays out the states of a double array, with no two at one base and none at 0.
// Its zero value is ready for use.
type Placer struct {
	taken, based bitmap
	size         int
	// A search starts from what earlier ones learned: by the label for a state with
	// one cell, where all before is full for good, and else by the count of cells.
	fromLabel, fromCount []int
}

// Size returns the number of cells up to the last that is taken.
func (p *Placer) Size() int { return p.size }

func item(list *[]int, i int) *int {
	for i >= len(*list) {
		*list = append(*list, 0)
	}
	return &(*list)[i]
}

// Place takes the first free base that has the given cells free. It tries 64 bases
// at a time.
func (p *Placer) Place(cells []uint16) int {
	p.based.set(0)
	from, back := item(&p.fromCount, len(cells)), lookBack
	if len(cells) == 1 {
		from, back = item(&p.fromLabel, int(cells[0])), 0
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
