package tokenfile

import (
	"encoding/binary"
	"errors"
	"fmt"
	"math"
	"unicode"

	"github.com/fstag/fstag/internal/fstfile"
)

// Segmenter finds the words in scripts that are written without spaces.
type Segmenter struct {
	// Ranges lists the letters and marks of those scripts, in rising order.
	Ranges []ScriptRange `msgpack:"ranges"`
	Scores WordScores    `msgpack:"scores"`
}

// ScriptRange is a run of characters of one script.
type ScriptRange struct {
	First rune `msgpack:"first"`
	Last  rune `msgpack:"last"`
	// Kind is that of the script's units, or CombiningUnit.
	Kind UnitKind `msgpack:"kind"`
}

// UnitKind is a coarse class of the units that words are made of. A unit is a letter of a
// segmenter's script with its marks, or else a token.
type UnitKind uint8

// The kinds of unit.
const (
	// EdgeUnit stands before and after each run of units.
	EdgeUnit UnitKind = iota
	// ApartUnit, such as an address, is always a word by itself.
	ApartUnit
	PunctuationUnit
	NumberUnit
	LowerUnit
	CapitalUnit
	UpperUnit
	// ScriptUnit is the kind of a segmenter's first script. The others follow.
	ScriptUnit
	// MaxUnitKinds bounds the kinds of one table.
	MaxUnitKinds UnitKind = 16
	// CombiningUnit marks the characters that belong to the unit before them.
	CombiningUnit = MaxUnitKinds
)

// Place says where in its word a unit stands.
type Place uint8

// The places. Each has a cell in a set of weights.
const (
	FirstPlace Place = iota
	InsidePlace
	LastPlace
	AlonePlace
	// Places counts them.
	Places
)

// The layout of a row of WordScores.Rows. It starts with a set of weights for the unit
// before the key's first, one for the first, and one for the unit after that.
const (
	// BonusCell holds what a word gains by being exactly the key.
	BonusCell = 3 * int(Places)
	// ClassCell holds the class of a key that is one unit.
	ClassCell = BonusCell + 1
	// ScoreCells counts the cells of a row.
	ScoreCells = ClassCell + 1
)

// WeightScale is the weight that makes the odds e times better, here and in Clitics.
const WeightScale = 16

// MaxWordUnits bounds the units of a key, and so the time spent at each unit.
const MaxWordUnits = 32

// WordScores holds the tables that score each way to group a run of units into words. The
// score is the sum of each unit's weights for its place, and of the words' bonuses.
type WordScores struct {
	// Units maps the key of a unit to its number, from 1.
	Units fstfile.Letters `msgpack:"units"`
	// Arcs reads the numbers of consecutive units, and gives a row of Rows for each beginning.
	// Row 0 is for no match.
	Arcs UnitArcs      `msgpack:"arcs"`
	Rows fstfile.Cells `msgpack:"rows"`
	// ByKinds has a set of weights for a unit, by the kinds of the unit before it, of itself
	// and of the next. Kinds counts the kinds.
	Kinds   int           `msgpack:"kinds"`
	ByKinds fstfile.Cells `msgpack:"byKinds"`
	// ByClasses has two sets of weights for two consecutive units, by their classes.
	Classes   int           `msgpack:"classes"`
	ByClasses fstfile.Cells `msgpack:"byClasses"`
}

// UnitNumber stands for a unit that a table knows. Any other is 0.
type UnitNumber uint16

// UnitArcs is a Mealy machine over units, packed as a double array of little-endian 64-bit
// cells. A state is the index of its base cell, and no two states share one. Its arc for a unit
// is the cell at base+unit, if that cell is for the unit. State 0 is dead, and state 1 starts.
type UnitArcs []byte

// UnitArc is a cell of UnitArcs. From its lowest bit, it has 16 bits for its unit, 24 for its
// target and 24 for its row.
type UnitArc uint64

