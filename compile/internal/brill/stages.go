package brill

import (
	"fmt"
	"math"

	"github.com/fstag/fstag/compile/internal/model"
	"github.com/fstag/fstag/fst"
	"github.com/fstag/fstag/internal/schema"
)

// edit gives a tag to the word just read, and corrects any of those before it.
// Boundary leaves a word as it is.
type edit [maxAge + 1]schema.Tag

// corrector is a chain that never waits: it tags as if the sentence ended at
// each word, and corrects itself as it reads on. Its states thus hold only
// context, and none of the tags that a fixed delay would have to queue.
type corrector struct {
	fst.Phase
	columns []fst.Symbol
	edits   []edit
	// delay is how far back the edits reach.
	delay int
}

func (c *composer) corrector(ch *chain) *corrector {
	type outlooks struct{ ifEnded, written, ifEndsNext fst.Symbol }
	edits, editOf := newNumbering(edit{}), map[outlooks]fst.Symbol{}
	ending := func(s fst.State) fst.Symbol {
		_, out := ch.Step(s, schema.Boundary)
		return out
	}
	p := ch.Phase
	p.Out = make([]fst.Symbol, len(ch.Out))
	for i, to := range ch.Next {
		if i%p.Symbols == schema.Boundary {
			continue
		}
		key := outlooks{ending(fst.State(i / p.Symbols)), ch.Out[i], ending(to)}
		out, ok := editOf[key]
		if !ok {
			out = fst.Symbol(edits.number(c.edit(&ch.outlooks[key.ifEnded], &ch.outlooks[key.written], &ch.outlooks[key.ifEndsNext])))
			editOf[key] = out
		}
		p.Out[i] = out
	}
	result := &corrector{edits: edits.values}
	result.Phase, result.columns = reduce(p, ch.columns)
	for _, e := range result.edits {
		for age, tag := range e {
			if tag != schema.Boundary {
				result.delay = max(result.delay, age)
			}
		}
	}
	return result
}

// edit returns the difference between the tags of a sentence that had ended in
// place of the word read, and those of one that ends just after it.
func (c *composer) edit(ifEnded, written, ifEndsNext *outlook) (e edit) {
	for age, now := range written {
		if c.choices.open(now) {
			now = ifEndsNext[age+1]
		}
		if now != settled && now != ifEnded[age] {
			e[age] = c.choices.sets[now][0]
		}
	}
	return e
}

// stage returns the machine, reading its columns from a tape.
func (c *corrector) stage(name string, tape schema.Tape) model.Stage {
	return model.Stage{
		Name: name, Reads: []model.Read{{Tape: tape}}, Outputs: len(c.edits),
		Step: func(_ int, from model.State, in schema.Symbol) (model.State, schema.Symbol) {
			to, out := c.Step(fst.State(from), fst.Symbol(in))
			return model.State(to), schema.Symbol(out)
		},
	}
}

// ended marks a state of a settling stage that has met its sentence's end.
const ended model.State = math.MaxUint16 + 1

// settle returns the stage that reads the corrector's edits from a tape, and
// writes the last tag that they give each word. It keeps nothing between words.
func (c *corrector) settle(name string, tape schema.Tape, tags int) model.Stage {
	s := model.Stage{Name: name, Outputs: tags}
	for age := range c.delay + 1 {
		s.Reads = append(s.Reads, model.Read{Tape: tape, Offset: age})
	}
	s.Step = func(age int, state model.State, in schema.Symbol) (model.State, schema.Symbol) {
		switch tag := c.edits[in][age]; {
		case in == schema.Boundary:
			state |= ended
		case state < ended && tag != schema.Boundary:
			state = model.State(tag)
		}
		if age == c.delay {
			return 0, schema.Symbol(state &^ ended)
		}
		return state, 0
	}
	return s
}

// lookUp returns a stage that writes a function of one tape's symbol.
func lookUp(name string, tape schema.Tape, outputs int, f func(schema.Symbol) schema.Symbol) model.Stage {
	return model.Stage{
		Name: name, Reads: []model.Read{{Tape: tape}}, Outputs: outputs,
		Step: func(_ int, _ model.State, in schema.Symbol) (model.State, schema.Symbol) { return 0, f(in) },
	}
}

// feed adds phases to a stateless stage that writes tags, so that it reads the
// word's set and spelling too, and writes the column that a corrector takes.
func (a *alphabet) feed(tagger model.Stage, spellingTape schema.Tape, next *corrector) model.Stage {
	// A state of the last phase is its row: the column for each kind of spelling.
	rows, rowOf := newNumbering(""), map[[2]int]model.State{}
	var columns []schema.Cells
	row := func(tag schema.Tag, kinds []int) model.State {
		cells := make([]schema.Symbol, len(kinds))
		for i, kind := range kinds {
			cells[i] = schema.Symbol(next.columns[a.letter(tag, kind)])
		}
		packed := schema.PackCells(cells)
		n := rows.number(string(packed))
		if n > len(columns) {
			columns = append(columns, packed)
		}
		return model.State(n - 1)
	}
	for tag := range a.tags {
		rowOf[[2]int{tag, 0}] = row(schema.Tag(tag), a.kinds[0])
	}
	for set, tags := range a.possible {
		for _, tag := range tags {
			rowOf[[2]int{int(tag), set}] = row(tag, a.kinds[set])
		}
	}
	tagged := len(tagger.Reads)
	return model.Stage{
		Name: tagger.Name, Outputs: next.Symbols,
		Reads: append(tagger.Reads, model.Read{Tape: schema.SetTape}, model.Read{Tape: spellingTape}),
		Step: func(phase int, from model.State, in schema.Symbol) (model.State, schema.Symbol) {
			switch {
			case phase < tagged:
				to, tag := tagger.Step(phase, from, in)
				return to + model.State(tag), 0
			case phase > tagged:
				return 0, schema.Symbol(columns[from].At(a.spellingKind[in]))
			}
			if to, ok := rowOf[[2]int{int(from), a.setKind[in]}]; ok {
				return to, 0
			}
			return rowOf[[2]int{int(from), 0}], 0
		},
	}
}

// ruleRange names a run of rules, counted from 1.
func ruleRange(before, count int) string {
	if count == 1 {
		return fmt.Sprintf("rule %d", before+1)
	}
	return fmt.Sprintf("rules %d to %d", before+1, before+count)
}
