package segmenter

import (
	"cmp"
	"encoding/binary"
	"fmt"
	"maps"
	"math"
	"slices"

	"github.com/fstag/fstag/internal/build/letters"
	"github.com/fstag/fstag/internal/compile/lexicon"
	"github.com/fstag/fstag/internal/compile/wordclass"
	"github.com/fstag/fstag/internal/fst"
	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/fstfile/tokenfile"
)

// Scores is the uncompiled form of tokenfile.WordScores.
type Scores struct {
	// ByKinds and ByClasses are laid out as in a file.
	ByKinds   []weightSet `json:"by_kinds"`
	ByClasses []weightSet `json:"by_classes"`
	// Windows and Classes have those of each key.
	Windows map[string]window `json:"windows,omitempty"`
	Classes map[string]uint8  `json:"classes,omitempty"`
	// Words has the bonuses of the treebank's words, and Guesses those of any others.
	Words   map[string]int16 `json:"words,omitempty"`
	Guesses map[string]int16 `json:"guesses,omitempty"`
	// Listed is nil unless training has weighed a lexicon.
	Listed *listedWeights `json:"listed,omitempty"`
}

// weightSet has a weight for each place of a unit.
type weightSet [tokenfile.Places]int16

// window has the weights of three consecutive units.
type window [windowUnits * tokenfile.Places]int16

// listedWeights says what a word gains by being in the lexicon. Each array has an item for a word
// that the treebank lacks, and then for one that it has.
type listedWeights struct {
	// Alone is for a word of one unit, and Bonuses for those of two units and more.
	Alone   [2]weightSet                `json:"alone"`
	Bonuses [2][lengthClasses - 1]int16 `json:"bonuses"`
}

// trust is the bonus, for each gap that it closes, of a listed word whose worth is not learned.
// It is more than all but the surest of learned weights.
const trust = 12

// quantizeSet returns weights as a model stores them. Only their differences matter, so the least is 0.
func quantizeSet(weights placeWeights) (set weightSet) {
	least := slices.Min(weights[:])
	for p, w := range weights {
		set[p] = quantize(w - least)
	}
	return set
}

func tabulateKinds(kinds int, weigh func(before, this, after tokenfile.UnitKind) weightSet) (table []weightSet) {
	for i := range kinds * kinds * kinds {
		table = append(table, weigh(tokenfile.UnitKind(i/kinds/kinds), tokenfile.UnitKind(i/kinds%kinds), tokenfile.UnitKind(i%kinds)))
	}
	return table
}

// dictionaryScores returns a segmenter that knows only the lexicon, or nil if there are no scripts.
// It takes the fewest words that the lexicon allows. What that lacks is cut where the kind of unit
// changes, and between Chinese characters.
func dictionaryScores(scripts []string) *Scores {
	if len(scripts) == 0 {
		return nil
	}
	gap := func(a, b tokenfile.UnitKind) (toCut, toJoin int16) {
		if a == b && a >= tokenfile.ScriptUnit && scripts[a-tokenfile.ScriptUnit] != "Han" {
			return 0, 1
		}
		return 1, 0
	}
	return &Scores{ByClasses: make([]weightSet, 2), ByKinds: tabulateKinds(kindsFor(scripts), func(before, this, after tokenfile.UnitKind) weightSet {
		starts, continues := gap(before, this)
		ends, goesOn := gap(this, after)
		return weightSet{starts + goesOn, continues + goesOn, continues + ends, starts + ends}
	})}
}

func (s *Scores) classCount() int { return int(math.Sqrt(float64(len(s.ByClasses) / 2))) }

