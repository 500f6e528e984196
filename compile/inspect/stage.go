package inspect

import (
	"fmt"

	"github.com/fstag/fstag/compile/internal/build"
	"github.com/fstag/fstag/fst"
	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/run/engine"
)

// maxEdgeNames keeps the label of an edge to a short line.
const maxEdgeNames = 3

// stageView names the states and symbols of one stage's machine.
type stageView struct {
	*glossary
	index   int
	stage   *fstfile.Stage
	machine *fst.Mealy
}

func openStage(t *engine.Tagger, i int) *automaton {
	f := t.File()
	v := stageView{newGlossary(t), i, &f.Stages[i], build.Unpack(&f.Stages[i])}
	picture := fst.DOTOptions{
		Title:  stageTitle(f, i) + "\nAn edge reads: input : output. A word stands for its class, and +n for n more classes.",
		Else:   true,
		Weight: func(_ fst.State, in fst.Symbol) float64 { return v.weight(v.input(in)) },
		State:  v.stateName, Inputs: v.inputNames, Output: v.outputName,
	}
	if len(f.Stages) > 1 {
		picture.Title += "\nThe other stages are left out: --stage N draws one."
	}
	return &automaton{v.machine, picture, v.export, below(v.machine.States())}
}

func stageTitle(f *fstfile.File, i int) string {
	title := fmt.Sprintf("Stage %d of %d: %s", i+1, len(f.Stages), f.Stages[i].Name)
	if delay := f.Stages[i].Delay; delay > 0 {
		title += fmt.Sprintf(" (delay %d)", delay)
	}
	return title
}

func (v stageView) input(in fst.Symbol) tapeSymbol {
	phase, local := v.machine.LocateSymbol(in)
	return tapeSymbol{v.stage.Phases[phase].Tape, fstfile.Symbol(local)}
}

func (v stageView) inputNames(in []fst.Symbol) string {
	return few(each(in, func(s fst.Symbol) string { return v.name(v.input(s)) }), maxEdgeNames)
}

func (v stageView) outputName(out fst.Symbol) string {
	return v.name(tapeSymbol{fstfile.Tape(v.file.Lexicon.Tapes + v.index), fstfile.Symbol(out)})
}

// stateName says which word a state reads, where the phases differ in that.
func (v stageView) stateName(s fst.State, _ []fst.Symbol) string {
	phase, _ := v.machine.Locate(s)
	if len(v.stage.Phases) == 1 {
		return fmt.Sprint(s)
	}
	return fmt.Sprintf("%d\nreads %s", s, place(v.stage.Phases[phase].Offset+v.stage.Delay))
}

// place names a word by its distance from the one being tagged.
func place(offset int) string {
	if offset == 0 {
		return "word"
	}
	return fmt.Sprintf("word %+d", offset)
}

func (v stageView) export() (fst.Machine, fst.ATTOptions) {
	o := fst.ATTOptions{Inputs: fst.NewSymbolTable(), Outputs: fst.NewSymbolTable()}
	for _, p := range v.machine.Phases {
		for range p.Symbols {
			addNumbered(o.Inputs, v.name(v.input(fst.Symbol(o.Inputs.Len()))))
		}
	}
	for out := range fst.Symbol(v.stage.Outputs) {
		addNumbered(o.Outputs, v.outputName(out))
	}
	return v.machine, o
}

// addNumbered adds a symbol to a table, with its number after its name if that is taken.
func addNumbered(table *fst.SymbolTable, name string) {
	for before := table.Len(); int(table.Add(name)) != before; {
		name += fmt.Sprintf("#%d", before+1)
	}
}

// stageNumbers returns how many states, and how many input symbols, come before those of
// each phase when a stage is taken as one machine.
func stageNumbers(stage *fstfile.Stage) (states, symbols []int) {
	states, symbols = []int{0}, []int{0}
	for k := range stage.Phases {
		states = append(states, states[k]+stage.Phases[k].States)
		symbols = append(symbols, symbols[k]+stage.Phases[k].Symbols())
	}
	return states, symbols
}
