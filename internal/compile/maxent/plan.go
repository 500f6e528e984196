package maxent

import (
	"fmt"
	"slices"

	"github.com/fstag/fstag/internal/compile/model"
	"github.com/fstag/fstag/internal/fst"
	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/fstfile/wordform"
)

// A word's tapes are its set, its centre, its class for each side and, if the model has a
// memory, its kind.
const (
	centreTape fstfile.Tape = iota + 1
	firstSideTape
)

// planner holds what the parts of a plan share.
type planner struct {
	*Model
	plan   *model.Plan
	tables tables
	// sets gives the set of the unknown words in each centre.
	sets  []fstfile.Symbol
	kinds fst.Numbering[kind, fstfile.Symbol]
}

func (p *planner) kindTape() fstfile.Tape { return firstSideTape + fstfile.Tape(len(p.sides)) }

// windowTape is written by the first stage, and holds the state after all the neighbours.
func (p *planner) windowTape() fstfile.Tape { return fstfile.Tape(len(p.plan.Tapes)) }

// Plan implements model.Method.
func (m *Model) Plan(budget int) (*model.Plan, error) {
	t, err := m.tabulate(budget)
	if err != nil {
		return nil, err
	}
	p := planner{Model: m, plan: &model.Plan{Notes: m.describeMemory()}, tables: t}
	p.kinds.Keys = make([]kind, 1) // Symbol 0 is the boundary.
	for letterCase := lowerCase; letterCase <= noCase; letterCase++ {
		p.kinds.Number(kind{letterCase: letterCase})
	}
	if p.listWords(); len(p.plan.Sets) > maxStates {
		return nil, fmt.Errorf("the words have %d different sets of tags, and the limit is %d", len(p.plan.Sets), maxStates)
	}
	p.plan.Tapes = []int{len(p.plan.Sets), len(p.sets)}
	for side := range m.sides {
		p.plan.Tapes = append(p.plan.Tapes, m.window[side].classes)
	}
	if len(m.bits) > 0 {
		p.plan.Tapes = append(p.plan.Tapes, len(p.kinds.Keys))
	}
	if p.planGuesser(); p.plan.Guesser.Clues[fstfile.SuffixTape] > maxStates {
		return nil, fmt.Errorf("the guesser has more than %d classes of endings", maxStates)
	}
	p.plan.Stages = []model.Stage{p.windowStage(), p.tagStage()}
	if m.calibration != nil {
		p.plan.Confidence = []model.Stage{p.confidenceStage()}
	}
	return p.plan, nil
}

// listWords fills in the plan's sets and words.
func (p *planner) listWords() {
	outcomes := p.tables.outcomes()
	// possible returns the tags that the machine can give a centre, and any others
	// that a word of it was seen with. The likeliest come first.
	possible := func(centre fstfile.Symbol, seen []fstfile.Tag) []fstfile.Tag {
		return union(slices.DeleteFunc(p.centres().states[centre].belief.tags(), func(tag fstfile.Tag) bool {
			return !slices.Contains(outcomes[centre], tag) && !slices.Contains(seen, tag)
		}), seen...)
	}
	plan := p.plan
	plan.Sets, plan.Words = [][]fstfile.Tag{nil}, make(map[string]model.Entry, len(p.folds)+len(p.words))
	numbers := map[string]fstfile.Symbol{}
	setOf := func(tags []fstfile.Tag) fstfile.Symbol {
		name := fmt.Sprint(tags)
		if numbers[name] == 0 {
			numbers[name] = fstfile.Symbol(len(plan.Sets))
			plan.Sets = append(plan.Sets, tags)
		}
		return numbers[name]
	}
	p.sets = make([]fstfile.Symbol, len(p.centres().states))
	for centre := 1; centre < len(p.sets); centre++ {
		p.sets[centre] = setOf(possible(fstfile.Symbol(centre), nil))
	}
	for fold, class := range p.folds {
		plan.Words[fold] = model.Entry{Fold: class}
	}
	for _, form := range sortedKeys(p.words) {
		w, e := p.words[form], plan.Words[form]
		e.Symbols[fstfile.SetTape], e.Symbols[centreTape] = p.sets[w.centre], w.centre
		if tags, bound := p.bound[form]; bound {
			e.Symbols[fstfile.SetTape] = setOf(tags)
		} else if seen := p.seen[form]; seen != nil && len(plan.Sets) < maxStates/2 {
			// Half the sets are kept for bound words, which cannot do without theirs.
			e.Symbols[fstfile.SetTape] = setOf(possible(w.centre, seen))
		}
		copy(e.Symbols[firstSideTape:], w.context[:len(p.sides)])
		if len(p.bits) > 0 {
			e.Symbols[p.kindTape()] = p.kinds.Number(p.kindOf(form))
		}
		plan.Words[form] = e
	}
}

// endingClue is what the guesser learns from a word's shape and ending.
type endingClue struct {
	state      fstfile.Symbol
	letterCase letterCase
}

