package brill

import (
	"slices"

	"github.com/fstag/fstag/internal/compile/model"
	"github.com/fstag/fstag/internal/fst"
	"github.com/fstag/fstag/internal/fstfile"
)

// chain is the composition of a run of rules: a minimal Mealy machine from
// letters to outlooks. A boundary leads from every state to the start.
type chain struct {
	fst.Phase
	// columns gives the input symbol of each letter. Only the boundary has 0.
	columns  []fst.Symbol
	outlooks []outlook
	rules    int
}

// composer builds chains over one alphabet.
type composer struct {
	*alphabet
	choices   *choices
	immediate bool
}

// identity returns the chain of no rules.
func (c *composer) identity() *chain {
	tags := c.choices.tags
	id := &chain{Phase: fst.Phase{States: 1, Symbols: tags, Next: make([]fst.State, tags)}}
	for tag := range tags {
		id.Out = append(id.Out, fst.Symbol(tag))
		id.outlooks = append(id.outlooks, outlook{decided(fstfile.Tag(tag))})
	}
	for _, l := range c.letters.Keys {
		id.columns = append(id.columns, fst.Symbol(l.tag))
	}
	return id
}

// column is an input of a chain, refined by what one more rule asks.
type column struct {
	symbol   fst.Symbol
	evidence evidence
}

// compose returns the chain that applies first and then a rule. It returns nil
// if that leaves a tag open for too long, or outgrows the limits.
//
// The rule's transducer is built only as far as first drives it: alone, it
// would have to provide for every sequence of outlooks.
func (c *composer) compose(first *chain, t *transducer, within limits) *chain {
	result := &chain{rules: first.rules + 1}
	columns := fst.NewNumbering[int](column{})
	for i, l := range c.letters.Keys {
		result.columns = append(result.columns, fst.Symbol(columns.Number(column{first.columns[i], c.evidence(l, first.rules)})))
	}
	result.Symbols = len(columns.Keys)

	type pair struct{ first, second fst.State }
	states, second := fst.NewNumbering[int](pair{}), newLazyTransducer(t, first.outlooks)
	for ; result.States < len(states.Keys); result.States++ {
		if n := len(states.Keys); n > within.states || n*result.Symbols > within.transitions || second.late {
			return nil
		}
		from := states.Keys[result.States]
		for _, in := range columns.Keys {
			next, between := first.Step(from.first, in.symbol)
			arc := second.step(from.second, between, in.evidence)
			result.Next = append(result.Next, fst.State(states.Number(pair{next, arc.to})))
			result.Out = append(result.Out, arc.out)
		}
	}
	if second.late {
		return nil
	}
	result.outlooks = second.outputs.Keys
	result.Phase, result.columns = reduce(result.Phase, result.columns)
	return result
}

// reduce minimizes a machine and merges the inputs that behave alike. It
// renumbers columns to match.
func reduce(p fst.Phase, columns []fst.Symbol) (fst.Phase, []fst.Symbol) {
	merged, classOf := (&fst.Mealy{Phases: []fst.Phase{p}}).Minimize().MergeSymbols()
	columns = slices.Clone(columns)
	for i, old := range columns {
		columns[i] = classOf[0][old]
	}
	return merged.Phases[0], columns
}

// lazyTransducer numbers the states and outputs of a transducer as they are met.
type lazyTransducer struct {
	*transducer
	inputs  []outlook
	states  *fst.Numbering[memory, int]
	outputs *fst.Numbering[outlook, int]
	arcs    map[uint64]arc
	// late is set once a tag has stayed open for more than maxDelay words.
	late bool
}

type arc struct {
	to  fst.State
	out fst.Symbol
}

func newLazyTransducer(t *transducer, inputs []outlook) *lazyTransducer {
	return &lazyTransducer{transducer: t, inputs: inputs, states: fst.NewNumbering[int](t.start), outputs: fst.NewNumbering[int](outside), arcs: map[uint64]arc{}}
}

func (t *lazyTransducer) step(from fst.State, in fst.Symbol, e evidence) arc {
	key := uint64(from)<<36 | uint64(in)<<8 | uint64(e)
	a, ok := t.arcs[key]
	if ok {
		return a
	}
	var out outlook
	to, input := t.start, &t.inputs[in]
	if input[0] == outside[0] {
		out = t.finish(&t.states.Keys[from], input)
	} else {
		to, out = t.transducer.step(&t.states.Keys[from], input, e)
	}
	t.late = t.late || t.choices.open(out[maxDelay])
	a = arc{fst.State(t.states.Number(to)), fst.Symbol(t.outputs.Number(out))}
	t.arcs[key] = a
	return a
}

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
