package build

import (
	"fmt"

	"github.com/fstag/fstag/internal/compile/model"
	"github.com/fstag/fstag/internal/fst"
	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/fstfile/sections"
)

const (
	cellBytes = 2
	// cellValues counts the states or symbols that a cell can tell apart.
	cellValues = 1 << 16
	// A merge costs one more load a word, so it must save a part in worthMerging of
	// its table.
	worthMerging = 8
)

// Stage explores, minimizes and packs one stage. symbols counts the symbols of each
// tape before it. The size is that of the machine before it was minimized.
func Stage(stage *model.Stage, symbols []int, budget int) (fstfile.Stage, sections.Size, error) {
	explored, err := Explore(stage, symbols, budget)
	if err != nil {
		return fstfile.Stage{}, sections.Size{}, err
	}
	size := measure(explored)
	packed, err := pack(stage, explored.Minimize())
	return packed, size, err
}

func measure(m *fst.Mealy) (size sections.Size) {
	for k, p := range m.Phases {
		size.States += int64(p.States)
		size.Symbols += int64(p.Symbols)
		size.Bytes += cellBytes * int64(len(p.Out))
		if needsNext(m, k) {
			size.Bytes += cellBytes * int64(len(p.Next))
		}
	}
	return size
}

func needsNext(m *fst.Mealy, phase int) bool { return m.Phases[(phase+1)%len(m.Phases)].States > 1 }

func pack(stage *model.Stage, m *fst.Mealy) (fstfile.Stage, error) {
	packed := fstfile.Stage{Name: stage.Name, Delay: stage.Delay, Outputs: stage.Outputs}
	merged, classOf := m.MergeSymbols()
	for k, p := range m.Phases {
		if p.States > cellValues {
			return packed, fmt.Errorf("%w: stage %q has %d states in one phase even when minimized, and the limit is %d; %s",
				fst.ErrBudget, stage.Name, p.States, cellValues, smaller)
		}
		phase := fstfile.Phase{Tape: stage.Reads[k].Tape, Offset: stage.Reads[k].Offset, States: p.States}
		if saved := len(p.Next) - len(merged.Phases[k].Next) - p.Symbols; saved > 0 && saved >= len(p.Next)/worthMerging {
			p, phase.Merge = merged.Phases[k], fstfile.PackCells(classOf[k])
		}
		phase.Columns = p.Symbols
		if needsNext(m, k) {
			phase.Next = fstfile.PackCells(p.Next)
		}
		packed.Phases = append(packed.Phases, phase)
		packed.Out = fstfile.PackCells(p.Out)
	}
	return packed, nil
}

// Unpack returns the machine of a packed stage, with a symbol for each of its
// tapes' symbols.
func Unpack(stage *fstfile.Stage) *fst.Mealy {
	m := &fst.Mealy{Phases: make([]fst.Phase, len(stage.Phases))}
	for k := range m.Phases {
		p := &m.Phases[k]
		p.States, p.Symbols = stage.Phases[k].States, stage.Phases[k].Symbols()
		p.Next = make([]fst.State, p.States*p.Symbols)
		if k == len(m.Phases)-1 {
			p.Out = make([]fst.Symbol, len(p.Next))
		}
		for s := range p.States {
			for in := range p.Symbols {
				to, out := stage.Step(k, fstfile.State(s), fstfile.Symbol(in))
				if p.Next[s*p.Symbols+in] = fst.State(to); p.Out != nil {
					p.Out[s*p.Symbols+in] = fst.Symbol(out)
				}
			}
		}
	}
	return m
}
