package fst

import (
	"slices"
)

// pair is a state of each of two automata.
type pair struct{ a, b State }

// Intersect returns an acceptor of the strings that both d and other accept. It is their
// Product, less the pairs in which one has already failed.
func (d *DFA) Intersect(other *DFA, budget int) (*DFA, error) {
	step := func(p pair, in Symbol) (pair, bool) {
		p = pair{d.Step(p.a, in), other.Step(p.b, in)}
		return p, p.a != Dead && p.b != Dead
	}
	return Explore(d.symbols, pair{}, step, func(p pair) Label { return min(d.Label(p.a), other.Label(p.b)) }, budget)
}

// Product runs two acceptors of one alphabet side by side, and gives each string the label that
// combine makes of their two. It yields unions and differences, among others. The result is
// not minimal. It fails with ErrBudget rather than build more than budget states.
func (d *DFA) Product(other *DFA, combine func(a, b Label) Label, budget int) (*DFA, error) {
	keepDead := combine(Reject, Reject) != Reject
	step := func(p pair, in Symbol) (pair, bool) {
		p = pair{d.Step(p.a, in), other.Step(p.b, in)}
		return p, keepDead || p != pair{Dead, Dead}
	}
	return Explore(d.symbols, pair{}, step, func(p pair) Label { return combine(d.Label(p.a), other.Label(p.b)) }, budget)
}

// Complete returns an acceptor of the same language with no arc to Dead. Any such
// arc leads instead to one more state, which rejects everything.
func (d *DFA) Complete() *DFA {
	if !slices.Contains(d.next, Dead) {
		return &DFA{d.symbols, slices.Clone(d.next), slices.Clone(d.labels)}
	}
	return d.withSink()
}

func (d *DFA) withSink() *DFA {
	c := &DFA{d.symbols, slices.Clone(d.next), slices.Clone(d.labels)}
	sink := c.AddState(Reject)
	for i, to := range c.next {
		if to == Dead {
			c.next[i] = sink
		}
	}
	return c
}

// Complement returns an acceptor of the strings that d rejects.
func (d *DFA) Complement() *DFA {
	c := d.Complete()
	for s, label := range c.labels {
		c.labels[s] = Reject
		if label == Reject {
			c.labels[s] = Accept
		}
	}
	return c
}
