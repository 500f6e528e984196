package segmenter

import (
	"cmp"
	"encoding/binary"
	"fmt"
	"math"
	"slices"

	"github.com/fstag/fstag/internal/build/letters"
	"github.com/fstag/fstag/internal/compile/wordclass"
	"github.com/fstag/fstag/internal/fst"
	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/fstfile/tokenfile"
)

// packKeys builds the two automata that take a key to its row: one over the letters of a unit,
// and a minimal one over units. The commonest units get the lowest numbers, and a key with a
// unit that gets none is left out.
func packKeys(r reader, rows map[string]int) (fstfile.Letters, tokenfile.UnitArcs, error) {
	unitsOf, counts := map[string][]string{}, map[string]int{}
	for key, row := range rows {
		if row != 0 && key != "" {
			unitsOf[key] = r.units(key)
		}
		for _, unit := range unitsOf[key] {
			counts[unit]++
		}
	}
	numbers, spellings := map[string]uint16{}, map[string]uint16{}
	for i, unit := range wordclass.Commonest(counts, math.MaxUint16) {
		numbers[unit] = uint16(i + 1)
		for _, spelling := range r.spellings(unit) {
			spellings[spelling] = cmp.Or(spellings[spelling], numbers[unit])
		}
	}
	var entries []fst.Entry[uint16]
	for key, units := range unitsOf {
		e := fst.Entry[uint16]{Label: fst.Label(rows[key])}
		for _, unit := range units {
			e.Key = append(e.Key, numbers[unit])
		}
		if !slices.Contains(e.Key, 0) {
			entries = append(entries, e)
		}
	}
	arcs, err := packArcs(fst.NewDictionary(entries))
	if err != nil {
		return nil, nil, err
	}
	units, _, err := letters.FromMap(spellings)
	return units, arcs, err
}

// packArcs lays a dictionary out breadth first, so that the states which most walks pass through
// lie together. Each arc bears the label of its target, so states with the same arcs share a base.
func packArcs(d *fst.Transducer) (tokenfile.UnitArcs, error) {
	var placer letters.Placer
	bases, baseOfArcs := make([]int, d.States()), map[string]int{"": 0}
	for met, i := fst.NewNumbering[int](fst.State(0)), 0; i < len(met.Keys); i++ {
		var units []uint16
		var arcs []byte
		for arc := range d.Arcs(met.Keys[i]) {
			units, arcs = append(units, uint16(arc.In)), fmt.Append(arcs, arc.In, met.Number(arc.To), " ")
		}
		if _, placed := baseOfArcs[string(arcs)]; !placed {
			baseOfArcs[string(arcs)] = placer.Place(units)
		}
		bases[met.Keys[i]] = baseOfArcs[string(arcs)]
	}
	if placer.Size() >= tokenfile.MaxUnitArcs {
		return nil, fmt.Errorf("its words need more than %d cells; list fewer forms", tokenfile.MaxUnitArcs)
	}
	// A step past the end takes the last cell, which is left empty.
	packed := make(tokenfile.UnitArcs, 8*(placer.Size()+1))
	for state, base := range bases {
		for arc := range d.Arcs(fst.State(state)) {
			cell := tokenfile.NewUnitArc(tokenfile.UnitNumber(arc.In), uint32(bases[arc.To]), uint32(d.Label(arc.To)))
			binary.LittleEndian.PutUint64(packed[8*(base+int(arc.In)):], uint64(cell))
		}
	}
	return packed, nil
}
