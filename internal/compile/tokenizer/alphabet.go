package tokenizer

import (
	"fmt"
	"regexp/syntax"
	"slices"
	"unicode"

	"github.com/fstag/fstag/internal/build/pattern"
	"github.com/fstag/fstag/internal/fst"
	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/fstfile/tokenfile"
)

// maxColumns leaves room for patterns that name every letter of a few scripts.
const maxColumns = 1000

// alphabet sorts all characters into columns that no pattern tells apart. Over
// bytes, each use of \pL would cost hundreds of states; over columns it costs one.
type alphabet struct {
	// starts cuts the characters into runs, and columns has each run's column.
	starts  []rune
	columns []int
	traits  []tokenfile.Trait
}

var traitPatterns = map[tokenfile.Trait]string{
	tokenfile.SpaceTrait:  `[\t-\r\x{85}\pZ]`,
	tokenfile.LetterTrait: `\pL`,
	tokenfile.DigitTrait:  `\p{Nd}`,
	tokenfile.MarkTrait:   `[\pM\p{Cf}]`,
}

func newAlphabet(patterns []tokenPattern) (*alphabet, error) {
	var sets [][]rune
	traitSets := map[tokenfile.Trait][]rune{}
	for trait, expr := range traitPatterns {
		tree, err := syntax.Parse(expr, syntax.Perl)
		if err != nil {
			return nil, err
		}
		traitSets[trait], sets = tree.Rune, append(sets, tree.Rune)
	}
	for _, p := range patterns {
		for i := range p.prog.Inst {
			sets = append(sets, pattern.Ranges(&p.prog.Inst[i]))
		}
	}
	slices.SortFunc(sets, slices.Compare)
	a := &alphabet{}
	columns := a.refine(slices.CompactFunc(sets, slices.Equal))
	if columns > maxColumns {
		return nil, fmt.Errorf("the patterns tell %d kinds of character apart, and the limit is %d; list words instead", columns, maxColumns)
	}
	a.traits = make([]tokenfile.Trait, columns)
	for trait, set := range traitSets {
		a.eachRun(set, func(run int) { a.traits[a.columns[run]] = trait })
	}
	return a, nil
}

// refine finds the runs and their columns, and counts the columns.
func (a *alphabet) refine(sets [][]rune) int {
	a.starts = []rune{0, tokenfile.NearRunes}
	for _, set := range sets {
		for i := 0; i < len(set); i += 2 {
			a.starts = append(a.starts, set[i], min(set[i+1]+1, unicode.MaxRune))
		}
	}
	slices.Sort(a.starts)
	a.starts = slices.Compact(a.starts)
	members := make([][]byte, len(a.starts))
	for i, set := range sets {
		a.eachRun(set, func(run int) { members[run] = fmt.Append(members[run], i, ",") })
	}
	var numbers fst.Numbering[string, int]
	for _, member := range members {
		a.columns = append(a.columns, numbers.Number(string(member)))
	}
	return len(numbers.Keys)
}

func (a *alphabet) eachRun(set []rune, visit func(run int)) {
	for i := 0; i < len(set); i += 2 {
		run, _ := slices.BinarySearch(a.starts, set[i])
		for ; run < len(a.starts) && a.starts[run] <= set[i+1]; run++ {
			visit(run)
		}
	}
}

// encode returns the acceptor of the columns of a set. No pattern matches white space.
func (a *alphabet) encode(set []rune) (*fst.DFA, error) {
	one := fst.NewDFA(len(a.traits))
	to := one.AddState(fst.Accept)
	a.eachRun(set, func(run int) {
		if column := a.columns[run]; a.traits[column] != tokenfile.SpaceTrait {
			one.SetArc(0, fst.Symbol(column), to)
		}
	})
	return one, nil
}

func (a *alphabet) pack(t *tokenfile.Tokenizer) {
	var near, far []uint16
	for run, start := range a.starts {
		column := uint16(a.columns[run])
		switch {
		case start < tokenfile.NearRunes:
			near = append(near, slices.Repeat([]uint16{column}, int(a.starts[run+1]-start))...)
		case len(far) == 0 || far[len(far)-1] != column:
			far = append(far, uint16(start>>16), uint16(start), column)
		}
	}
	t.Near, t.Far, t.Traits = fstfile.PackCells(near), fstfile.PackCells(far), a.traits
}
