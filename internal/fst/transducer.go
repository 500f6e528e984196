package fst

import (
	"iter"
	"slices"
)

// Transducer is an automaton as ReadATT finds it. It may be nondeterministic, and its arcs
// may read Epsilon as well as write it. WriteATT takes it as a Machine all the same.
type Transducer struct {
	arcs  [][]Arc
	final []bool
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
