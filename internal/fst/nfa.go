package fst

// NFA is a nondeterministic acceptor, with empty arcs and arcs over ranges of
// symbols.
type NFA struct {
	symbols int
	states  []nfaState
}

type nfaState struct {
	label Label
	spans []span
	empty []State
}

// span is an arc for each symbol from lo to hi.
type span struct {
	lo, hi Symbol
	to     State
}

// NewNFA returns an acceptor over the given number of symbols. It has only its
// start state, and accepts nothing.
func NewNFA(symbols int) *NFA {
	return &NFA{symbols: symbols, states: make([]nfaState, 1)}
}

// AddState adds a state with no arcs.
func (n *NFA) AddState(label Label) State {
	n.states = append(n.states, nfaState{label: label})
	return State(len(n.states) - 1)
}

// SetLabel changes the label of s.
func (n *NFA) SetLabel(s State, label Label) { n.states[s].label = label }

// States counts the states.
func (n *NFA) States() int { return len(n.states) }

// AddArc adds an arc that reads in.
func (n *NFA) AddArc(from State, in Symbol, to State) { n.AddRange(from, in, in, to) }

// AddRange adds an arc for each symbol from lo to hi, both included.
func (n *NFA) AddRange(from State, lo, hi Symbol, to State) {
	s := &n.states[from]
	if k := len(s.spans) - 1; k >= 0 && s.spans[k].to == to && s.spans[k].hi+1 == lo {
		s.spans[k].hi = hi
		return
	}
	s.spans = append(s.spans, span{lo, hi, to})
}

// AddEpsilon adds an arc that reads nothing.
func (n *NFA) AddEpsilon(from, to State) {
	n.states[from].empty = append(n.states[from].empty, to)
}

// Insert adds a copy of m, so that each string that m accepts leads from one
// state to the other. The labels of m are not copied.
func (n *NFA) Insert(from State, m Machine, to State) {
	base := State(len(n.states))
	var copies Numbering[State, State]
	n.AddEpsilon(from, base+copies.Number(0))
	for i := 0; i < len(copies.Keys); i++ {
		s := n.AddState(Reject)
		for arc := range m.Arcs(copies.Keys[i]) {
			n.AddArc(s, arc.In, base+copies.Number(arc.To))
		}
		if m.Label(copies.Keys[i]) != Reject {
			n.AddEpsilon(s, to)
		}
	}
}
