package brill

import (
	"slices"

	"github.com/fstag/fstag/internal/compile/model"
	"github.com/fstag/fstag/internal/fstfile"
)

// feed adds two phases to a stateless stage that writes tags. They read the
// word's set and its spelling, and write the column that a corrector takes.
func (a *alphabet) feed(tagger model.Stage, spellingTape fstfile.Tape, next *corrector) model.Stage {
	rows, rowOf := a.rows(next)
	tagged := len(tagger.Reads)
	return model.Stage{
		Name: tagger.Name, Outputs: next.Symbols,
		Reads: slices.Concat(tagger.Reads, []model.Read{{Tape: fstfile.SetTape}, {Tape: spellingTape}}),
		Step: func(phase int, from model.State, in fstfile.Symbol) (model.State, fstfile.Symbol) {
			switch {
			case phase < tagged-1:
				return tagger.Step(phase, from, in)
			case phase == tagged-1:
				_, tag := tagger.Step(phase, from, in)
				return model.State(tag), 0
			case phase == tagged:
				return rowOf[from][a.setKind[in]], 0
			}
			return 0, fstfile.Symbol(rows[from].At(a.spellingKind[in]))
		},
	}
}

// rows returns the distinct rows that give a corrector's column for each kind of
// spelling, and the row of each tag in each kind of set.
func (a *alphabet) rows(next *corrector) (rows []fstfile.Cells, rowOf [][]model.State) {
	numbers := map[string]model.State{}
	row := func(tag fstfile.Tag, set int) model.State {
		columns := make([]fstfile.Symbol, len(a.kinds[set]))
		for spelling, kind := range a.kinds[set] {
			columns[spelling] = fstfile.Symbol(next.columns[a.letter(tag, kind)])
		}
		packed := fstfile.PackCells(columns)
		if _, ok := numbers[string(packed)]; !ok {
			numbers[string(packed)], rows = model.State(len(rows)), append(rows, packed)
		}
		return numbers[string(packed)]
	}
	for tag := range a.tags {
		rowOf = append(rowOf, slices.Repeat([]model.State{row(fstfile.Tag(tag), 0)}, len(a.possible)))
	}
	for set, tags := range a.possible {
		for _, tag := range tags {
			rowOf[tag][set] = row(tag, set)
		}
	}
	return rows, rowOf
}
