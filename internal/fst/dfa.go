package fst

import (
	"iter"
)

// DFA is a deterministic acceptor, held as a table with a cell for each state and
// symbol. A new state's arcs all lead to Dead.
type DFA struct {
	symbols int
	next    []State
	labels  []Label
}

// NewDFA returns an acceptor over the given number of symbols. It has only its
// start state, and accepts nothing.
func NewDFA(symbols int) *DFA {
	d := &DFA{symbols: symbols}
	d.AddState(Reject)
	return d
}

// AddState adds a state with no arcs.
func (d *DFA) AddState(label Label) State {
	for range d.symbols {
		d.next = append(d.next, Dead)
	}
	d.labels = append(d.labels, label)
	return State(len(d.labels) - 1)
}

// SetArc makes in lead from one state to another, or to Dead.
func (d *DFA) SetArc(from State, in Symbol, to State) { d.row(from)[in] = to }

// SetLabel changes the label of s.
func (d *DFA) SetLabel(s State, label Label) { d.labels[s] = label }

// States counts the states, Dead aside.
func (d *DFA) States() int { return len(d.labels) }

// Symbols returns the size of the alphabet.
func (d *DFA) Symbols() int { return d.symbols }

// Step follows one arc. Dead leads to Dead.
func (d *DFA) Step(from State, in Symbol) State {
	if from == Dead {
		return Dead
	}
	return d.row(from)[in]
}

// Label returns the label of s. That of Dead is Reject.
func (d *DFA) Label(s State) Label {
	if s == Dead {
		return Reject
	}
	return d.labels[s]
}

// Arcs implements Machine.
func (d *DFA) Arcs(s State) iter.Seq[Arc] {
	return func(yield func(Arc) bool) {
		for in, to := range d.row(s) {
			if to != Dead && !yield(Arc{Symbol(in), Epsilon, to}) {
				return
			}
		}
	}
}

func (d *DFA) row(s State) []State {
	return d.next[int(s)*d.symbols:][:d.symbols]
}

// Explore builds the acceptor that two functions describe, with a state for each
// key that can be reached from start. Where step returns false, the arc leads to
// Dead. It fails with ErrBudget rather than build more than budget states.
func Explore[K comparable](symbols int, start K, step func(K, Symbol) (K, bool), label func(K) Label, budget int) (*DFA, error) {
	d := &DFA{symbols: symbols}
	var states Numbering[K, State]
	states.Number(start)
	for i := 0; i < len(states.Keys); i++ {
		if len(states.Keys) > budget {
			return nil, overBudget(budget)
		}
		key := states.Keys[i]
		row := d.row(d.AddState(label(key)))
		last := State(0) // Neighbouring symbols often agree, which saves a look-up.
		for in := range row {
			to, ok := step(key, Symbol(in))
			if !ok {
				continue
			}
			if to != states.Keys[last] {
				last = states.Number(to)
			}
			row[in] = last
		}
	}
	return d, nil
}
