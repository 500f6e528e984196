package inspect

import (
	"fmt"
	"slices"

	"github.com/fstag/fstag/internal/fst"
)

// beliefTable has a row for each word: its belief as each neighbour is read, and its tag.
func (d *sentenceDrawing) beliefTable() {
	var rows [][]cell
	for i := d.first; i < d.end; i++ {
		word := d.words[i]
		beliefs := d.sample.generator().beliefs(d.tokens, i, word.Proposed)
		known := beliefs[0].Tags
		row := []cell{wordCell(word.Text), stateCell(beliefLabel(known))}
		for _, b := range beliefs[1:] {
			row = append(row, arrowCell(fmt.Sprintf("%s (%+d)", b.neighbour(), b.Offset), moved(known, b.Tags)), stateCell(beliefLabel(b.Tags)))
			known = b.Tags
		}
		last := arrowCell("", false)
		if word.Tag != word.Proposed {
			last = arrowCell(wrap(fmt.Sprintf("not %s:\n%s", tagName(word.Proposed), few(word.Overruled, maxEdgeNames)), labelWidth, 6), true)
		} else if moved(known, []TagShare{{word.Proposed, 1}}) {
			last = arrowCell("the rest", true)
		}
		rows = append(rows, append(row, last, resultCell(tagLabel(word.Tag))))
	}
	d.table("The belief in each word alone, and how each neighbour moves it", rows)
}

// stageTable is the path through a stage, with a row for each word.
func (d *sentenceDrawing) stageTable(v *stageView) {
	f := d.sample.tagger.File()
	states, _ := stageNumbers(v.stage)
	// A round is the steps in which the stage decides on one word.
	rounds := slices.Collect(slices.Chunk(d.trace.Steps[v.index], len(v.stage.Phases)))[1+v.stage.Delay:]
	var rows [][]cell
	for n, steps := range rounds[d.first:d.end] {
		row := []cell{wordCell(d.words[d.first+n].Text)}
		for k, step := range steps {
			read := passage{tokens: d.tokens}.token(step.Position + v.stage.Phases[k].Offset)
			row = append(row, stateCell(v.stateName(fst.State(states[k]+int(step.From)), nil)), arrowCell(clip(wordName(f, read.text), labelWidth), false))
		}
		rows = append(rows, append(row, resultCell(v.outputName(fst.Symbol(steps[len(steps)-1].Out)))))
	}
	d.table("Path. "+stageTitle(f, v.index), rows)
}
