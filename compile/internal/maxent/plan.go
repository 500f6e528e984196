package maxent

import (
	"fmt"
	"slices"

	"github.com/fstag/fstag/compile/internal/model"
	"github.com/fstag/fstag/internal/fstfile"
)

// The tapes of a word, after its set.
const (
	centreTape fstfile.Tape = iota + 1
	firstSideTape
	// windowTape is written by the first stage: the state after the window.
	windowTape = firstSideTape + fstfile.Tape(len(sides))
)

// Plan implements model.Method.
func (m *Model) Plan(budget int) (*model.Plan, error) {
	t, err := m.tabulate(budget)
	if err != nil {
		return nil, err
	}
	outcomes := t.outcomes()
	// possible returns the tags that the machine can give a centre, and any others
	// that a word of it was seen with. The likeliest come first.
	possible := func(centre fstfile.Symbol, seen []fstfile.Tag) []fstfile.Tag {
		return union(slices.DeleteFunc(m.centres().states[centre].belief.tags(), func(tag fstfile.Tag) bool {
			return !slices.Contains(outcomes[centre], tag) && !slices.Contains(seen, tag)
		}), seen...)
	}
	p := &model.Plan{Sets: [][]fstfile.Tag{nil}, Words: make(map[string]model.Entry, len(m.folds)+len(m.words))}
	numbers := map[string]fstfile.Symbol{}
	setOf := func(tags []fstfile.Tag) fstfile.Symbol {
		name := fmt.Sprint(tags)
		if numbers[name] == 0 {
			numbers[name] = fstfile.Symbol(len(p.Sets))
			p.Sets = append(p.Sets, tags)
		}
		return numbers[name]
	}
	sets := make([]fstfile.Symbol, len(m.centres().states))
	for centre := 1; centre < len(sets); centre++ {
		sets[centre] = setOf(possible(fstfile.Symbol(centre), nil))
	}
	for fold, class := range m.folds {
		p.Words[fold] = model.Entry{Fold: class}
	}
	for _, form := range sortedKeys(m.words) {
		w, e := m.words[form], p.Words[form]
		e.Symbols[fstfile.SetTape], e.Symbols[centreTape] = sets[w.centre], w.centre
		if tags, bound := m.bound[form]; bound {
			e.Symbols[fstfile.SetTape] = setOf(tags)
		} else if seen := m.seen[form]; seen != nil && len(p.Sets) < maxStates/2 {
			// Half the sets are kept for bound words, which cannot do without theirs.
			e.Symbols[fstfile.SetTape] = setOf(possible(w.centre, seen))
		}
		copy(e.Symbols[firstSideTape:], w.context[:])
		p.Words[form] = e
	}
	if len(p.Sets) > maxStates {
		return nil, fmt.Errorf("the words have %d different sets of tags, and the limit is %d", len(p.Sets), maxStates)
	}
	p.Tapes = []int{len(p.Sets), len(sets)}
	for side := range sides {
		p.Tapes = append(p.Tapes, m.window[side].classes)
	}
	p.Guesser = m.guesser(sets, p.Tapes)
	p.Stages = []model.Stage{m.windowStage(t), m.tagStage(t)}
	return p, nil
}

// guesser finds an unknown word's centre, and from that its other symbols.
func (m *Model) guesser(sets []fstfile.Symbol, tapes []int) model.Guesser {
	g := model.Guesser{Suffixes: m.endings, Prefixes: m.beginnings, Results: make([]fstfile.Tape, len(tapes))}
	g.Clues[fstfile.SuffixTape] = len(m.guess[0].states.states)
	g.Clues[fstfile.FoldTape], g.Clues[fstfile.PrefixTape] = m.guess[0].classes, m.guess[1].classes
	add := func(tape fstfile.Tape, stage model.Stage) {
		stage.Outputs = tapes[tape]
		g.Results[tape] = fstfile.ClueTapes + fstfile.Tape(len(g.Stages))
		g.Stages = append(g.Stages, stage)
	}
	add(centreTape, model.Stage{
		Name:  "centre",
		Reads: []model.Read{{Tape: fstfile.SuffixTape}, {Tape: fstfile.FoldTape}, {Tape: fstfile.PrefixTape}},
		Step: func(phase int, from model.State, in fstfile.Symbol) (model.State, fstfile.Symbol) {
			switch phase {
			case 0:
				// Every shape has an ending, so clue 0 never comes.
				return model.State(max(in, 1)), 0
			case 1:
				return model.State(m.guessStep(0, fstfile.Symbol(from), in)), 0
			}
			return 0, m.guessStep(1, fstfile.Symbol(from), in)
		},
	})
	byCentre := func(name string, symbol func(centre fstfile.Symbol) fstfile.Symbol) model.Stage {
		return model.Stage{
			Name:  name,
			Reads: []model.Read{{Tape: g.Results[centreTape]}},
			Step: func(_ int, _ model.State, centre fstfile.Symbol) (model.State, fstfile.Symbol) {
				return 0, symbol(max(centre, 1))
			},
		}
	}
	add(fstfile.SetTape, byCentre("set", func(centre fstfile.Symbol) fstfile.Symbol { return sets[centre] }))
	for side, offset := range sides {
		add(firstSideTape+fstfile.Tape(side), byCentre(fmt.Sprintf("class at %+d", offset),
			func(centre fstfile.Symbol) fstfile.Symbol { return m.guessed[centre][side] }))
	}
	return g
}

// windowStage reads a word's centre and its neighbours' classes. It carries
// nothing from word to word, so the runtime can take many words at once.
func (m *Model) windowStage(t *tables) model.Stage {
	// pastEnd marks a state whose next read lies beyond a boundary.
	const pastEnd model.State = 1 << 16
	stage := model.Stage{Name: "window", Reads: []model.Read{{Tape: centreTape}}, Outputs: len(m.window[len(sides)].states.states)}
	for side, offset := range sides {
		stage.Reads = append(stage.Reads, model.Read{Tape: firstSideTape + fstfile.Tape(side), Offset: offset})
	}
	stage.Step = func(phase int, from model.State, in fstfile.Symbol) (model.State, fstfile.Symbol) {
		if phase == 0 {
			return model.State(in), 0
		}
		side := phase - 1
		if from&pastEnd != 0 {
			in = fstfile.Boundary
		}
		to := t[side][fstfile.Symbol(from)][in]
		switch {
		case phase == len(sides):
			return 0, to
		case in == fstfile.Boundary && sides[side+1] == 2*sides[side]:
			return model.State(to) | pastEnd, 0
		}
		return model.State(to), 0
	}
	return stage
}

// tagStage remembers the class of the last tag, and chooses the next.
func (m *Model) tagStage(t *tables) model.Stage {
	return model.Stage{
		Name:    "tag",
		Reads:   []model.Read{{Tape: windowTape}},
		Outputs: m.tags.Len(),
		Step: func(_ int, from model.State, in fstfile.Symbol) (model.State, fstfile.Symbol) {
			tag := t[tagSide][in][from]
			return model.State(m.tagClass[tag]), tag
		},
	}
}