const (
	// FirstUnitState is the start state of UnitArcs.
	FirstUnitState = 1
	// MaxUnitArcs bounds the cells of UnitArcs, and its rows.
	MaxUnitArcs = 1 << 24
	arcBytes    = 8
)

// NewUnitArc packs a cell.
func NewUnitArc(u UnitNumber, target, row uint32) UnitArc {
	return UnitArc(u) | UnitArc(target)<<16 | UnitArc(row)<<40
}

// Unit returns the unit that the arc reads.
func (a UnitArc) Unit() UnitNumber { return UnitNumber(a) }

// Target returns the state that the arc leads to.
func (a UnitArc) Target() uint32 { return uint32(a>>16) % MaxUnitArcs }

// Row returns what the arc writes.
func (a UnitArc) Row() int { return int(a >> 40) }

// Step returns the arc of a state for a unit, or 0. It has no branch that depends on the unit.
// There must be at least one cell.
func (a UnitArcs) Step(state uint32, u UnitNumber) UnitArc {
	at := min(arcBytes*(int(state)+int(u)), len(a)-arcBytes)
	arc := UnitArc(binary.LittleEndian.Uint64(a[at:]))
	return arc & UnitArc((int64(arc.Unit()^u)-1)>>63)
}

func (a UnitArcs) below(rows int) bool {
	for at := 0; at+arcBytes <= len(a); at += arcBytes {
		if UnitArc(binary.LittleEndian.Uint64(a[at:])).Row() >= rows {
			return false
		}
	}
	return len(a) > 0 && len(a)%arcBytes == 0
}

// MaxUnitClasses bounds WordScores.Classes.
const MaxUnitClasses = 256

func (s *WordScores) validate() error {
	const rowBytes, setBytes = 2 * ScoreCells, 2 * int(Places)
	switch {
	case len(s.Rows) == 0 || len(s.Rows)%rowBytes != 0 || !s.Arcs.below(len(s.Rows)/rowBytes):
		return errors.New("an arc has no row")
	case !s.Units.Below(math.MaxUint16 + 1):
		return errors.New("a unit's number is too great")
	case s.Kinds < int(ScriptUnit) || s.Kinds > int(MaxUnitKinds) || len(s.ByKinds) != s.Kinds*s.Kinds*s.Kinds*setBytes:
		return errors.New("the table of kinds has the wrong size")
	case s.Classes < 1 || s.Classes > MaxUnitClasses || len(s.ByClasses) != s.Classes*s.Classes*2*setBytes:
		return errors.New("the table of classes has the wrong size")
	}
	for at := ClassCell; at < s.Rows.Len(); at += ScoreCells {
		if int(s.Rows.At(at)) >= s.Classes {
			return errors.New("a unit's class is unknown")
		}
	}
	return nil
}

func (s *Segmenter) validate() error {
	last := rune(unicode.MaxASCII)
	for _, r := range s.Ranges {
		if r.First <= last || r.Last < r.First || r.Last > unicode.MaxRune {
			return errors.New("the ranges must rise from U+0080")
		}
		if last = r.Last; r.Kind != CombiningUnit && (r.Kind < ScriptUnit || int(r.Kind) >= s.Scores.Kinds) {
			return errors.New("a range's kind is unknown")
		}
	}
	return s.Scores.validate()
}

// validateLearned checks the parts of a tokenizer that find words where spaces do not show them.
func (t *Tokenizer) validateLearned() error {
	check := func(name string, isPresent bool, validate func() error) error {
		if !isPresent {
			return nil
		}
		if len(t.Accepts) == 0 {
			return fmt.Errorf("%s: there are no patterns", name)
		}
		if err := validate(); err != nil {
			return fmt.Errorf("%s: %w", name, err)
		}
		return nil
	}
	return errors.Join(check("segmenter", t.Segmenter != nil, t.Segmenter.validate), check("joiner", t.Joiner != nil, t.Joiner.validate),
		check("clitics", t.Clitics != nil, t.Clitics.validate))
}
