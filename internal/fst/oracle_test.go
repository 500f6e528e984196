package fst

import (
	"errors"
	"fmt"
	"slices"
)

// This file has the operations by which the tests check the others.

// Run returns the label of the state that input leads to.
func (d *DFA) Run(input []Symbol) Label {
	var s State
	for _, in := range input {
		s = d.Step(s, in)
	}
	return d.Label(s)
}

// Find returns the label of key in a dictionary, or Reject.
func (t *NFA) Find(key string) Label {
	var s State
	for i := range len(key) {
		k := slices.IndexFunc(t.arcs[s], func(a Arc) bool { return a.In == Symbol(key[i]) })
		if k < 0 {
			return Reject
		}
		s = t.arcs[s][k].To
	}
	return t.labels[s]
}

// Equivalent reports whether d and other, which must share an alphabet, give every
// string the same label. If not, it returns a shortest string on which they differ.
func (d *DFA) Equivalent(other *DFA) (counterexample []Symbol, equal bool) {
	symbols := Symbol(d.symbols)
	inputs := map[pair][]Symbol{{}: {}}
	for queue := []pair{{}}; len(queue) > 0; queue = queue[1:] {
		p := queue[0]
		if d.Label(p.a) != other.Label(p.b) {
			return inputs[p], false
		}
		for in := range symbols {
			if next := (pair{d.Step(p.a, in), other.Step(p.b, in)}); inputs[next] == nil {
				inputs[next], queue = append(slices.Clone(inputs[p]), in), append(queue, next)
			}
		}
	}
	return nil, true
}

// Check reports the first table of the wrong size, or entry out of range.
func (m *Mealy) Check() error {
	if len(m.Phases) == 0 {
		return errors.New("the machine has no phase")
	}
	for k, p := range m.Phases {
		cells := p.States * p.Symbols
		if p.States < 1 || p.Symbols < 1 || len(p.Next) != cells || len(p.Out) != cells && len(p.Out) != 0 {
			return fmt.Errorf("phase %d: the tables do not fit %d states and %d symbols", k, p.States, p.Symbols)
		}
		for i, to := range p.Next {
			if to < 0 || int(to) >= m.Phases[m.after(k)].States {
				return fmt.Errorf("phase %d: state %d leads to state %d, which does not exist", k, i/p.Symbols, to)
			}
			if len(p.Out) > 0 && p.Out[i] < 0 {
				return fmt.Errorf("phase %d: state %d writes the negative symbol %d", k, i/p.Symbols, p.Out[i])
			}
		}
	}
	return nil
}

// Inputs returns an acceptor of the strings that the transducer reads.
func (t *NFA) Inputs() *NFA { return t.project(func(a Arc) Symbol { return a.In }) }

// Outputs returns an acceptor of the strings that the transducer writes.
func (t *NFA) Outputs() *NFA { return t.project(func(a Arc) Symbol { return a.Out }) }

// project takes a transducer of up to three symbols.
func (t *NFA) project(side func(Arc) Symbol) *NFA {
	n := &NFA{symbols: 3, arcs: make([][]Arc, t.States()), labels: make([]Label, t.States())}
	for s := range State(t.States()) {
		n.SetLabel(s, t.Label(s))
		for _, arc := range t.arcs[s] {
			n.AddArc(s, side(arc), arc.To)
		}
	}
	return n
}
