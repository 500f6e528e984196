package fst

import "slices"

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
