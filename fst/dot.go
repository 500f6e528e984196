package fst

import (
	"bufio"
	"cmp"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
	"unicode"
)

const (
	// maxOutputLines keeps the label of an edge with many outputs legible.
	maxOutputLines = 4
	// maxDOTText stays well under the 16 KB at which Graphviz refuses a string.
	maxDOTText = 1000
)

// DOTOptions steer WriteDOT. The zero value draws a whole machine, with numbers.
type DOTOptions struct {
	// Title is the caption. Advice is added to it if anything is left out.
	Title, Advice string

	// From is the state around which to draw.
	From State
	// Depth bounds the arcs from there to a state that is drawn, and MaxStates and
	// MaxEdges the size of the picture. 0 is no bound.
	Depth, MaxStates, MaxEdges int
	// Weight says how common an arc is. The commonest are drawn first. If it is nil, all
	// arcs weigh the same.
	Weight func(from State, in Symbol) float64
	// Else labels each state's commonest edge "else". It suits a machine that has an arc
	// for every symbol.
	Else bool

	// State names a state, given inputs that lead to it from From.
	State func(s State, path []Symbol) string
	// Inputs names the symbols of an edge, which come the commonest first.
	Inputs func(in []Symbol) string
	// Output names a symbol that is written.
	Output func(out Symbol) string
}

// WriteDOT draws m in the language of Graphviz. Parallel arcs make one edge. An arrow
// marks the start, a double ring a final state, and a red fill a state that rejects
// whatever follows. A state with edges left out is dashed, and the caption counts them.
func WriteDOT(w io.Writer, m Machine, o DOTOptions) error {
	p := newPicture(m, o)
	b := bufio.NewWriter(w)
	put := func(format string, args ...any) { _, _ = fmt.Fprintf(b, format, args...) } // Flush reports any error.
	put("digraph {\n\trankdir=LR\n\tlabel=%s\n", QuoteDOT(p.caption()))
	put("\tfontname=Helvetica\n\tnode [fontname=Helvetica]\n\tedge [fontname=Helvetica fontsize=11]\n")
	for _, n := range p.nodes {
		put("\t%d [label=%s %s]\n", n.state, QuoteDOT(p.nodeText(n)), p.nodeStyle(n))
		if n.state == 0 {
			put("\tstart [shape=point]\n\tstart -> 0\n")
		}
	}
	for _, n := range p.nodes {
		for rank, e := range n.edges {
			if e.drawn {
				put("\t%d -> %d [label=%s]\n", n.state, e.to, QuoteDOT(p.edgeText(n, rank)))
			}
		}
	}
	put("}\n")
	return b.Flush()
}

// QuoteDOT returns a string of the DOT language that Graphviz shows as text, with its
// line breaks. A very long text is cut.
func QuoteDOT(text string) string {
	text = spellOut(text, func(r rune) bool { return r != '\n' && !unicode.IsGraphic(r) })
	if runes := []rune(text); len(runes) > maxDOTText {
		text = string(runes[:maxDOTText]) + "…"
	}
	return `"` + dotEscapes.Replace(text) + `"`
}

var dotEscapes = strings.NewReplacer(`\`, `\\`, `"`, `\"`, "&", "&amp;", "\n", `\n`)

func (p *picture) caption() string {
	hidden := 0
	for _, n := range p.nodes {
		hidden += n.hidden()
	}
	states := countStates(p.machine)
	if hidden == 0 && len(p.nodes) >= states {
		return p.Title
	}
	note := fmt.Sprintf("Showing %d of %d states; %d are left out.", len(p.nodes), states, states-len(p.nodes))
	if hidden > 0 {
		note += fmt.Sprintf(" So are %d edges from the dashed ones.", hidden)
	}
	return strings.TrimSpace(p.Title + "\n" + note + "\n" + p.Advice)
}

func countStates(m Machine) int {
	if counted, ok := m.(interface{ States() int }); ok {
		return counted.States()
	}
	var states numbering[State]
	states.number(0)
	for i := 0; i < len(states.keys); i++ {
		for arc := range m.Arcs(states.keys[i]) {
			states.number(arc.To)
		}
	}
	return len(states.keys)
}

func (p *picture) nodeText(n *node) string {
	if p.State == nil {
		return strconv.Itoa(int(n.state))
	}
	return p.State(n.state, n.path())
}

func (p *picture) nodeStyle(n *node) string {
	style := "shape=oval"
	if len(p.nodeText(n)) <= 3 {
		style = "shape=circle"
	}
	switch {
	case p.machine.Label(n.state) != Reject:
		style += " peripheries=2"
	case !slices.ContainsFunc(n.edges, func(e *edge) bool { return e.to != n.state }):
		return `shape=octagon style=filled fillcolor="#f4c7c3"`
	}
	if n.hidden() > 0 {
		style += " style=dashed"
	}
	return style
}

// edgeText gives a line to each output of an edge.
func (p *picture) edgeText(n *node, rank int) string {
	groups := n.edges[rank].groups
	var lines []string
	for i, g := range groups[:min(len(groups), maxOutputLines)] {
		line := p.inputsText(g.inputs)
		switch {
		case p.Else && len(n.edges) == 1 && len(groups) == 1:
			line = "any"
		case !p.Else || rank > 0 || i > 0:
		case n.hidden() > 0:
			// With other edges left out, the word alone would claim their inputs too.
			line = "else (" + line + ")"
		default:
			line = "else"
		}
		if g.out != Epsilon && p.Output != nil {
			line += " : " + p.Output(g.out)
		} else if g.out != Epsilon {
			line += fmt.Sprint(" : ", g.out)
		}
		lines = append(lines, line)
	}
	if more := len(groups) - len(lines); more > 0 {
		lines = append(lines, fmt.Sprintf("and %d more outputs", more))
	}
	if p.Else && rank == 0 {
		lines = append(lines[1:], lines[0]) // "else" reads best last.
	}
	return strings.Join(lines, "\n")
}

func (p *picture) inputsText(in []Symbol) string {
	if p.Inputs == nil {
		return strings.Trim(fmt.Sprint(in), "[]")
	}
	return p.Inputs(in)
}

// heaviestFirst orders items by falling weight, and otherwise keeps their order.
func heaviestFirst[T any](items []T, weight func(T) float64) {
	slices.SortStableFunc(items, func(a, b T) int { return cmp.Compare(weight(b), weight(a)) })
}
