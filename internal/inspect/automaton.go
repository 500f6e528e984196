package inspect

import (
	"fmt"
	"io"
	"math"
	"slices"
	"strings"

	"github.com/fstag/fstag/internal/fst"
)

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

func (p *picture) dense() bool { return p.counts && !p.whole && len(p.nodes) > 1 }

func (p *picture) caption(advice string) string {
	if !slices.ContainsFunc(p.nodes, (*node).partial) && len(p.nodes) >= p.states {
		return p.title
	}
	edges := "So are some edges of the dashed ones."
	if p.counts {
		edges = "So are the rarer edges."
	}
	return fmt.Sprintf("%s\nShowing %d of %d states; %d are left out. %s\n%s", p.title, len(p.nodes), p.states, max(p.states-len(p.nodes), 0), edges, advice)
}

func (p *picture) nodeStyle(n *node) string {
	style := "shape=box style=rounded"
	if p.counts {
		style = stateStyle
	} else if n.partial() {
		style = `shape=box style="rounded,dashed"`
	}
	switch {
	case p.stage:
		// Every state of a Mealy machine is final, so a ring would say nothing.
	case p.machine.Label(n.state) != fst.Reject:
		style += " peripheries=2"
	case !slices.ContainsFunc(n.edges, func(e *edge) bool { return e.to != n.state }):
		return `shape=octagon style=filled fillcolor="#f4c7c3"`
	}
	return style
}

// drawEdge draws one of n's edges. In a dense picture Graphviz runs other edges through an
// edge's label, so there the label is a node, which the edge passes through.
func (p *picture) drawEdge(g *graph, n *node, rank int) {
	e, text, style := n.edges[rank], p.edgeText(n, rank), ""
	if p.counts {
		const thinnest, extra = 0.7, 3
		style = fmt.Sprintf(`color="#8a9bb4" penwidth=%.1f`, thinnest+extra*math.Sqrt(e.weight/p.heaviest))
	}
	if !p.dense() {
		g.edge(nodeID(n.state), nodeID(e.to), text, style)
		return
	}
	label := fmt.Sprintf("e%d_%d", n.state, e.to)
	g.line("\t%s [label=%s shape=box color=\"#c5cedb\" height=0 margin=0.04]", label, quote(text))
	// Both halves are written downwards, in the order in which the states were reached.
	switch from, to := slices.Index(p.nodes, n), slices.Index(p.nodes, p.nodeOf[e.to]); {
	case to == from:
		g.line("\t%d -> %s [dir=none %s]\n\t%d -> %s [dir=back %s]", n.state, label, style, e.to, label, style)
	case to < from:
		g.line("\t%s:s -> %d [dir=none %s]\n\t%d -> %s:n [dir=back %s]", label, n.state, style, e.to, label, style)
	default:
		g.line("\t%d -> %s:n [dir=none %s]\n\t%s:s -> %d [%s]", n.state, label, style, label, e.to, style)
	}
}

// edgeText gives a line to each output of an edge.
func (p *picture) edgeText(n *node, rank int) string {
	groups, limit := n.edges[rank].groups, maxOutputLines
	if p.dense() {
		limit = maxDenseLines
	}
	pruned := p.counts && p.maxEdges > 0
	var lines []string
	for i, g := range groups[:min(len(groups), limit)] {
		if pruned && i > 0 && g.weight < minOutputShare*n.edges[rank].weight {
			break
		}
		line := p.inputsName(n.state, g.inputs)
		if (p.complete || p.stage) && len(n.edges) == 1 && len(groups) == 1 {
			line = "any"
		} else if p.complete && rank == 0 && i == 0 && !n.partial() {
			line = "else"
		}
		if p.counts && n.weight >= 1 {
			line = percent(g.weight/n.weight) + "  " + line
		}
		if g.out != fst.Epsilon {
			out := p.outputName(g.out)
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

func percent(share float64) string {
	if text := fmt.Sprintf("%.0f%%", 100*share); text != "0%" {
		return text
	}
	return "<1%"
}
