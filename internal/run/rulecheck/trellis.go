package rulecheck

import "github.com/fstag/fstag/internal/fstfile"

// node numbers a state of one rule at one word of a sentence.
type node uint32

// Two nodes stand for all those whose outcome no longer depends on the path.
const (
	surelyBroken node = iota
	surelyObeyed
)

// outcomes says what the paths through a node come to.
type outcomes uint8

const (
	obeyed outcomes = 1 << iota
	violated
)

type trellisNode struct {
	state    fstfile.State
	outcomes outcomes
	// arcs is the place in trellises.arcs of its arc for the first alternative.
	arcs uint32
}

// trellises holds rules unrolled over one sentence, each by itself.
type trellises struct {
	nodes []trellisNode
	arcs  []node
	// useful marks the alternatives on the paths that the latest rule accepts.
	useful []bool
	layers []node
	marks  []node
}

func (t *trellises) reset() {
	t.nodes = append(t.nodes[:0], trellisNode{outcomes: violated}, trellisNode{outcomes: obeyed})
	t.arcs = t.arcs[:0]
}

// unroll adds the trellis of a rule over the allowed alternatives of l, and
// returns its first node.
func (t *trellises) unroll(l *lattice, rule int) node {
	a := &l.rules[rule].Automaton
	root := node(len(t.nodes))
	if len(t.marks) < a.States {
		t.marks = zeroed(t.marks, a.States)
	}
	t.nodes = append(t.nodes, trellisNode{state: fstfile.State(a.Start)})
	t.layers = append(t.layers[:0], root, root+1)
	for i := range l.words() {
		for from := t.layers[i]; from < t.layers[i+1]; from++ {
			t.nodes[from].arcs = uint32(len(t.arcs))
			for k := l.first[i]; k < l.first[i+1]; k++ {
				to := surelyBroken
				if l.allowed[k] {
					to = t.reach(a.Step(t.nodes[from].state, l.classes[k][rule]), t.layers[i+1])
				}
				t.arcs = append(t.arcs, to)
			}
		}
		t.layers = append(t.layers, node(len(t.nodes)))
	}
	for n := int(t.layers[l.words()]); n < len(t.nodes); n++ {
		if t.nodes[n].outcomes = violated; a.Final(t.nodes[n].state) {
			t.nodes[n].outcomes = obeyed
		}
	}
	t.propagateOutcomes(l)
	return t.resolve(root)
}

// reach returns the node of s in the layer that begins at first.
func (t *trellises) reach(s fstfile.State, first node) node {
	if s == fstfile.Rejected {
		return surelyBroken
	}
	if n := t.marks[s]; n < first || int(n) >= len(t.nodes) || t.nodes[n].state != s {
		t.marks[s] = node(len(t.nodes))
		t.nodes = append(t.nodes, trellisNode{state: s})
	}
	return t.marks[s]
}

// propagateOutcomes works out the outcomes of the latest trellis, from its end.
func (t *trellises) propagateOutcomes(l *lattice) {
	t.useful = zeroed(t.useful, len(l.allowed))
	for i := l.words() - 1; i >= 0; i-- {
		for from := t.layers[i]; from < t.layers[i+1]; from++ {
			n := &t.nodes[from]
			for k := l.first[i]; k < l.first[i+1]; k++ {
				if arc := &t.arcs[int(n.arcs)+k-l.first[i]]; l.allowed[k] {
					n.outcomes |= t.nodes[*arc].outcomes
					*arc = t.resolve(*arc)
					t.useful[k] = t.useful[k] || *arc != surelyBroken
				}
			}
		}
	}
}

func (t *trellises) resolve(n node) node {
	switch t.nodes[n].outcomes {
	case obeyed:
		return surelyObeyed
	case violated:
		return surelyBroken
	}
	return n
}

// step follows the arc for an alternative.
func (t *trellises) step(n node, alternative int) node {
	if n <= surelyObeyed {
		return n
	}
	return t.arcs[int(t.nodes[n].arcs)+alternative]
}
