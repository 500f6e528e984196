package engine

import (
	"math"
	"slices"
	"strings"

	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/fstfile/sections"
	"github.com/fstag/fstag/internal/run/wordtable"
)

// output runs one of a file's further outputs for one worker.
type output struct {
	*fstfile.Output
	machine machine
	// symbols holds, for each of the output's own tapes, the words' symbols by ID. They are apart from
	// the word table, so that a run for tags alone never loads them. A word that has yet to be
	// looked up has Boundary on the first.
	symbols  [][]uint16
	newWords newWords
}

func newOutputs(f *fstfile.Tagger) (outputs []output) {
	for i := range f.Outputs {
		o := &f.Outputs[i]
		outputs = append(outputs, output{
			Output: o, machine: machine{wordTapes: o.Lexicon.Tapes + 1, tables: o.Stages},
			symbols: make([][]uint16, o.Lexicon.Tapes), newWords: newWords{lexicon: &o.Lexicon, guesser: &o.Guesser},
		})
	}
	return outputs
}

// tagColumns returns the XPOS and the features of each tag, where the tags hold those.
func tagColumns(f *sections.File) (xpos, feats []string) {
	switch f.TagColumn() {
	case fstfile.XPOSColumn:
		xpos = f.Tags
	case sections.JointColumn:
		for _, tag := range f.Tags {
			_, rest, _ := strings.Cut(tag, "|")
			feats = append(feats, rest)
		}
	}
	return xpos, feats
}

// fillOutputs runs the further outputs over a batch that has its final tags.
func (w *Worker) fillOutputs(ids []ID) {
	tags := cellsAs[fstfile.Symbol](w.columns.Tags)
	if xpos, feats := w.tagger.tagColumns(); xpos != nil {
		w.columns.XPOS = Labels{tags, xpos}
	} else if feats != nil {
		w.columns.Feats = Labels{tags, feats}
	}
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
	m, n := &o.machine, &o.newWords
	m.reserve(len(ids))
	for tape, byID := range o.symbols {
		byID = append(byID, make([]uint16, len(w.Table.Entries)-len(byID))...)
		cells := m.tape(tape)[margin:][:len(ids)]
		for i, id := range ids {
			cells[i] = byID[id]
		}
		o.symbols[tape] = byID
	}
	n.positions = wordtable.AppendLacking(n.positions[:0], cellsAs[wordtable.Flags](m.tape(0)[margin:][:len(ids)]), math.MaxUint16)
	n.positions = slices.DeleteFunc(n.positions, func(i uint32) bool { return ids[i] == Boundary })
	for positions := range slices.Chunk(n.positions, maxTogether) {
		w.lookUpForOutput(o, ids, positions)
	}
	copy(cellsAs[fstfile.Tag](m.tape(o.Lexicon.Tapes)[margin:]), w.columns.Tags)
	m.endWords(len(ids))
}

// lookUpForOutput finds an output's symbols for the words at some positions of a batch.
func (w *Worker) lookUpForOutput(o *output, ids []ID, positions []uint32) {
	keep := func(id ID, word fstfile.Word) {
		for tape, byID := range o.symbols {
			byID[id] = uint16(word.Symbols[tape])
		}
	}
	n, lexicon := &o.newWords, &w.tagger.file.Lexicon
	n.reset()
	for _, i := range positions {
		if id := ids[i]; !n.add(w.Table, id) {
			w.form = lexicon.AppendForm(w.form[:0], w.Table.Text(id))
			keep(id, fstfile.LookUp(&o.Lexicon, &o.Guesser, lexicon.Key(w.form)))
		}
	}
	n.finish(w.Table)
	for i, id := range n.ids {
		keep(id, n.words[i])
	}
	for tape, byID := range o.symbols {
		for _, i := range positions {
			o.machine.tape(tape)[margin+i] = byID[ids[i]]
		}
	}
}
