package inspect

import (
	"cmp"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"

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
	// inputsName is given the symbols of an edge that has no traffic, the heaviest first.
	inputsName func(in []fst.Symbol) string
	outputName func(out fst.Symbol) string
	// traffic weighs the arcs and names the edges. Failing that, prior weighs them, if it is not nil.
	traffic *traffic
	prior   func(from fst.State, in fst.Symbol) float64
	// complete calls each state's heaviest edge "else".
	complete bool
	// dull, if not nil, tells the states that are not worth an edge from the first.
	dull func(s fst.State) bool
	// maxStates and maxEdges bound the size, unless they are 0. whole lifts the bound on the width.
	maxStates, maxEdges int
	whole               bool
	// export returns the machine in the form that AT&T text can hold, and its names.
	export func() (fst.Machine, fst.ATTOptions)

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

// edge holds some arcs between two states, the heaviest first.
type edge struct {
	fst.Arc
	arcs   []fst.Arc
	weight float64
	drawn  bool
}

// partial reports whether some edges are not drawn.
func (n *node) partial() bool {
	return slices.ContainsFunc(n.edges, func(e *edge) bool { return !e.drawn })
}

// draw writes the part of the machine around a state. A depth of 0 is no bound. The advice
// ends a caption that says what is left out.
func (p *picture) draw(w io.Writer, first fst.State, depth int, advice string) error {
	p.nodeOf = map[fst.State]*node{}
	if p.add(first, nil); depth == 0 && p.maxEdges > 0 && !p.complete {
		p.chooseHeaviest()
	} else {
		p.chooseNearest(depth)
	}
	return p.write(w, advice)
}

// add takes a state into the picture.
func (p *picture) add(s fst.State, path []fst.Symbol) {
	n := &node{state: s, path: path, edges: p.bundle(s, slices.Collect(p.machine.Arcs(s)), func(a fst.Arc) int { return int(a.To) })}
	for _, e := range n.edges {
		n.weight, p.heaviest = n.weight+e.weight, max(p.heaviest, e.weight)
	}
	p.nodes, p.nodeOf[s] = append(p.nodes, n), n
}

// follow draws one of n's edges, and the state at its end.
func (p *picture) follow(n *node, e *edge) {
	if e.drawn = true; p.nodeOf[e.To] == nil {
		p.add(e.To, append(slices.Clip(n.path), e.In))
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
			near := depth == 0 || len(n.path) < depth || p.nodeOf[e.To] != nil
			if near && p.hasRoom(e.To) && (p.maxEdges == 0 || drawn < p.maxEdges) {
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
		case p.hasRoom(e.To) && (!isFirst || p.dull == nil || !p.dull(e.To)):
			return e
		}
	}
	return nil
}

func (p *picture) weight(from fst.State, in fst.Symbol) float64 {
	if p.traffic != nil {
		const missed = 1e-7 // An arc that the sample missed still counts for something.
		return float64(p.traffic.arcs[arc{from, in}].total()) + missed
	} else if p.prior != nil {
		return p.prior(from, in)
	}
	return 1
}

// bundle makes an edge of the arcs that have the same key, and puts the heaviest first.
func (p *picture) bundle(from fst.State, arcs []fst.Arc, key func(fst.Arc) int) (edges []*edge) {
	slices.SortStableFunc(arcs, func(a, b fst.Arc) int { return cmp.Compare(p.weight(from, b.In), p.weight(from, a.In)) })
	var keys fst.Numbering[int, int]
	for _, a := range arcs {
		if keys.Number(key(a)) == len(edges) {
			edges = append(edges, &edge{Arc: a})
		}
		e := edges[keys.Number(key(a))]
		e.arcs, e.weight = append(e.arcs, a), e.weight+p.weight(from, a.In)
	}
	slices.SortStableFunc(edges, func(a, b *edge) int { return cmp.Compare(b.weight, a.weight) })
	return edges
}

const (
	// An edge lists up to maxDenseLines outputs among many edges, and else maxOutputLines.
	maxDenseLines, maxOutputLines = 2, 16
	// minOutputShare of an edge's count earns an output its line.
	minOutputShare = 0.01
	// maxLineLetters keep a label narrow. Past them, an output goes on the next line.
	maxLineLetters = 32
	// maxRowStates fit side by side. More are drawn from the top down.
	maxRowStates = 6
)

// write draws the chosen states and edges. An arrow marks the start, a double ring a final
// state, and a red octagon one that rejects whatever follows.
func (p *picture) write(w io.Writer, advice string) error {
	direction := "LR"
	if !p.whole && (p.dense() || len(p.nodes) > maxRowStates) {
		direction = "TB"
	}
	g := newGraph(p.caption(advice), "rankdir="+direction+" nodesep=0.3 ranksep=0.5", p.whole)
	for _, n := range p.nodes {
		if g.line("\t%d [label=%s %s]", n.state, quote(p.stateName(n.state, n.path)), p.nodeStyle(n)); n.state == 0 {
			g.line("\tstart [shape=point width=0.05]\n\tstart -> 0")
		}
	}
	for _, n := range p.nodes {
		for rank, e := range n.edges {
			if e.drawn {
				p.drawEdge(g, n, rank)
			}
		}
	}
	return g.write(w)
}

func (p *picture) isStage() bool {
	_, is := p.machine.(*fst.Mealy)
	return is
}

func (p *picture) dense() bool { return p.traffic != nil && !p.whole && len(p.nodes) > 1 }

func (p *picture) caption(advice string) string {
	if !slices.ContainsFunc(p.nodes, (*node).partial) && len(p.nodes) >= p.states {
		return p.title
	}
	edges := "So are some edges of the dashed ones."
	if p.traffic != nil {
		edges = "So are the rarer edges."
	}
	return fmt.Sprintf("%s\nShowing %d of %d states; %d are left out. %s\n%s", p.title, len(p.nodes), p.states, max(p.states-len(p.nodes), 0), edges, advice)
}

func (p *picture) nodeStyle(n *node) string {
	style := "shape=box style=rounded"
	if p.traffic != nil {
		style = stateStyle
	} else if n.partial() {
		style = `shape=box style="rounded,dashed"`
	}
	switch {
	case p.isStage():
		// Every state of a Mealy machine is final, so a ring would say nothing.
	case p.machine.Label(n.state) != fst.Reject:
		style += " peripheries=2"
	case !slices.ContainsFunc(n.edges, func(e *edge) bool { return e.To != n.state }):
		return `shape=octagon style=filled fillcolor="#f4c7c3"`
	}
	return style
}

// drawEdge draws one of n's edges. In a dense picture Graphviz runs other edges through an
// edge's label, so there the label is a node, which the edge passes through.
func (p *picture) drawEdge(g *graph, n *node, rank int) {
	e, text, style := n.edges[rank], p.edgeText(n, rank), ""
	if p.traffic != nil {
		const thinnest, extra = 0.7, 3
		style = fmt.Sprintf(`color="#8a9bb4" penwidth=%.1f`, thinnest+extra*math.Sqrt(e.weight/p.heaviest))
	}
	if !p.dense() {
		g.edge(nodeID(n.state), nodeID(e.To), text, style)
		return
	}
	label := fmt.Sprintf("e%d_%d", n.state, e.To)
	g.line("\t%s [label=%s shape=box color=\"#c5cedb\" height=0 margin=0.04]", label, quote(text))
	// Both halves are written downwards, in the order in which the states were reached.
	switch from, to := slices.Index(p.nodes, n), slices.Index(p.nodes, p.nodeOf[e.To]); {
	case to == from:
		g.line("\t%d -> %s [dir=none %s]\n\t%d -> %s [dir=back %s]", n.state, label, style, e.To, label, style)
	case to < from:
		g.line("\t%s:s -> %d [dir=none %s]\n\t%d -> %s:n [dir=back %s]", label, n.state, style, e.To, label, style)
	default:
		g.line("\t%d -> %s:n [dir=none %s]\n\t%s:s -> %d [%s]", n.state, label, style, label, e.To, style)
	}
}

// edgeText gives a line to each output of an edge.
func (p *picture) edgeText(n *node, rank int) string {
	groups, limit := p.bundle(n.state, n.edges[rank].arcs, func(a fst.Arc) int { return int(a.Out) }), maxOutputLines
	if p.dense() {
		limit = maxDenseLines
	}
	pruned := p.traffic != nil && p.maxEdges > 0
	var lines []string
	for i, g := range groups[:min(len(groups), limit)] {
		if pruned && i > 0 && g.weight < minOutputShare*n.edges[rank].weight {
			break
		}
		line := p.inputsOf(n.state, g)
		if (p.complete || p.isStage()) && len(n.edges) == 1 && len(groups) == 1 {
			line = "any"
		} else if p.complete && rank == 0 && i == 0 && !n.partial() {
			line = "else"
		}
		if p.traffic != nil && n.weight >= 1 {
			line = percent(g.weight/n.weight) + "  " + line
		}
		if g.Out != fst.Epsilon {
			out := p.outputName(g.Out)
			if p.dense() && len([]rune(line+out)) > maxLineLetters {
				line += "\n"
			}
			line += " : " + out
		}
		lines = append(lines, line)
	}
	if more := len(groups) - len(lines); more > 0 && !pruned {
		lines = append(lines, fmt.Sprintf("and %d more outputs", more))
	}
	if p.complete && rank == 0 {
		lines = append(lines[1:], lines[0]) // "else" reads best last.
	}
	return strings.Join(lines, "\n")
}

// inputsOf names an edge by the commonest things that take it, or else by its symbols.
func (p *picture) inputsOf(from fst.State, e *edge) string {
	all := tally{}
	for i := 0; p.traffic != nil && i < len(e.arcs); i++ {
		for item, n := range p.traffic.arcs[arc{from, e.arcs[i].In}] {
			all[item] += n
		}
	}
	if 2*all[sentenceEnd] < all.total() {
		delete(all, sentenceEnd) // Its long name would crowd out the words.
	}
	if len(all) > 0 {
		return examples(all.ranked())
	}
	return p.inputsName(each(e.arcs, func(a fst.Arc) fst.Symbol { return a.In }))
}
