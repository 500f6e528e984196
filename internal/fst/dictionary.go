package fst

import (
	"slices"
)

// Entry is a key of a dictionary, with its label.
type Entry[Letter byte | uint16] struct {
	Key   []Letter
	Label Label
}

// NewDictionary returns the minimal acceptor that gives each of some distinct keys its label,
// which must not be Reject. It sorts the entries.
//
// As in the construction of Daciuk, Mihov, Watson and Watson, a state is finished after those
// that it leads to, and is then replaced by any equal one. So no trie is ever held.
func NewDictionary[Letter byte | uint16](entries []Entry[Letter]) *NFA {
	slices.SortFunc(entries, func(a, b Entry[Letter]) int { return slices.Compare(a.Key, b.Key) })
	t, register := NewNFA(0), map[string]State{}
	// branch returns the label and the arcs of the state for entries that share depth letters.
	var branch func(entries []Entry[Letter], depth int) (Label, []Arc)
	branch = func(entries []Entry[Letter], depth int) (label Label, arcs []Arc) {
		if len(entries) > 0 && len(entries[0].Key) == depth {
			label, entries = entries[0].Label, entries[1:]
		}
		for len(entries) > 0 {
			in, n := entries[0].Key[depth], 1
			for n < len(entries) && entries[n].Key[depth] == in {
				n++
			}
			nextLabel, nextArcs := branch(entries[:n], depth+1)
			key := appendKey(make([]byte, 0, 64), nextLabel)
			for _, arc := range nextArcs {
				key = appendKey(key, State(arc.In), arc.To)
			}
			to, ok := register[string(key)]
			if !ok {
				to = t.AddState(nextLabel)
				t.AddArcs(to, nextArcs...)
				register[string(key)] = to
			}
			arcs, entries = append(arcs, Arc{Symbol(in), Epsilon, to}), entries[n:]
		}
		return label, arcs
	}
	label, arcs := branch(entries, 0)
	t.SetLabel(0, label)
	t.AddArcs(0, arcs...)
	return t
}
