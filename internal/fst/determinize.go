package fst

import (
	"encoding/binary"
	"fmt"
	"slices"
)

// maxSubsetBytes bounds the scratch memory of Determinize. A budget of states does
// not, since one state may stand for any number of the NFA's.
const maxSubsetBytes = 1 << 29

// Determinize returns a DFA of the same language, by the subset construction. A
// string that reaches several final states gets the least of their labels. It
// fails with ErrBudget rather than build more than budget states.
func (n *NFA) Determinize(budget int) (*DFA, error) {
	b := subsetBuilder{nfa: n, visited: make([]int, len(n.states))}
	b.cutAlphabet()
	d := &DFA{symbols: n.symbols}
	b.subsets.Number(b.closure([]State{0}))
	for i := 0; i < len(b.subsets.Keys); i++ {
		if len(b.subsets.Keys) > budget {
			return nil, overBudget(budget)
		}
		if b.bytes += len(b.subsets.Keys[i]); b.bytes > maxSubsetBytes {
			return nil, fmt.Errorf("%w: determinizing it needs more than %d MB", ErrBudget, maxSubsetBytes>>20)
		}
		label := b.gather(b.subsets.Keys[i])
		b.fill(d.row(d.AddState(label)))
	}
	return d, nil
}

// subsetBuilder keeps each subset as a string of its sorted members, four bytes each.
type subsetBuilder struct {
	nfa     *NFA
	subsets Numbering[string, State]
	bytes   int

	// The alphabet is cut into pieces, inside which no arc begins or ends.
	pieceOf []int
	targets [][]State // by piece, for the subset in hand

	visited        []int // by state: the last round that met it
	round          int
	stack, members []State
	key            []byte
}

func (b *subsetBuilder) cutAlphabet() {
	cut := make([]bool, b.nfa.symbols+1)
	for _, s := range b.nfa.states {
		for _, sp := range s.spans {
			cut[sp.lo], cut[sp.hi+1] = true, true
		}
	}
	b.pieceOf = make([]int, b.nfa.symbols)
	for in := range b.pieceOf {
		if in == 0 || cut[in] {
			b.targets = append(b.targets, nil)
		}
		b.pieceOf[in] = len(b.targets) - 1
	}
}

// gather collects the targets of a subset's arcs, and returns its label.
func (b *subsetBuilder) gather(subset string) Label {
	for p := range b.targets {
		b.targets[p] = b.targets[p][:0]
	}
	label := Reject
	for i := 0; i < len(subset); i += 4 {
		s := &b.nfa.states[binary.LittleEndian.Uint32([]byte(subset[i:i+4]))]
		if s.label != Reject && (label == Reject || s.label < label) {
			label = s.label
		}
		for _, sp := range s.spans {
			for p := b.pieceOf[sp.lo]; p <= b.pieceOf[sp.hi]; p++ {
				b.targets[p] = append(b.targets[p], sp.to)
			}
		}
	}
	return label
}

// fill turns the gathered targets into a row of the DFA.
func (b *subsetBuilder) fill(row []State) {
	for in, p := range b.pieceOf {
		switch {
		case len(b.targets[p]) == 0:
		case in > 0 && (b.pieceOf[in-1] == p || slices.Equal(b.targets[p-1], b.targets[p])):
			row[in] = row[in-1]
		default:
			row[in] = b.subsets.Number(b.closure(b.targets[p]))
		}
	}
}

// closure returns the subset that empty arcs reach from the seeds. It leaves out
// states that only pass on to others, so that fewer subsets differ.
func (b *subsetBuilder) closure(seeds []State) string {
	b.round++
	b.stack, b.members = append(b.stack[:0], seeds...), b.members[:0]
	for len(b.stack) > 0 {
		id := b.stack[len(b.stack)-1]
		b.stack = b.stack[:len(b.stack)-1]
		if b.visited[id] == b.round {
			continue
		}
		b.visited[id] = b.round
		s := &b.nfa.states[id]
		if s.label != Reject || len(s.spans) > 0 {
			b.members = append(b.members, id)
		}
		b.stack = append(b.stack, s.empty...)
	}
	slices.Sort(b.members)
	b.key = b.key[:0]
	for _, id := range b.members {
		b.key = binary.LittleEndian.AppendUint32(b.key, uint32(id))
	}
	return string(b.key)
}