// endingClues returns the clue of each ending, and what the clues stand for. Without a
// memory a clue is just a state. With one it tells the case too, which is the word's kind.
func (p *planner) endingClues() (map[string]fstfile.Symbol, []endingClue) {
	if len(p.bits) == 0 {
		clues := make([]endingClue, len(p.guess[0].states.states))
		for state := range clues {
			clues[state].state = fstfile.Symbol(state)
		}
		return p.endings, clues
	}
	suffixes, clues := make(map[string]fstfile.Symbol, len(p.endings)), fst.Numbering[endingClue, fstfile.Symbol]{Keys: make([]endingClue, 1)}
	for _, key := range sortedKeys(p.endings) {
		suffixes[key] = clues.Number(endingClue{p.endings[key], caseOf(wordform.Shape(key[0]))})
	}
	return suffixes, clues.Keys
}

// planGuesser finds an unknown word's centre, and from that its set and its classes.
func (p *planner) planGuesser() {
	suffixes, clues := p.endingClues()
	g := &p.plan.Guesser
	*g = model.Guesser{Suffixes: suffixes, Prefixes: p.beginnings, Results: make([]fstfile.Tape, len(p.plan.Tapes))}
	g.Clues[fstfile.SuffixTape], g.Clues[fstfile.FoldTape], g.Clues[fstfile.PrefixTape] = len(clues), p.guess[0].classes, p.guess[1].classes
	add := func(tape fstfile.Tape, stage model.Stage) {
		stage.Outputs = p.plan.Tapes[tape]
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
				return model.State(clues[max(in, 1)].state), 0
			case 1:
				return model.State(p.guessStep(0, fstfile.Symbol(from), in)), 0
			}
			return 0, p.guessStep(1, fstfile.Symbol(from), in)
		},
	})
	lookUp := func(name string, tape fstfile.Tape, symbol func(in fstfile.Symbol) fstfile.Symbol) model.Stage {
		return model.LookUp(name, tape, 0, func(in fstfile.Symbol) fstfile.Symbol { return symbol(max(in, 1)) })
	}
	centre := g.Results[centreTape]
	add(fstfile.SetTape, lookUp("set", centre, func(centre fstfile.Symbol) fstfile.Symbol { return p.sets[centre] }))
	for side, offset := range p.sides {
		add(firstSideTape+fstfile.Tape(side), lookUp(fmt.Sprintf("class at %+d", offset), centre,
			func(centre fstfile.Symbol) fstfile.Symbol { return p.guessed[centre][side] }))
	}
	if len(p.bits) > 0 {
		add(p.kindTape(), lookUp("kind", fstfile.SuffixTape,
			func(clue fstfile.Symbol) fstfile.Symbol {
				return p.kinds.Numbers[kind{letterCase: clues[clue].letterCase}]
			}))
	}
}

// windowStage reads a word's centre and its neighbours' classes. It carries
// nothing from word to word, so the runtime can take many words at once.
func (p *planner) windowStage() model.Stage {
	// A state bears one of these flags once it has read the boundary on that side, if it has
	// a farther neighbour still to read there. That one belongs to another sentence.
	const pastLeft, pastRight model.State = 1 << 16, 1 << 17
	stage := model.Stage{Name: "window", Reads: []model.Read{{Tape: centreTape}}, Outputs: len(p.lastRead().states.states)}
	for side, offset := range p.sides {
		stage.Reads = append(stage.Reads, model.Read{Tape: firstSideTape + fstfile.Tape(side), Offset: offset})
	}
	stage.Step = func(phase int, from model.State, in fstfile.Symbol) (model.State, fstfile.Symbol) {
		if phase == 0 {
			return model.State(in), 0
		}
		side, past := phase-1, pastRight
		if p.sides[side] < 0 {
			past = pastLeft
		}
		if from&past != 0 {
			in = fstfile.Boundary
		}
		to := p.tables[side][fstfile.Symbol(from)][in]
		if phase == len(p.sides) {
			return 0, to
		}
		flags := from & (pastLeft | pastRight) &^ past
		if in == fstfile.Boundary && slices.Contains(p.sides, 2*p.sides[side]) {
			flags |= past
		}
		return model.State(to) | flags, 0
	}
	return stage
}

// tagStage chooses each tag. Its state between words is the history. If the model has a
// memory, a second phase reads the word's kind to bring that up to date.
func (p *planner) tagStage() model.Stage {
	choices := p.tables[len(p.sides)]
	stage := model.Stage{Name: "tag", Reads: []model.Read{{Tape: p.windowTape()}}, Outputs: p.tags.Len()}
	if len(p.bits) == 0 {
		stage.Step = func(_ int, from model.State, in fstfile.Symbol) (model.State, fstfile.Symbol) {
			tag := choices[in][from]
			return model.State(p.tagClass[tag]), tag
		}
		return stage
	}
	stage.Reads = append(stage.Reads, model.Read{Tape: p.kindTape()})
	// Between the phases, the state is the history's column and then the tag.
	const tagBits = 16
	stage.Step = func(phase int, from model.State, in fstfile.Symbol) (model.State, fstfile.Symbol) {
		if phase == 0 {
			h := p.historyAt(int(from))
			// Of the previous tag, the memory asks only whether there was one.
			h.class = min(h.class, 1)
			return model.State(p.column(h))<<tagBits | model.State(choices[in][from]), 0
		}
		tag := fstfile.Tag(from)
		return model.State(p.column(p.advance(p.historyAt(int(from>>tagBits)), tag, p.kinds.Keys[in]))), fstfile.Symbol(tag)
	}
	return stage
}
