package maxent

import (
	"math"
	"slices"

	"github.com/fstag/fstag/compile/internal/model"
	"github.com/fstag/fstag/internal/schema"

	"golang.org/x/sync/errgroup"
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
	t.fitted = t.fit("fitting", int(8), t.example)
	t.names.closed = true
	return t.round(), nil
}

// round turns the fitted weights into a model with a finite number of states.
func (t *trainer) round() *Model {
	t.model = &Model{tags: t.tags, outputs: t.outputs, groups: t.groups.names, family: t.groups.family}
	t.makeWindow()
	t.makeGuesser()
	t.makeLexicon()
	for _, reads := range [][]read{t.model.guess[:], t.model.window[:]} {
		for i := range reads {
			t.prune(&reads[i])
		}
	}
	return t.model
}

// budget shares out states and classes.
type budget struct {
	// scale is 1 at the default size.
	scale float64
	large bool
	words int
}

func newBudget(size int, s *sample) budget {
	scale := math.Ldexp(1, (size-DefaultSize)>>1)
	if (size-DefaultSize)&1 != 0 {
		scale *= math.Sqrt2
	}
	return budget{scale, s.tags.Len() > smallTagset, len(s.places)}
}

func (b budget) of(n float64) int { return max(int(n*b.scale), 4) }

// classes returns the number of classes for one side.
func (b budget) classes(side int) int {
	switch {
	case side == tagSide:
		return max(b.of(float64(128)), smallTagset+1)
	case sides[side] == 1 || sides[side] == -1:
		if b.large {
			return b.of(float64(96))
		}
		return b.of(float64(192))
	}
	return b.of(float64(24))
}

// grain returns the grain of the states that come before read i of the window.
func (b budget) grain(i int) grain {
	g := grain{states: b.of(float64(1500)), tags: int(8),
		softness: int(float64(32) - float64(i)*float64(2)), spread: score(float64(128) - float64(i)*float64(12))}
	if i%2 == 1 {
		g.states = int(float64(g.states) * float64(2))
	}
	if i == tagSide {
		g.states = int(float64(g.states) * float64(2))
	}
	if b.large {
		g.states, g.tags = int(float64(g.states)*float64(3)), int(12)
	}
	return g
}

