package rules

import (
	"github.com/fstag/fstag/internal/fst"
	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/fstfile/sections"
	"github.com/fstag/fstag/internal/rules/internal/diagram"
)

// automaton accepts paths. Its symbols are the classes of its diagram.
type automaton struct {
	tokens *diagram.Diagram
	*fst.DFA
	// unminimized measures it as it was first built.
	unminimized sections.Size
}

// newAutomaton returns the equivalent automaton with the fewest states and classes.
func newAutomaton(tokens *diagram.Diagram, d *fst.DFA) *automaton {
	merged, classOf := d.Minimize().MergeSymbols()
	states, symbols := int64(d.States()+1), int64(d.Symbols())
	return &automaton{
		tokens:      tokens.Rename(func(class int) int { return int(classOf[class]) }),
		DFA:         merged,
		unminimized: sections.Size{States: states, Symbols: symbols, Bytes: 2 * states * (symbols + 1)},
	}
}

// complement returns an automaton of the paths that a rejects.
func (a *automaton) complement() *automaton { return &automaton{tokens: a.tokens, DFA: a.Complement()} }

// intersect returns an automaton, not minimal, of the paths that both a and b
// accept. It fails rather than build more than the given states or cells.
func intersect(a, b *automaton, states, cells int) (*automaton, error) {
	tokens, pairs, err := diagram.Product(a.tokens, b.tokens)
	if err != nil {
		return nil, err
	}
	// Two states pack into one key, which maps look up fastest.
	const half = 32
	d, err := fst.Explore(len(pairs), uint64(0),
		func(key uint64, in fst.Symbol) (uint64, bool) {
			s, t := a.Step(fst.State(key>>half), fst.Symbol(pairs[in].A)), b.Step(fst.State(key), fst.Symbol(pairs[in].B))
			return uint64(s)<<half | uint64(t), s != fst.Dead && t != fst.Dead
		},
		func(key uint64) fst.Label { return min(a.Label(fst.State(key>>half)), b.Label(fst.State(key))) },
		min(states, cells/len(pairs)))
	return &automaton{tokens: tokens, DFA: d}, err
}

// accepts reports whether a accepts a sentence.
func (a *automaton) accepts(sentence []diagram.Token) bool {
	s := fst.State(0)
	for _, token := range sentence {
		s = a.Step(s, fst.Symbol(a.tokens.Classify(token)))
	}
	return a.Label(s) != fst.Reject
}

// packedState returns the number that a state has in a file, where 0 rejects.
func packedState(s fst.State) fstfile.State { return fstfile.State(s - fst.Dead) }

func (a *automaton) pack() fstfile.Acceptor {
	start := packedState(0)
	next := make([]fstfile.State, a.Symbols()+1)
	for s := range fst.State(a.States()) {
		for in := range fst.Symbol(a.Symbols()) {
			next = append(next, packedState(a.Step(s, in)))
		}
		if a.Label(s) == fst.Reject {
			next = append(next, fstfile.Rejected)
		} else {
			next = append(next, start)
		}
	}
	return fstfile.Acceptor{Tokens: a.tokens.Pack(a.Symbols()), States: a.States() + 1, Start: int(start), Next: fstfile.PackCells(next)}
}
