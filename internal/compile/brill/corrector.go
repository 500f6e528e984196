package brill

import (
	"github.com/fstag/fstag/internal/compile/model"
	"github.com/fstag/fstag/internal/fst"
	"github.com/fstag/fstag/internal/fstfile"
)

// edit gives a tag to the word just read, and corrects any of those before it.
// Boundary leaves a word as it is.
type edit [maxAge + 1]fstfile.Tag

// corrector is a chain that never waits: it tags as if the sentence ended at
// each word, and corrects itself as it reads on. Its states thus hold only
// context, and none of the tags that a fixed delay would have to queue.
type corrector struct {
	fst.Phase
	columns []fst.Symbol
	edits   []edit
	// delay is how far back the edits reach.
	delay int
	rules int
}

func (c *composer) corrector(ch *chain) *corrector {
	type outlooks struct{ ifEnded, written, ifEndsNext fst.Symbol }
	edits, editOf := fst.NewNumbering[int](edit{}), map[outlooks]fst.Symbol{}
	ending := func(s fst.State) fst.Symbol {
		_, out := ch.Step(s, fstfile.Boundary)
		return out
	}
	p := ch.Phase
	p.Out = make([]fst.Symbol, len(ch.Out))
	for i, to := range ch.Next {
		if i%p.Symbols == fstfile.Boundary {
			continue
		}
		key := outlooks{ending(fst.State(i / p.Symbols)), ch.Out[i], ending(to)}
		out, ok := editOf[key]
		if !ok {
			out = fst.Symbol(edits.Number(c.edit(&ch.outlooks[key.ifEnded], &ch.outlooks[key.written], &ch.outlooks[key.ifEndsNext])))
			editOf[key] = out
		}
		p.Out[i] = out
	}
	result := &corrector{edits: edits.Keys, rules: ch.rules}
	result.Phase, result.columns = reduce(p, ch.columns)
	for _, e := range result.edits {
		for age, tag := range e {
			if tag != fstfile.Boundary {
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
func (c *corrector) stage(name string, tape fstfile.Tape) model.Stage {
	return model.Stage{
		Name: name, Reads: []model.Read{{Tape: tape}}, Outputs: len(c.edits),
		Step: func(_ int, from model.State, in fstfile.Symbol) (model.State, fstfile.Symbol) {
			to, out := c.Step(fst.State(from), fst.Symbol(in))
			return model.State(to), fstfile.Symbol(out)
		},
	}
}

// settle returns the stage that reads the corrector's edits from a tape, and
// writes the last tag that they give each word. It reads the latest edit first,
// and keeps nothing between words.
func (c *corrector) settle(name string, tape fstfile.Tape, tags int) model.Stage {
	s := model.Stage{Name: name, Outputs: tags}
	for age := c.delay; age >= 0; age-- {
		s.Reads = append(s.Reads, model.Read{Tape: tape, Offset: age})
	}
	s.Step = func(phase int, tag model.State, in fstfile.Symbol) (model.State, fstfile.Symbol) {
		// Whatever was read beyond a boundary belongs to another sentence.
		if tag == fstfile.Boundary || in == fstfile.Boundary {
			tag = model.State(c.edits[in][c.delay-phase])
		}
		if phase == c.delay {
			return 0, fstfile.Symbol(tag)
		}
		return tag, 0
	}
	return s
}
