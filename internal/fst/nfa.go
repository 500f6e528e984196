package fst

import (
	"iter"
	"maps"
	"slices"
)

// NFA is an automaton that stores only the arcs that it has. It may be nondeterministic, and
// its arcs may read and write Epsilon.
type NFA struct {
	arcs   [][]Arc
	labels []Label
	// symbols is the size of the input alphabet, and size counts the arcs.
	symbols, size int
}

// NewNFA returns an automaton over at least the given number of symbols. It has only its
// start state, and accepts nothing.
func NewNFA(symbols int) *NFA {
	return &NFA{arcs: [][]Arc{nil}, labels: []Label{Reject}, symbols: symbols}
}

// AddState adds a state with no arcs.
func (n *NFA) AddState(label Label) State {
	n.arcs, n.labels = append(n.arcs, nil), append(n.labels, label)
	return State(len(n.labels) - 1)
}

// SetLabel changes the label of s.
func (n *NFA) SetLabel(s State, label Label) { n.labels[s] = label }

// AddArcs adds arcs that leave a state.
func (n *NFA) AddArcs(from State, arcs ...Arc) {
	n.arcs[from], n.size = append(n.arcs[from], arcs...), n.size+len(arcs)
	for _, arc := range arcs {
		n.symbols = max(n.symbols, int(arc.In)+1)
	}
}

// AddArc adds an arc that reads in, which may be Epsilon, and writes nothing.
func (n *NFA) AddArc(from State, in Symbol, to State) { n.AddArcs(from, Arc{in, Epsilon, to}) }

// States counts the states.
func (n *NFA) States() int { return len(n.labels) }

// Size counts the arcs.
func (n *NFA) Size() int { return n.size }

// Alphabet lists the symbols that some arc reads, in order.
func (n *NFA) Alphabet() []Symbol {
	read := map[Symbol]bool{}
	for _, arc := range slices.Concat(n.arcs...) {
		read[arc.In] = true
	}
	return slices.Sorted(maps.Keys(read))
}

// Arcs yields the arcs that leave s, in the order in which they were added.
func (n *NFA) Arcs(s State) iter.Seq[Arc] { return slices.Values(n.arcs[s]) }

// Label returns that of s, which is Reject unless s is final.
func (n *NFA) Label(s State) Label { return n.labels[s] }

// Insert adds a copy of d, so that each string that d accepts leads from one
// state to the other. The labels of d are not copied.
func (n *NFA) Insert(from State, d *DFA, to State) {
	base := State(n.States())
	n.AddArc(from, Epsilon, base)
	for s := range State(d.States()) {
		n.AddState(Reject)
		for arc := range d.Arcs(s) {
			n.AddArc(base+s, arc.In, base+arc.To)
		}
		if d.Label(s) != Reject {
			n.AddArc(base+s, Epsilon, to)
		}
	}
}

// Reachable copies the states of m that its start leads to, and numbers them breadth first.
func Reachable(m Machine) *NFA {
	n, states := new(NFA), NewNumbering[State](State(0))
	for n.States() < len(states.Keys) {
		s := states.Keys[n.States()]
		from := n.AddState(m.Label(s))
		for arc := range m.Arcs(s) {
			n.AddArcs(from, Arc{arc.In, arc.Out, states.Number(arc.To)})
		}
	}
	return n
}
