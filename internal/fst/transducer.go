package fst

import (
	"iter"
	"slices"
)

// Transducer stores only the arcs that it has. One from ReadATT may be nondeterministic, and its
// arcs may read Epsilon as well as write it. WriteATT takes it as a Machine all the same.
type Transducer struct {
	arcs   [][]Arc
	labels []Label
}

// States counts the states.
func (t *Transducer) States() int { return len(t.arcs) }

// Arcs yields the arcs that leave s, in the order of their inputs.
func (t *Transducer) Arcs(s State) iter.Seq[Arc] { return slices.Values(t.arcs[s]) }

// Label returns that of s, which is Reject unless s is final.
func (t *Transducer) Label(s State) Label { return t.labels[s] }

func (t *Transducer) addState(label Label, arcs []Arc) State {
	t.labels, t.arcs = append(t.labels, label), append(t.arcs, arcs)
	return State(len(t.arcs) - 1)
}
