package fst

import (
	"math"
	"slices"
)

// rankCost is how many steps along a path count as much as taking the next rarer edge.
const rankCost = 3

// Where edges are chosen by their counts, these keep one state from taking the whole picture.
const (
	// minShare of a state's count earns an edge its place, and minOutputShare of an edge's
	// earns an output its line. The first state may have many edges, and needs less.
	minShare, minFirstShare, minOutputShare = 0.02, 0.002, 0.01
	// maxFan edges leave a state, and maxLeafFan more lead from it to states with an outcome.
	maxFan, maxLeafFan = 3, 2
)

// picture is the part of a machine that WriteDOT draws.
type picture struct {
	DOTOptions
	machine Machine
	nodes   []*node
	nodeOf  map[State]*node
	// heaviest is the weight of the heaviest edge of any node.
	heaviest float64
}

type node struct {
	state  State
	edges  []*edge // the commonest first
	weight float64
	// parent and via say how the picture reached the state.
	parent *node
	via    Symbol
	depth  int
}

// edge holds all the arcs between two states, grouped by output.
type edge struct {
	to     State
	groups []*arcGroup // the commonest first
	weight float64
	drawn  bool
}

type arcGroup struct {
	out    Symbol
	inputs []Symbol
	weight float64
}

func newPicture(m Machine, o DOTOptions) *picture {
	if o.Weight == nil {
		o.Weight = func(State, Symbol) float64 { return 1 }
	}
	p := &picture{DOTOptions: o, machine: m, nodeOf: map[State]*node{}}
	if o.Counts && o.MaxEdges > 0 && o.Depth == 0 {
		p.chooseByCounts()
		return p
	}
	p.chooseStates()
	p.chooseEdges()
	return p
}

// add takes a state into the picture.
func (p *picture) add(n *node) {
	n.edges = p.edgesOf(n.state)
	for _, e := range n.edges {
		n.weight, p.heaviest = n.weight+e.weight, max(p.heaviest, e.weight, math.SmallestNonzeroFloat64)
	}
	p.nodes, p.nodeOf[n.state] = append(p.nodes, n), n
}

// follow draws one of n's edges, and returns a node for its end.
func (n *node) follow(e *edge) *node {
	e.drawn = true
	return &node{state: e.to, parent: n, via: e.groups[0].inputs[0], depth: n.depth + 1}
}

func (p *picture) outcome(s State) string {
	if p.Outcome == nil || s == p.From {
		return ""
	}
	return p.Outcome(s)
}

// chooseByCounts grows the picture by the heaviest edge that leaves it, again and again.
func (p *picture) chooseByCounts() {
	p.add(&node{state: p.From})
	for range p.MaxEdges {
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
		if end := from.follow(best); p.nodeOf[best.to] == nil {
			p.add(end)
		}
	}
}

// nextEdge returns the heaviest edge of n for which there is room, or nil.
func (p *picture) nextEdge(n *node) *edge {
	if p.outcome(n.state) != "" {
		return nil
	}
	// A larger picture has room for more edges from each state.
	extra := p.MaxEdges / (10 * maxFan)
	room, shown := map[bool]int{false: maxFan + extra, true: maxLeafFan + extra}, map[string]bool{}
	least := minShare
	if n.parent == nil {
		least = minFirstShare
	}
	if n.parent == nil && p.Outcome == nil {
		room[false] += maxLeafFan
	}
	for _, e := range n.edges {
		if e.weight < least*n.weight && extra == 0 {
			break
		}
		switch outcome := p.outcome(e.to); {
		case e.drawn:
			room[outcome != ""]--
			shown[outcome] = outcome != ""
		case room[outcome != ""] > 0 && !shown[outcome] && (p.nodeOf[e.to] != nil || p.MaxStates == 0 || len(p.nodes) < p.MaxStates):
			return e
		}
	}
	return nil
}

// chooseStates takes states by the cost of a path to them. Where the depth is bounded,
// each edge costs 1. Otherwise the rarer ones cost more, so that common paths are followed
// some way before the picture widens.
func (p *picture) chooseStates() {
	type offer struct {
		from *node
		edge *edge
	}
	var byCost [][]offer
	visit := func(n *node, cost int) {
		p.add(n)
		if p.Depth > 0 && n.depth == p.Depth {
			return
		}
		for rank, e := range n.edges {
			total := cost + 1
			if p.Depth == 0 {
				total += rankCost * rank
			}
			for len(byCost) <= total {
				byCost = append(byCost, nil)
			}
			byCost[total] = append(byCost[total], offer{n, e})
		}
	}
	visit(&node{state: p.From}, 0)
	for cost := 0; cost < len(byCost); cost++ {
		for _, o := range byCost[cost] {
			if p.nodeOf[o.edge.to] == nil && (p.MaxStates == 0 || len(p.nodes) < p.MaxStates) {
				visit(o.from.follow(o.edge), cost)
			}
		}
	}
}

// chooseEdges adds edges among the chosen states: every state's commonest, then every
// state's next, and so on.
func (p *picture) chooseEdges() {
	drawn := len(p.nodes) - 1
	open := slices.Clone(p.nodes)
	for rank := 0; len(open) > 0; rank++ {
		open = slices.DeleteFunc(open, func(n *node) bool { return rank >= len(n.edges) })
		for _, n := range open {
			if e := n.edges[rank]; !e.drawn && p.nodeOf[e.to] != nil && (p.MaxEdges == 0 || drawn < p.MaxEdges) {
				e.drawn = true
				drawn++
			}
		}
	}
}

func (p *picture) edgesOf(s State) []*edge {
	var edges []*edge
	edgeTo, groupOf := map[State]*edge{}, map[Arc]*arcGroup{}
	for arc := range p.machine.Arcs(s) {
		if edgeTo[arc.To] == nil {
			edgeTo[arc.To] = &edge{to: arc.To}
			edges = append(edges, edgeTo[arc.To])
		}
		e, key := edgeTo[arc.To], Arc{Out: arc.Out, To: arc.To}
		if groupOf[key] == nil {
			groupOf[key] = &arcGroup{out: arc.Out}
			e.groups = append(e.groups, groupOf[key])
		}
		g, weight := groupOf[key], p.Weight(s, arc.In)
		g.inputs, g.weight, e.weight = append(g.inputs, arc.In), g.weight+weight, e.weight+weight
	}
	for _, e := range edges {
		for _, g := range e.groups {
			heaviestFirst(g.inputs, func(in Symbol) float64 { return p.Weight(s, in) })
		}
		heaviestFirst(e.groups, func(g *arcGroup) float64 { return g.weight })
	}
	heaviestFirst(edges, func(e *edge) float64 { return e.weight })
	return edges
}

// hidden counts the edges that are not drawn.
func (n *node) hidden() (count int) {
	for _, e := range n.edges {
		if !e.drawn {
			count++
		}
	}
	return count
}

func (n *node) path() []Symbol {
	path := make([]Symbol, n.depth)
	for ; n.parent != nil; n = n.parent {
		path[n.depth-1] = n.via
	}
	return path
}
