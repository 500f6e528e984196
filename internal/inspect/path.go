package inspect

import (
	"fmt"
	"slices"
	"strings"

	"github.com/fstag/fstag/internal/fst"
)

// beliefTable has a row for each word: its belief as each neighbour is read, and its tag.
func (d *sentenceDrawing) beliefTable() {
	order := neighbourOrder(d.sample.tagger.File())
	rows := [][]cell{{blankCell, noteCell("alone", 1)}}
	for _, offset := range order[1:] {
		rows[0] = append(rows[0], noteCell("with "+side(offset), 2))
	}
	rows[0] = append(rows[0], noteCell("in the end", 2))
	for i := d.first; i < d.end; i++ {
		word := d.words[i]
		beliefs := settled(d.sample.generator().beliefs(d.tokens, i), word.Proposed)
		known := beliefs[0].Tags
		row := append([]cell{wordCell(word.Text), stateCell(beliefLabel(known))}, slices.Repeat([]cell{blankCell}, 2*len(order)-2)...)
		for _, b := range beliefs[1:] {
			column := 2 * slices.Index(order, b.Offset)
			row[column], row[column+1] = arrowCell(b.neighbour(), moved(known, b.Tags)), stateCell(beliefLabel(b.Tags))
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
	// A neighbour that no word waits for needs no column.
	for column := 2*len(order) - 2; column > 0; column -= 2 {
		if !slices.ContainsFunc(rows[1:], func(row []cell) bool { return row[column] != blankCell }) {
			rows[0] = slices.Delete(rows[0], column/2+1, column/2+2)
			for i := 1; i < len(rows); i++ {
				rows[i] = slices.Delete(rows[i], column, column+2)
			}
		}
	}
	d.table("How each neighbour moves the belief", rows)
}

// stageTable is the path through a stage, with a row for each word. The
// sample may never reach those states, so each is named by the belief in the words read.
func (d *sentenceDrawing) stageTable(v *stageView) {
	f := d.sample.tagger.File()
	states, _ := stageNumbers(v.stage)
	rows := [][]cell{{blankCell, blankCell}}
	for _, p := range v.stage.Phases {
		rows[0] = append(rows[0], noteCell("reads "+side(p.Offset+v.stage.Delay), 2))
	}
	// A round is the steps in which the stage decides on one word.
	rounds := slices.Collect(slices.Chunk(d.trace.Steps[v.index], len(v.stage.Phases)))[1+v.stage.Delay:]
	for n, steps := range rounds[d.first:d.end] {
		i := d.first + n
		first := fmt.Sprintf("%s\n#%d", v.memories.name(fst.State(steps[0].From)), steps[0].From)
		row := []cell{wordCell(d.words[i].Text), stateCell(strings.TrimSpace(first))}
		for k, step := range steps {
			belief := beliefLabel(d.sample.generator().believe(d.tokens, i, append(offsetsRead(f, v.index, k+1), 0)))
			state := resultCell(belief)
			if k < len(steps)-1 {
				state = stateCell(fmt.Sprintf("%s\n#%d", belief, states[k+1]+int(step.To)))
			} else if v.writesTags {
				state = resultCell(v.outputName(fst.Symbol(step.Out)))
			}
			read := passage{tokens: d.tokens}.token(step.Position + v.stage.Phases[k].Offset)
			row = append(row, arrowCell(clip(wordName(f, read.text), labelWidth), false), state)
		}
		rows = append(rows, row)
	}
	d.table("Path. "+stageTitle(f, v.index), rows)
}
