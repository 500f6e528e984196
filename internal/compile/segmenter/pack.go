package segmenter

import (
	"cmp"
	"encoding/binary"
	"fmt"
	"math"
	"slices"

	"github.com/fstag/fstag/internal/build/letters"
	"github.com/fstag/fstag/internal/compile/wordclass"
	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/fstfile/tokenfile"
)

// numberedKey is a key as the numbers of its units, with its row.
type numberedKey struct {
	units []uint16
	row   int
}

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
	var keys []numberedKey
	for key, units := range unitsOf {
		k := numberedKey{row: rows[key]}
		for _, unit := range units {
			k.units = append(k.units, numbers[unit])
		}
		if !slices.Contains(k.units, 0) {
			keys = append(keys, k)
		}
	}
	slices.SortFunc(keys, func(a, b numberedKey) int { return slices.Compare(a.units, b.units) })
	m := machine{states: [][]arc{nil}, register: map[string]int{"": 0}}
	arcs, err := m.pack(m.addState(keys, 0))
	if err != nil {
		return nil, nil, err
	}
	units, _, err := letters.FromMap(spellings)
	return units, arcs, err
}

// machine is an acyclic Mealy machine over units, in which no two states are alike. State 0 has no arcs.
type machine struct {
	states   [][]arc
	register map[string]int
}

type arc struct {
	unit        uint16
	target, row int
}

// addState returns the state for some sorted keys, which share their first so many units and go on.
func (m *machine) addState(keys []numberedKey, depth int) int {
	var arcs []arc
	var signature []byte
	for len(keys) > 0 {
		a, n := arc{unit: keys[0].units[depth]}, 0
		if len(keys[0].units) == depth+1 {
			a.row, keys = keys[0].row, keys[1:]
		}
		for n < len(keys) && keys[n].units[depth] == a.unit {
			n++
		}
		a.target, keys = m.addState(keys[:n], depth+1), keys[n:]
		arcs = append(arcs, a)
		for _, number := range []int{int(a.unit), a.target, a.row} {
			signature = binary.AppendUvarint(signature, uint64(number))
		}
	}
	if _, ok := m.register[string(signature)]; !ok {
		m.register[string(signature)], m.states = len(m.states), append(m.states, arcs)
	}
	return m.register[string(signature)]
}

// pack lays the machine out breadth first, so that the states which most walks pass through lie together.
func (m *machine) pack(start int) (tokenfile.UnitArcs, error) {
	var placer letters.Placer
	bases, met := make([]int, len(m.states)), map[int]bool{0: true, start: true}
	var units []uint16
	for queue := []int{start}; len(queue) > 0; queue = queue[1:] {
		units = units[:0]
		for _, a := range m.states[queue[0]] {
			if units = append(units, a.unit); !met[a.target] {
				met[a.target], queue = true, append(queue, a.target)
			}
		}
		bases[queue[0]] = placer.Place(units)
	}
	if placer.Size() >= tokenfile.MaxUnitArcs {
		return nil, fmt.Errorf("its words need more than %d cells; list fewer forms", tokenfile.MaxUnitArcs)
	}
	// A step past the end takes the last cell, which is left empty.
	packed := make(tokenfile.UnitArcs, 8*(placer.Size()+1))
	for state, arcs := range m.states {
		for _, a := range arcs {
			cell := tokenfile.NewUnitArc(tokenfile.UnitNumber(a.unit), uint32(bases[a.target]), uint32(a.row))
			binary.LittleEndian.PutUint64(packed[8*(bases[state]+int(a.unit)):], uint64(cell))
		}
	}
	return packed, nil
}
