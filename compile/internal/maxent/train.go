package maxent

import (
	"sync"

	"github.com/fstag/fstag/compile/internal/model"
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
func (o Options) Check() error { return between("--size", o.Size, MinSize, MaxSize+1) }

// maxStates is the most that a tape's symbols or a phase's states can number.
const maxStates = 1 << 16

// trainer holds what the steps of training hand on.
type trainer struct {
	*sample
	budget   budget
	progress func(task string, done, total int)
	groups   *groups
	contexts [tagSide + 1]*context
	fitted   *regression
	model    *Model
}

// Train fits a model to a tagged corpus.
func Train(in model.Input, o Options) (*Model, error) {
	if err := o.Check(); err != nil {
		return nil, err
	}
	s, err := newSample(in)
	if err != nil {
		return nil, err
	}
	t := &trainer{sample: s, budget: newBudget(o.Size, s), progress: in.Progress}
	t.classify()
	t.fitted = t.fit("fitting", t.budget.passes(), t.example)
	t.names.closed = true
	m := t.round()
	if in.Unlisted != nil {
		m.forget(in.Unlisted)
	}
	return m, nil
}

// classify sorts words into groups and context classes, by a quick first fit.
func (t *trainer) classify() {
	rough := t.fit("sorting words", roughPasses, t.plainExample)
	var work sync.WaitGroup
	for side := range t.contexts {
		work.Go(func() {
			t.contexts[side] = newContext(t.sample, rough, side, t.budget.classes(side))
		})
	}
	work.Wait()
	t.groups = newGroups(t.sample, t.budget.of(groupsOfKind))
	for _, c := range t.contexts {
		c.byClass = t.names.unnamed(len(t.groups.names) * c.classes())
		c.byTag = t.names.unnamed(len(t.groups.names) * c.classes())
	}
}

func (t *trainer) fit(task string, passes int, get examples) *regression {
	r := newRegression(t.outputs, t.names, len(t.places), get)
	r.fit(len(t.places), passes, get, func(done int) { t.progress(task, done, passes) })
	return r
}

// plainExample describes a word and each of its neighbours alone.
func (t *trainer) plainExample(i int, e *example) {
	place := t.places[i]
	word := t.text[place]
	e.features, e.tag, e.allowed = append(e.features[:0], word.centre...), word.tag, word.allowed
	for side := range t.contexts {
		e.features = append(e.features, t.beside(place, side).neighbour[side]...)
	}
}

// example also pairs the word's group with each neighbour's class.
func (t *trainer) example(i int, e *example) {
	t.plainExample(i, e)
	place := t.places[i]
	for side, c := range t.contexts {
		for _, g := range lineage(t.groups.family, t.text[place].group) {
			e.features = c.pairs(e.features, g, t.beside(place, side).class[side])
		}
	}
}