func (s *Scores) check(kinds int) error {
	if s == nil {
		return nil
	}
	classes := s.classCount()
	if len(s.ByKinds) != kinds*kinds*kinds {
		return fmt.Errorf("by_kinds must have %d rows", kinds*kinds*kinds)
	}
	if classes < 1 || classes > tokenfile.MaxUnitClasses || len(s.ByClasses) != 2*classes*classes {
		return fmt.Errorf("by_classes must have two rows for each pair of from 1 to %d classes", tokenfile.MaxUnitClasses)
	}
	if len(s.Classes) > 0 && int(slices.Max(slices.Collect(maps.Values(s.Classes)))) >= classes {
		return fmt.Errorf("classes must be below %d", classes)
	}
	sets := slices.Concat(s.ByKinds, s.ByClasses)
	for _, w := range s.Windows {
		for set := range slices.Chunk(w[:], int(tokenfile.Places)) {
			sets = append(sets, weightSet(set))
		}
	}
	if s.Listed != nil {
		sets = append(sets, s.Listed.Alone[:]...)
	}
	if slices.ContainsFunc(sets, func(set weightSet) bool { return slices.Min(set[:]) < 0 || slices.Max(set[:]) > maxWeight }) {
		return fmt.Errorf("the weight of a place must be from 0 to %d", maxWeight)
	}
	return nil
}

// row is one of tokenfile.WordScores.Rows, whose bonus may yet be negative.
type row [tokenfile.ScoreCells]int32

// rows returns the row of each key, with the words of a lexicon.
func (s *Scores) rows(r reader, lex *lexicon.Lexicon) map[string]*row {
	rows := map[string]*row{}
	of := func(key string) *row {
		if rows[key] == nil {
			rows[key] = new(row)
		}
		return rows[key]
	}
	for key, w := range s.Windows {
		for i, weight := range w {
			of(key)[i] = int32(weight)
		}
	}
	for key, class := range s.Classes {
		of(key)[tokenfile.ClassCell] = int32(class)
	}
	for _, bonuses := range []map[string]int16{s.Guesses, s.Words} {
		for key, bonus := range bonuses {
			of(key)[tokenfile.BonusCell] = int32(bonus)
		}
	}
	done := map[string]bool{}
	eachListed(r, lex, func(word *run) {
		if key := word.key(1, word.len()-1); !done[key] {
			done[key] = true
			s.addListed(of(key), key, word.len()-2)
		}
	})
	return rows
}

// addListed adds to a word's row what it gains by being in the lexicon.
func (s *Scores) addListed(r *row, key string, units int) {
	known := 0
	if _, ok := s.Words[key]; ok {
		known = 1
	}
	switch {
	case s.Listed == nil:
		// Of two ways that close as many gaps, the one that leaves fewer units alone is better.
		r[tokenfile.BonusCell] += int32((units-1)*trust+min(units-1, 1)) * scale
	case units > 1:
		r[tokenfile.BonusCell] += int32(s.Listed.Bonuses[known][min(units, lengthClasses)-2])
	default:
		for p, weight := range s.Listed.Alone[known] {
			r[int(tokenfile.Places)+p] += int32(weight)
		}
	}
}

// compile packs the tables. Keys that have the same row share it, and so may share states.
func (s *Scores) compile(r reader, lex *lexicon.Lexicon) (packed tokenfile.WordScores, err error) {
	rows := s.rows(r, lex)
	cells, numbers, values := make([]uint16, tokenfile.ScoreCells), map[row]int{{}: 0}, map[string]int{}
	// The short keys are the common ones, and their rows lie together.
	for _, key := range slices.SortedFunc(maps.Keys(rows), func(a, b string) int { return cmp.Or(len(a)-len(b), cmp.Compare(a, b)) }) {
		row := *rows[key]
		row[tokenfile.BonusCell] = min(max(row[tokenfile.BonusCell], 0), math.MaxUint16)
		if _, ok := numbers[row]; !ok {
			numbers[row] = len(numbers)
			for _, cell := range row {
				cells = append(cells, uint16(cell))
			}
		}
		values[key] = numbers[row]
	}
	packed = tokenfile.WordScores{
		Rows: fstfile.PackCells(cells), Kinds: r.kinds(), ByKinds: packSets(s.ByKinds), Classes: s.classCount(), ByClasses: packSets(s.ByClasses),
	}
	packed.Units, packed.Arcs, err = packKeys(r, values)
	return packed, err
}

func packSets(sets []weightSet) fstfile.Cells {
	var cells []uint16
	for _, set := range sets {
		for _, weight := range set {
			cells = append(cells, uint16(weight))
		}
	}
	return fstfile.PackCells(cells)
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
func packArcs(d *fst.NFA) (tokenfile.UnitArcs, error) {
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
