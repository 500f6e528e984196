package engine

import (
	"slices"

	"github.com/fstag/fstag/internal/fstfile"
)

// output runs one of a file's further outputs for one worker.
type output struct {
	*fstfile.Output
	machine machine
	// symbols holds the output's own symbols by ID, apart from the word table, so that a run
	// for tags alone never loads them. They are all Boundary until the word is looked up.
	symbols []fstfile.Symbols
}

func newOutputs(f *fstfile.Tagger) (outputs []output) {
	for i := range f.Outputs {
		o := &f.Outputs[i]
		outputs = append(outputs, output{Output: o, machine: machine{wordTapes: o.Lexicon.Tapes + 1, tables: o.Stages}})
	}
	return outputs
}

// fillOutputs runs the further outputs over a batch that has its final tags.
func (w *Worker) fillOutputs(ids []ID) {
	for i := range w.outputs {
		o := &w.outputs[i]
		w.loadOutput(o, ids)
		symbols := cellsAs[fstfile.Symbol](o.machine.run(ids, 0, len(o.Stages)))
		for _, column := range o.Columns {
			switch column.Name {
			case fstfile.XPOSColumn:
				w.columns.XPOS = Labels{symbols, column.Values}
			case fstfile.FeatsColumn:
				w.columns.Feats = Labels{symbols, column.Values}
			}
		}
	}
}

// loadOutput copies to an output's tapes its symbols for each word, and then the tags.
func (w *Worker) loadOutput(o *output, ids []ID) {
	if more := len(w.Table.Entries) - len(o.symbols); more > 0 {
		o.symbols = append(o.symbols, slices.Repeat([]fstfile.Symbols{{}}, more)...)
	}
	m, lexicon := &o.machine, &w.tagger.file.Lexicon
	m.reserve(len(ids))
	for i, id := range ids {
		symbols := &o.symbols[id]
		if symbols[fstfile.SetTape] == fstfile.Boundary && id != Boundary {
			w.form = lexicon.AppendForm(w.form[:0], w.Table.Text(id))
			*symbols = fstfile.LookUp(&o.Lexicon, &o.Guesser, lexicon.Key(w.form)).Symbols
		}
		for tape, symbol := range symbols[:o.Lexicon.Tapes] {
			m.cells[tape*m.tapeLength+margin+i] = uint16(symbol)
		}
	}
	copy(cellsAs[fstfile.Tag](m.tape(o.Lexicon.Tapes)[margin:]), w.columns.Tags)
	m.endWords(len(ids))
}
