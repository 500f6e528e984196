package fst

import (
	"iter"
	"slices"
)

// Transducer is an automaton as ReadATT finds it. It may be nondeterministic, and its arcs
// may read Epsilon as well as write it. WriteATT and WriteDOT take it as a Machine all the
// same. To compute with it, determinize one of its sides.
type Transducer struct {
	arcs  [][]Arc
	final []bool
	// inputs and outputs count the symbols of each side.
	inputs, outputs int
}

// States counts the states.
func (t *Transducer) States() int { return len(t.arcs) }

// Arcs yields the arcs that leave s, in the order of their inputs.
func (t *Transducer) Arcs(s State) iter.Seq[Arc] { return slices.Values(t.arcs[s]) }

// Label returns Accept if s is final, and otherwise Reject.
func (t *Transducer) Label(s State) Label {
	if t.final[s] {
		return Accept
	}
	return Reject
}

// Inputs returns an acceptor of the strings that the transducer reads.
func (t *Transducer) Inputs() *NFA { return t.project(t.inputs, func(a Arc) Symbol { return a.In }) }

// Outputs returns an acceptor of the strings that the transducer writes.
func (t *Transducer) Outputs() *NFA { return t.project(t.outputs, func(a Arc) Symbol { return a.Out }) }

func (t *Transducer) project(symbols int, side func(Arc) Symbol) *NFA {
	n := &NFA{symbols: max(symbols, 1), states: make([]nfaState, t.States())}
	for s := range State(t.States()) {
		n.SetLabel(s, t.Label(s))
		for _, arc := range t.arcs[s] {
			if side(arc) == Epsilon {
				n.AddEpsilon(s, arc.To)
			} else {
				n.AddArc(s, side(arc), arc.To)
			}
		}
	}
	return n
}
