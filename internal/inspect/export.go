package inspect

import (
	"errors"
	"fmt"
	"io"
	"iter"
	"slices"

	"github.com/fstag/fstag/internal/fst"
	"github.com/fstag/fstag/internal/run/engine"
	"github.com/fstag/fstag/runtime"
)

// ExportOptions are the settings of Export.
type ExportOptions struct {
	Selection
	// NameInputs and NameOutputs put the symbols' names in the text, in place of their
	// numbers. fstcompile then needs that side's table.
	NameInputs, NameOutputs bool
	// Sentence, if it is not empty, replaces a stage by an acceptor of just the symbols
	// that the stage reads for this text. Composed with the stage, it yields the output.
	Sentence string
}

// Check reports settings that are wrong for any tagger.
func (o ExportOptions) Check() error {
	if err := o.Selection.Check(); err != nil {
		return err
	}
	if o.part() == Overview {
		return errors.New("`Part` overview is only a picture; use tagger, columns, rules, lexicon, tokenizer, segmenter, joiner or clitics")
	}
	if o.Sentence != "" && o.part() != Tagger {
		return errors.New("`Sentence` applies only to `Part` tagger")
	}
	return nil
}

// Export writes one automaton as AT&T text, and returns the tables of its input and
// output symbols. A stage is a transducer in which every state is final. The other parts
// are acceptors, where one last symbol gives a word's tags or a token's class.
func Export(w io.Writer, tagger *runtime.Tagger, o ExportOptions) (inputs, outputs *fst.SymbolTable, err error) {
	if err := o.Check(); err != nil {
		return nil, nil, err
	}
	text, _ := newSample(tagger, "") // Only a given text can be at fault.
	a, err := o.open(text)
	if err != nil {
		return nil, nil, err
	}
	machine, att := a.export()
	if o.Sentence != "" {
		if machine, err = o.sentenceInput(tagger); err != nil {
			return nil, nil, err
		}
		att.Outputs, att.Acceptor = att.Inputs, true
	}
	inputs, outputs = att.Inputs, att.Outputs
	if !o.NameInputs {
		att.Inputs = nil
	}
	if !o.NameOutputs {
		att.Outputs = nil
	}
	return inputs, outputs, fst.WriteATT(w, machine, att)
}

// sentenceInput returns the acceptor of what the selected stage reads for the text.
func (o ExportOptions) sentenceInput(tagger *runtime.Tagger) (fst.Machine, error) {
	t := (*engine.Tagger)(tagger)
	text, err := sentences(tagger, o.Sentence)
	if err != nil {
		return nil, err
	}
	stage, err := o.index(len(t.File().Stages))
	if err != nil {
		return nil, err
	}
	var words []engine.Word
	for _, sentence := range text {
		words = append(append(words, each(sentence, t.Look)...), engine.Word{})
	}
	_, before := stageNumbers(&t.File().Stages[stage])
	steps := t.TraceWords(words[:len(words)-1]).Steps[stage]
	chain := &arcLists{arcs: make([][]fst.Arc, len(steps)+1), final: fst.State(len(steps))}
	for i, step := range steps {
		chain.arcs[i] = []fst.Arc{{In: fst.Symbol(before[step.Phase] + int(step.In)), To: fst.State(i + 1)}}
	}
	return chain, nil
}

// everyState, as the final state of arcLists, makes them all final.
const everyState = fst.Dead

// arcLists is a sparse machine with one final state.
type arcLists struct {
	arcs  [][]fst.Arc
	final fst.State
}

// Arcs implements fst.Machine.
func (m *arcLists) Arcs(s fst.State) iter.Seq[fst.Arc] { return slices.Values(m.arcs[s]) }

// Label implements fst.Machine.
func (m *arcLists) Label(s fst.State) fst.Label {
	if s == m.final || m.final == everyState {
		return fst.Accept
	}
	return fst.Reject
}

// reachable numbers the states of m breadth first.
func reachable(m fst.Machine) *fst.Numbering[fst.State, fst.State] {
	states := fst.NewNumbering[fst.State](fst.State(0))
	for i := 0; i < len(states.Keys); i++ {
		for arc := range m.Arcs(states.Keys[i]) {
			states.Number(arc.To)
		}
	}
	return states
}

// withLabelArcs turns each label of m into one more arc, to a new final state, since AT&T
// text has no labels. symbolOf renumbers the inputs, and names gains the labels' symbols.
func withLabelArcs(m fst.Machine, symbolOf func(fst.Symbol) fst.Symbol, names *fst.SymbolTable, labelName func(fst.Label) string) (fst.Machine, fst.ATTOptions) {
	states := reachable(m)
	result := &arcLists{make([][]fst.Arc, len(states.Keys)+1), fst.State(len(states.Keys))}
	for i, s := range states.Keys {
		for arc := range m.Arcs(s) {
			result.arcs[i] = append(result.arcs[i], fst.Arc{In: symbolOf(arc.In), To: states.Number(arc.To)})
		}
		slices.SortFunc(result.arcs[i], func(a, b fst.Arc) int { return int(a.In - b.In) })
	}
	symbols := map[fst.Label]fst.Symbol{}
	for i, s := range states.Keys {
		label := m.Label(s)
		if label == fst.Reject {
			continue
		}
		if _, named := symbols[label]; !named {
			symbols[label] = fst.Symbol(names.Len())
			addNumbered(names, labelName(label))
		}
		result.arcs[i] = append(result.arcs[i], fst.Arc{In: symbols[label], To: result.final})
	}
	return result, fst.ATTOptions{Inputs: names, Outputs: names, Acceptor: true}
}

// addNumbered adds a symbol to a table, with its number after its name if that is taken.
func addNumbered(table *fst.SymbolTable, name string) {
	for before := table.Len(); int(table.Add(name)) != before; {
		name += fmt.Sprintf("#%d", before+1)
	}
}

func symbolTable(names []string) *fst.SymbolTable {
	table := fst.NewSymbolTable()
	for _, name := range names {
		addNumbered(table, name)
	}
	return table
}
