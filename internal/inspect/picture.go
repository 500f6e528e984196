package inspect

import (
	"cmp"
	"slices"

	"github.com/fstag/fstag/internal/fst"
)

// Where edges are chosen by their weights, these keep one state from taking the whole picture.
const (
	// minShare of a state's weight earns an edge its place. The first state may have many
	// edges, and needs less.
	minShare, minFirstShare = 0.02, 0.002
	// maxFan edges leave a state, and maxFirstFan the first.
	maxFan, maxFirstFan = 3, 4
)

// picture is as much of a machine as can be read, with the names of its states and symbols.
type picture struct {
	machine fst.Machine
	states  int
	title   string
	// stateName is given inputs that lead to the state from the first one drawn.
	stateName func(s fst.State, path []fst.Symbol) string
	// inputsName is given the symbols of an edge, the commonest first.
	inputsName func(from fst.State, in []fst.Symbol) string
	outputName func(out fst.Symbol) string
	// weight says how common an arc is, and is above 0.
	weight func(from fst.State, in fst.Symbol) float64
	// counts says that weights count how often some text takes an arc, so edges show their shares.
	counts bool
	// stage marks a Mealy machine. complete calls each state's commonest edge "else".
	stage, complete bool
	// dull, if not nil, tells the states that are not worth an edge from the first.
	dull func(s fst.State) bool
	// maxStates and maxEdges bound the size, unless they are 0. whole lifts the bound on the width.
	maxStates, maxEdges int
	whole               bool

	nodes  []*node
	nodeOf map[fst.State]*node
	// heaviest is the weight of the heaviest edge of any node.
	heaviest float64
}

type node struct {
	state  fst.State
	path   []fst.Symbol
	edges  []*edge // the commonest first
	weight float64
}

// edge holds all the arcs between two states, grouped by output.
type edge struct {
	to     fst.State
	groups []*arcGroup // the commonest first
	weight float64
	drawn  bool
}

type arcGroup struct {
	out    fst.Symbol
	inputs []fst.Symbol
	weight float64
}

// partial reports whether some edges are not drawn.
func (n *node) partial() bool {
	return slices.ContainsFunc(n.edges, func(e *edge) bool { return !e.drawn })
}

// choose picks what to draw around a state. A depth of 0 is no bound.
func (p *picture) choose(first fst.State, depth int) {
	p.nodeOf = map[fst.State]*node{}
	if p.add(first, nil); depth == 0 && p.maxEdges > 0 && !p.complete {
		p.chooseHeaviest()
	} else {
		p.chooseNearest(depth)
	}
}

// add takes a state into the picture.
func (p *picture) add(s fst.State, path []fst.Symbol) {
	n := &node{state: s, path: path, edges: p.edgesOf(s)}
	for _, e := range n.edges {
		n.weight, p.heaviest = n.weight+e.weight, max(p.heaviest, e.weight)
	}
	p.nodes, p.nodeOf[s] = append(p.nodes, n), n
}

// follow draws one of n's edges, and the state at its end.
func (p *picture) follow(n *node, e *edge) {
	if e.drawn = true; p.nodeOf[e.to] == nil {
		p.add(e.to, append(slices.Clip(n.path), e.groups[0].inputs[0]))
	}
}

func (p *picture) hasRoom(s fst.State) bool {
	return p.nodeOf[s] != nil || p.maxStates == 0 || len(p.nodes) < p.maxStates
}

// chooseNearest takes edges breadth first.
func (p *picture) chooseNearest(depth int) {
	for i, drawn := 0, 0; i < len(p.nodes); i++ {
		n := p.nodes[i]
		for _, e := range n.edges {
			near := depth == 0 || len(n.path) < depth || p.nodeOf[e.to] != nil
			if near && p.hasRoom(e.to) && (p.maxEdges == 0 || drawn < p.maxEdges) {
				p.follow(n, e)
				drawn++
			}
		}
	}
}

// chooseHeaviest grows the picture by the heaviest edge that leaves it, again and again.
func (p *picture) chooseHeaviest() {
	for range p.maxEdges {
		var from *node
		var best *edge
		for _, n := range p.nodes {
			if e := p.nextEdge(n); e != nil && (best == nil || e.weight > best.weight) {
				from, best = n, e
			}
		}
		if best == nil {
			return
		}
		p.follow(from, best)
	}
}

// nextEdge returns the heaviest edge of n for which there is room, or nil.
func (p *picture) nextEdge(n *node) *edge {
	room, least, isFirst := maxFan, minShare, n == p.nodes[0]
	if isFirst {
		room, least = maxFirstFan, minFirstShare
	}
	// A larger picture has room for more edges from each state.
	if extra := p.maxEdges / (10 * maxFan); extra > 0 {
		room, least = room+extra, 0
	}
	for _, e := range n.edges {
		switch {
		case room == 0 || e.weight < least*n.weight:
			return nil
		case e.drawn:
			room--
		case p.hasRoom(e.to) && (!isFirst || p.dull == nil || !p.dull(e.to)):
			return e
		}
	}
	return nil
}

func (p *picture) edgesOf(s fst.State) []*edge {
	var edges []*edge
	edgeTo, groupOf := map[fst.State]*edge{}, map[fst.Arc]*arcGroup{}
	for arc := range p.machine.Arcs(s) {
		if edgeTo[arc.To] == nil {
			edgeTo[arc.To] = &edge{to: arc.To}
			edges = append(edges, edgeTo[arc.To])
		}
		e, key := edgeTo[arc.To], fst.Arc{Out: arc.Out, To: arc.To}
		if groupOf[key] == nil {
			groupOf[key] = &arcGroup{out: arc.Out}
			e.groups = append(e.groups, groupOf[key])
		}
		g, weight := groupOf[key], p.weight(s, arc.In)
		g.inputs, g.weight, e.weight = append(g.inputs, arc.In), g.weight+weight, e.weight+weight
	}
	for _, e := range edges {
		for _, g := range e.groups {
			heaviestFirst(g.inputs, func(in fst.Symbol) float64 { return p.weight(s, in) })
		}
		heaviestFirst(e.groups, func(g *arcGroup) float64 { return g.weight })
	}
	heaviestFirst(edges, func(e *edge) float64 { return e.weight })
	return edges
}

// heaviestFirst orders items by falling weight, and otherwise keeps their order.
func heaviestFirst[T any](items []T, weight func(T) float64) {
	slices.SortStableFunc(items, func(a, b T) int { return cmp.Compare(weight(b), weight(a)) })
}
