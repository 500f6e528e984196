package brill

import (
	"slices"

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