// classify sorts words into groups and context classes, by a quick first fit.
func (t *trainer) classify() {
	rough := t.fit("sorting words", int(2), t.plainExample)
	var work errgroup.Group
	for side := range t.contexts {
		work.Go(func() error {
			t.contexts[side] = newContext(t.sample, rough, side, t.budget.classes(side))
			return nil
		})
	}
	_ = work.Wait()
	t.groups = newGroups(t.sample, t.budget.of(float64(200)))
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

// centreVisit returns the state of a word before it has read any context.
func (t *trainer) centreVisit(v *view) visit {
	return visit{t.forecast(v.group, v.centre, v.allowed, nil), float32(v.uses), v.allowed != nil}
}

// forecast returns the state that some centre features lead to, with the usual
// votes of the window, and of any other reads still to come.
func (t *trainer) forecast(g group, features []feature, allowed []schema.Tag, toCome []read) state {
	scores := t.fitted.sum(features...)
	for _, reads := range [][]read{toCome, t.model.window[:]} {
		for _, r := range reads {
			for out, vote := range r.usual[g] {
				scores[out] += float32(vote) / scoreUnit
			}
		}
	}
	return state{g, newBelief(t.outputs.toTags(scores), allowed, int(widest))}
}

// widest is the most tags that a belief holds before it is first rounded.
const widest = 48

// makeWindow follows the text through the window, and chooses the states before
// each read from those that the text gets into.
func (t *trainer) makeWindow() {
	m := t.model
	for side, c := range t.contexts {
		m.window[side] = t.contextRead(c)
	}
	visits := make([]visit, len(t.views)-1)
	for i, v := range t.views[1:] {
		visits[i] = t.centreVisit(v)
	}
	book := quantize(t.tags.Len(), t.budget.grain(0), visits)
	for i, v := range t.views[1:] {
		v.state = book.nearest(visits[i].state, visits[i].narrow)
	}
	states := make([]schema.Symbol, len(t.places))
	for i, place := range t.places {
		states[i] = t.text[place].state
	}
	for side := range t.contexts {
		t.progress("rounding", side+1, len(t.contexts))
		m.window[side].states = book
		if side != tagSide {
			book = t.advance(side, states)
		}
	}
	for _, v := range t.tagViews {
		m.tagClass = append(m.tagClass, v.class[tagSide])
	}
}

// advance takes every word's state through one read, and returns the codebook
// made for the results.
func (t *trainer) advance(side int, states []schema.Symbol) *codebook {
	type step struct{ from, class schema.Symbol }
	numbers, taken := map[step]int{}, make([]int, len(states))
	var visits []visit
	for i, place := range t.places {
		s := step{states[i], t.beside(place, side).class[side]}
		n, seen := numbers[s]
		if !seen {
			n, numbers[s] = len(visits), len(visits)
			visits = append(visits, visit{state: t.model.weigh(nil, &t.model.window[side], s.from, s.class), narrow: narrowed})
		}
		visits[n].weight++
		taken[i] = n
	}
	book := quantize(t.tags.Len(), t.budget.grain(side+1), visits)
	to := make([]schema.Symbol, len(visits))
	for n, v := range visits {
		to[n] = book.nearest(v.state, v.narrow)
	}
	for i, n := range taken {
		states[i] = to[n]
	}
	return book
}

// contextRead gathers the weights of each class, for each group. In group 0, a
// class also gets the mean votes of its members' own features.
func (t *trainer) contextRead(c *context) read {
	members := make([]mean, c.classes())
	for _, v := range t.viewsOf(c.side) {
		members[v.class[c.side]].add(t.fitted.sum(v.neighbour[c.side]...), max(float32(v.uses), unmet))
	}
	r := read{classes: c.classes(), votes: make([][][]int16, len(t.groups.names))}
	for g := range r.votes {
		for class := range r.classes {
			sum := t.fitted.sum(c.pairs(nil, group(g), schema.Symbol(class))...)
			if g == 0 {
				members[class].addTo(sum)
			}
			r.votes[g] = append(r.votes[g], toVotes(sum))
		}
	}
	met := t.newMeetings(r.classes)
	prior := t.newMeetings(t.tags.Len())
	for _, place := range t.places {
		prior[t.text[place].group][t.text[place].tag]++
		met[t.text[place].group][t.beside(place, c.side).class[c.side]]++
	}
	for g := range prior {
		var n float32
		for _, x := range prior[g] {
			n += x
		}
		for i := range prior[g] {
			prior[g][i] /= max(n, 1)
		}
	}
	t.setUsual(&r, met, prior)
	return r
}

// meetings counts how often each group reads each class.
type meetings [][]float32

func (t *trainer) newMeetings(classes int) meetings {
	met := make(meetings, len(t.groups.names))
	for g := range met {
		met[g] = make([]float32, classes)
	}
	return met
}

// setUsual sets the usual vote for each tag to a soft maximum over the classes
// that the group meets. A plain mean would give up on a tag that only a few
// contexts favour, but strongly.
func (t *trainer) setUsual(r *read, met meetings, prior [][]float32) {
	r.usual = make([][]int16, len(met))
	tau := float32(1)
	for g := range met {
		var chances mean
		for class, n := range met[g] {
			if n == 0 {
				continue
			}
			scores := t.fitted.sum()
			for _, ancestor := range lineage(t.groups.family, group(g)) {
				for out, vote := range r.votes[ancestor][class] {
					scores[out] += float32(vote) / scoreUnit
				}
			}
			scores = t.outputs.toTags(scores)
			softmax(scores, tau)
			var expected float32
			for tag, chance := range scores {
				expected += prior[g][tag] * chance
			}
			for tag := range scores {
				scores[tag] = (scores[tag] + 1e-7) / (expected + 1e-7)
			}
			chances.add(scores, n)
		}
		for i, sum := range chances.sum {
			chances.sum[i] = tau * float32(math.Log(float64(sum/chances.weight)))
		}
		r.usual[g] = toVotes(append(chances.sum, make([]float32, t.outputs.count-len(chances.sum))...))
	}
}

// mean is a running weighted mean of vectors.
type mean struct {
	sum    []float32
	weight float32
}

func (m *mean) add(v []float32, weight float32) {
	if m.sum == nil {
		m.sum = make([]float32, len(v))
	}
	for i, x := range v {
		m.sum[i] += x * weight
	}
	m.weight += weight
}

// addTo adds the mean to v, and returns v.
func (m *mean) addTo(v []float32) []float32 {
	for i, x := range m.sum {
		v[i] += x / m.weight
	}
	return v
}

// toVotes rounds scores. It returns nil if they all come to 0.
func toVotes(scores []float32) []int16 {
	votes := make([]int16, len(scores))
	for out, s := range scores {
		votes[out] = int16(toScore(s))
	}
	return unlessZero(votes)
}

func unlessZero(votes []int16) []int16 {
	if !slices.ContainsFunc(votes, func(v int16) bool { return v != 0 }) {
		return nil
	}
	return votes
}

// prune drops the votes that no state of r can ask for.
func (t *trainer) prune(r *read) {
	live := make([][]bool, len(r.votes))
	for g := range live {
		live[g] = make([]bool, t.outputs.count)
	}
	for _, s := range r.states.states[t.tags.Len():] {
		for _, g := range lineage(t.groups.family, s.group) {
			for _, o := range s.belief {
				for _, out := range t.outputs.of[o.tag] {
					live[g][out] = true
				}
			}
		}
	}
	keep := func(votes []int16, live []bool) []int16 {
		for out := range votes {
			if !live[out] {
				votes[out] = 0
			}
		}
		return unlessZero(votes)
	}
	for g, byClass := range r.votes {
		r.usual[g] = keep(r.usual[g], live[g])
		for class, votes := range byClass {
			byClass[class] = keep(votes, live[g])
		}
	}
}
