package maxent

import (
	"context"
	"fmt"
	"slices"
	"sync"

	"github.com/fstag/fstag/internal/compile/model"
	"github.com/fstag/fstag/internal/fstfile"
)

// Options steer Train.
type Options struct {
	// Size, from MinSize to MaxSize, trades the size of the machine for
	// accuracy. Each step about doubles its tables.
	Size int
}

// The range of Options.Size.
const (
	MinSize     = 1
	DefaultSize = 5
	MaxSize     = 8
)

// Check reports a setting that is out of range.
func (o Options) Check() error {
	if o.Size < MinSize || o.Size > MaxSize {
		return fmt.Errorf("`Maxent.Size` is %d, and must be from %d to %d", o.Size, MinSize, MaxSize)
	}
	return nil
}

// maxStates is the most that a tape's symbols or a phase's states can number.
const maxStates = 1 << 16

// trainer holds what the steps of training hand on.
type trainer struct {
	*sample
	ctx      context.Context
	budget   budget
	progress func(task string, done, total int)
	groups   *groups
	// neighbours has a context for each side that is read, and previous is that of the tag before.
	neighbours []*neighbourhood
	previous   *neighbourhood
	bits       []bit
	// firstBitFeature starts the block of features that bitFeature numbers.
	firstBitFeature feature
	// firstTeacherFeature starts a block with one for each group, which only labelled text has. They
	// take up the teacher's bias and that of its text, and leave the model with the corpus's.
	firstTeacherFeature feature
	// fitted has the mean weights of runs.
	fitted *regression
	runs   [runs]*regression
	model  *Model
}

// Train fits a model to a tagged corpus.
func Train(in model.Input, o Options) (*Model, error) {
	if err := o.Check(); err != nil {
		return nil, err
	}
	s, err := newSample(in, scaleOf(o.Size))
	if err != nil {
		return nil, err
	}
	t := &trainer{sample: s, ctx: in.Context, budget: budget{scaleOf(o.Size), s.tags.Len(), len(s.places)}, progress: in.Progress}
	t.sides = t.budget.sides()
	for _, step := range []func(){t.classify, t.learnMemory, t.fitWeights, t.round, t.calibrate} {
		if step(); t.ctx.Err() != nil {
			return nil, t.ctx.Err()
		}
	}
	if in.Private != nil {
		t.model.forget(in.Private)
	}
	return t.model, nil
}

// contexts returns all that the window reads, in order.
func (t *trainer) contexts() []*neighbourhood { return append(slices.Clip(t.neighbours), t.previous) }

// classify sorts words into groups and classes, by a quick first fit.
func (t *trainer) classify() {
	rough, _ := t.fit("sorting words", roughPasses, t.plainExample, func(int, int) bool { return false })
	t.neighbours = make([]*neighbourhood, len(t.sides))
	var work sync.WaitGroup
	for side := range t.sides {
		work.Go(func() { t.neighbours[side] = newNeighbourhood(t.sample, rough, side, t.budget.classes(t.sides[side])) })
	}
	t.previous = newNeighbourhood(t.sample, rough, tagSide, max(t.budget.of(tagClasses), smallTagset+1))
	work.Wait()
	t.groups = newGroups(t.sample, t.budget.of(groupsOfKind))
	t.firstTeacherFeature = t.names.unnamed(len(t.groups.names))
	for _, c := range t.contexts() {
		c.byClass = t.names.unnamed(len(t.groups.names) * c.classes())
		c.byCoarse = t.names.unnamed(len(t.groups.names) * c.classes())
	}
}

// learnMemory finds the bits of the memory, from the errors that a model without them makes
// on held-out text. The tags that this model gives then stand as the history of each word, so
// that the final one learns how far to trust its own earlier choices.
func (t *trainer) learnMemory() {
	if t.budget.bits() == 0 {
		return
	}
	runOf := func(i int) int { return int(t.text[t.places[i]].block) % runs }
	_, halves := t.fit("finding what to remember", memoryPasses, t.example, func(run, i int) bool { return runOf(i) == run })
	var e example
	t.bits = learnBits(t.ctx, t.sample, t.budget.bits(), func(i int) []float32 {
		t.example(i, &e)
		p := halves[runOf(i)].predict(e.features, e.allowed)
		t.text[t.places[i]].given = fstfile.Tag(slices.Index(p, slices.Max(p)))
		return p
	})
	if len(t.bits) == 0 {
		// A fourth neighbour is then the better use of the room.
		t.sides = fourSides
		t.classify()
	}
	for place := 1; place < len(t.text); place++ {
		t.text[place].memory = remember(t.bits, t.text[place-1].memory, t.eventAt(place-1))
	}
	t.firstBitFeature = t.names.unnamed(len(t.bits) * len(t.groups.names) * (t.previous.classes() + 1))
}

// bitFeature returns the feature for a bit that is set, a group, and a class of the previous
// tag. The class after the last stands for any.
func (t *trainer) bitFeature(bit int, g group, class int) feature {
	return t.firstBitFeature + feature((bit*len(t.groups.names)+int(g))*(t.previous.classes()+1)+class)
}

// fitWeights fits the final weights. Each run leaves out a little text, to calibrate on.
func (t *trainer) fitWeights() {
	t.fitted, t.runs = t.fit("fitting", t.budget.passes(), t.example, func(run, i int) bool { return t.heldOutOf(run, t.places[i]) })
	t.names.closed = true
}

// plainExample describes a word, each of its neighbours and the previous tag, one by one.
func (t *trainer) plainExample(i int, e *example) {
	place := t.places[i]
	t.text[place].begin(e)
	for side := range t.sides {
		e.features = t.beside(place, side).appendContext(e.features, side)
	}
	e.features = t.beside(place, tagSide).appendContext(e.features, tagSide)
}

// example also pairs the word's group with each neighbour's class, and with the memory.
func (t *trainer) example(i int, e *example) {
	t.plainExample(i, e)
	place := t.places[i]
	word, previous := &t.text[place], t.beside(place, tagSide)
	groups := lineage(t.groups.family, word.group)
	for _, g := range groups {
		if word.labelled {
			e.features = append(e.features, t.firstTeacherFeature+feature(g))
		}
		for _, c := range t.neighbours {
			e.features = c.appendPairs(e.features, g, t.beside(place, c.side).class[c.side])
		}
		e.features = t.previous.appendPairs(e.features, g, previous.class[tagSide])
	}
	for b := range t.bits {
		if !word.memory.has(b) {
			continue
		}
		for _, g := range groups {
			e.features = append(e.features, t.bitFeature(b, g, t.previous.classes()))
			// The narrower groups have too few words to cross with the previous tag too.
			if t.groups.family[g] == g {
				e.features = append(e.features, t.bitFeature(b, g, int(previous.class[tagSide])))
			}
		}
	}
}
