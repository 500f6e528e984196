package build

import (
	"fmt"
	"slices"

	"github.com/fstag/fstag/internal/compile/learn"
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

// batchCells is how many transitions are taken between two rounds of numbering
// states: enough to be worth sharing out, and few enough to stay in cache.
const batchCells = 1 << 17

// Explore builds a stage's machine, unminimized, from the states that it can reach.
// symbols counts the symbols of each tape before it. It fails with fst.ErrBudget as
// soon as it has met states with more than budget transitions.
func Explore(stage *model.Stage, symbols []int, budget int) (*fst.Mealy, error) {
	if len(stage.Reads) == 0 {
		return nil, fmt.Errorf("stage %q reads nothing", stage.Name)
	}
	e := explorer{stage: stage, phases: make([]fst.Phase, len(stage.Reads)), states: make([]fst.Numbering[model.State, fst.State], len(stage.Reads))}
	for k, read := range stage.Reads {
		if int(read.Tape) >= len(symbols) {
			return nil, fmt.Errorf("stage %q reads tape %d before it is written", stage.Name, read.Tape)
		}
		e.phases[k].Symbols = symbols[read.Tape]
	}
	e.states[0].Number(0)
	for k := 0; e.pending(k) > 0; k = e.after(k) {
		for e.pending(k) > 0 {
			if e.transitions() > int64(budget) {
				return nil, fmt.Errorf("%w: stage %q has more than %d transitions; %s, or raise `Budget`", fst.ErrBudget, stage.Name, budget, smaller)
			}
			e.expand(k, min(e.pending(k), batchCells/e.phases[k].Symbols+1))
		}
	}
	if slices.Max(e.phases[len(e.phases)-1].Out) >= fst.Symbol(stage.Outputs) {
		return nil, fmt.Errorf("stage %q writes a symbol beyond its %d outputs", stage.Name, stage.Outputs)
	}
	return &fst.Mealy{Phases: e.phases}, nil
}

type explorer struct {
	stage   *model.Stage
	phases  []fst.Phase
	states  []fst.Numbering[model.State, fst.State]
	targets []model.State // of the batch in hand
}

func (e *explorer) after(phase int) int { return (phase + 1) % len(e.phases) }

// pending counts the states of a phase that have been met, but have no row yet.
func (e *explorer) pending(phase int) int { return len(e.states[phase].Keys) - e.phases[phase].States }

func (e *explorer) transitions() (n int64) {
	for k, p := range e.phases {
		n += int64(len(e.states[k].Keys)) * int64(p.Symbols)
	}
	return n
}

// expand fills the rows of the next count states of a phase. Workers take the
// steps, and then new states are numbered in order, whatever the count of cores.
func (e *explorer) expand(phase, count int) {
	p := &e.phases[phase]
	first, cells := len(p.Next), count*p.Symbols
	room := e.pending(phase) * p.Symbols
	p.Next = slices.Grow(p.Next, room)[:first+cells]
	if e.after(phase) == 0 {
		p.Out = slices.Grow(p.Out, room)[:first+cells]
	}
	e.targets = slices.Grow(e.targets[:0], cells)[:cells]

	learn.InParallel(count, func(i int) { e.fillRow(phase, p.States+i, e.targets[i*p.Symbols:][:p.Symbols]) })
	for i, to := range p.Next[first:] {
		if to == fst.Dead {
			p.Next[first+i] = e.states[e.after(phase)].Number(e.targets[i])
		}
	}
	p.States += count
}

// fillRow takes every transition of one state. It leaves Dead where the target has
// no number yet.
func (e *explorer) fillRow(phase, state int, targets []model.State) {
	p, known := &e.phases[phase], e.states[e.after(phase)].Numbers
	from, row := e.states[phase].Keys[state], state*p.Symbols
	for in := range targets {
		to, out := e.stage.Step(phase, from, fstfile.Symbol(in))
		if p.Out != nil {
			p.Out[row+in] = fst.Symbol(out)
		}
		if targets[in] = to; in > 0 && targets[in-1] == to {
			p.Next[row+in] = p.Next[row+in-1]
		} else if n, ok := known[to]; ok {
			p.Next[row+in] = n
		} else {
			p.Next[row+in] = fst.Dead
		}
	}
}
