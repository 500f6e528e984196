package columns

import (
	"math"
	"slices"

	"github.com/fstag/fstag/internal/compile/model"
	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/fstfile/wordform"
)

// The first tapes of the output.
const (
	rowTape fstfile.Tape = iota
	tagTape
	centreTape
)

// reach is how many words a search to the right looks at. One to the left has no limit.
const reach = 3

// Outputs describes the model's automata. A nil model has none.
func (m *Model) Outputs() []model.Output {
	if m == nil {
		return nil
	}
	o := model.Output{Plan: model.Plan{Tapes: []int{len(m.Rows)}, Words: map[string]model.Entry{}, Guesser: m.guesser()}}
	for form, row := range m.Words {
		o.Words[form] = model.Entry{Fold: row, Symbols: fstfile.Symbols{rowTape: row}}
	}
	add := func(s model.Stage) fstfile.Tape {
		o.Stages = append(o.Stages, s)
		return tagTape + fstfile.Tape(len(o.Stages))
	}
	state := add(model.Pair("centre", tagTape, rowTape, len(m.Reads[0].Next), func(tag, row symbol) symbol {
		if tag == fstfile.Boundary {
			return fstfile.Boundary
		}
		return m.Rows[row][tag]
	}))
	for i, r := range m.Reads {
		other := model.Read{Tape: centreTape, Offset: r.Offset}
		if len(r.Carried) > 0 {
			other = model.Read{Tape: add(r.search())}
		}
		state = add(r.stage(other, state, m.outputs(i)))
	}
	xpos, feats := fstfile.Column{Name: fstfile.XPOSColumn}, fstfile.Column{Name: fstfile.FeatsColumn}
	for _, b := range m.Bundles {
		xpos.Values, feats.Values = append(xpos.Values, b.XPOS), append(feats.Values, b.Feats)
	}
	o.Columns = slices.DeleteFunc([]fstfile.Column{xpos, feats}, func(c fstfile.Column) bool { return slices.Max(c.Values) == "" })
	return []model.Output{o}
}

// guesser gives a word the row of its lower-case form, or else that of its ending. One stage
// for that would have a cell for each pair of rows, so it chooses each of two digits apart.
func (m *Model) guesser() model.Guesser {
	rows := len(m.Rows)
	base := int(math.Sqrt(float64(rows))) + 1
	g := model.Guesser{
		Suffixes: map[string]symbol{}, Clues: [...]int{rows, rows, 1}, Results: []fstfile.Tape{fstfile.ClueTapes + 2},
		Stages: []model.Stage{
			model.FoldOrSuffix("high digit", base, func(row symbol) symbol { return row / symbol(base) }),
			model.FoldOrSuffix("low digit", base, func(row symbol) symbol { return row % symbol(base) }),
			model.Pair("row", fstfile.ClueTapes, fstfile.ClueTapes+1, rows, func(high, low symbol) symbol {
				return symbol(max(1, min(int(high)*base+int(low), rows-1)))
			}),
		},
	}
	for shape, name := range wordform.ShapeNames() {
		for ending, row := range m.endingsOf(name) {
			g.Suffixes[model.SuffixKey(wordform.Shape(shape), ending)] = row
		}
	}
	return g
}

// search returns the stage that finds the word which r reads. Its state is what it has found.
func (r *Read) search() model.Stage {
	s := model.Stage{Name: "find " + r.Name, Outputs: len(r.Carried)}
	if r.Offset < 0 {
		s.Reads = []model.Read{{Tape: centreTape}}
		s.Step = func(_ int, found model.State, in symbol) (model.State, symbol) {
			switch {
			case in == fstfile.Boundary:
				return 0, fstfile.Boundary
			case r.Carried[in] == 0:
				return found, symbol(found)
			}
			return model.State(r.Carried[in]), symbol(found)
		}
		return s
	}
	for offset := range reach + 1 {
		s.Reads = append(s.Reads, model.Read{Tape: centreTape, Offset: offset})
	}
	const ended = fstfile.MaxSymbols
	s.Step = func(phase int, found model.State, in symbol) (model.State, symbol) {
		if found == 0 && in == fstfile.Boundary {
			found = ended
		} else if found == 0 && phase > 0 {
			found = model.State(r.Carried[in])
		}
		if phase < reach {
			return found, 0
		}
		return 0, symbol(found % ended)
	}
	return s
}

// stage returns the machine of a read. It takes the word's tag and the other word's centre to
// a class, and that and the word's state to the next state.
func (r *Read) stage(other model.Read, state fstfile.Tape, outputs int) model.Stage {
	reads := []model.Read{{Tape: tagTape}, other, {Tape: state}}
	if other.Offset%2 == 0 && other.Offset != 0 {
		// A boundary may stand between the two words.
		reads = slices.Insert(reads, 1, model.Read{Tape: tagTape, Offset: other.Offset / 2})
	}
	const beyond = fstfile.MaxSymbols
	return model.Stage{Name: r.Name, Reads: reads, Outputs: outputs,
		Step: func(phase int, from model.State, in symbol) (model.State, symbol) {
			switch last := len(reads) - 1; {
			case phase == 0:
				return model.State(in), 0
			case phase == last && in == fstfile.Boundary:
				return 0, fstfile.Boundary
			case phase == last:
				return 0, r.Next[in][from]
			case phase == last-1 && from >= beyond:
				return model.State(r.Classes[from-beyond][fstfile.Boundary]), 0
			case phase == last-1:
				return model.State(r.Classes[from][in]), 0
			case in == fstfile.Boundary:
				return from + beyond, 0
			}
			return from, 0
		}}
}
