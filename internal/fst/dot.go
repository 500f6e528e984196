package fst

import (
	"bufio"
	"cmp"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"
)

const (
	// maxOutputLines keeps the label of an edge with many outputs legible, and maxDenseLines
	// does so among many edges.
	maxOutputLines, maxDenseLines = 4, 2
	// maxDOTText stays well under the 16 KB at which Graphviz refuses a string.
	maxDOTText = 1000
	// maxLoopLines outputs are listed where a machine has one state, and so room for them.
	maxLoopLines = 16
	// maxLineLetters keep a label narrow. Past them, an output goes on the next line.
	maxLineLetters = 32
	// pointsPerLetter is generous, to allow for the space around a label.
	pointsPerLetter, pointsPerInch = 12, 72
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
	// Counts says that Weight counts how often some input takes an arc. The heaviest edges
	// are then drawn wherever they are, thicker, and with their share of their state's.
	Counts bool
	// Outcome, with Counts, names what is settled in a state whose edges are not worth
	// drawing, and is empty for any other. A state gets one edge for each outcome.
	Outcome func(s State) string
	// Width bounds the picture's width in points: a large one runs downwards, and shrinks
	// if it must. 0 is no bound.
	Width int

	// State names a state, given inputs that lead to it from From.
	State func(s State, path []Symbol) string
	// Inputs names the symbols of an edge, which come the commonest first.
	Inputs func(in []Symbol) string
	// InputsFrom replaces Inputs where a name depends on the edge's state.
	InputsFrom func(from State, in []Symbol) string
	// Output names a symbol that is written.
	Output func(out Symbol) string
}

// WriteDOT draws m in the language of Graphviz. Parallel arcs make one edge. An arrow
// marks the start, a double ring a final state, and a red fill a state that rejects
// whatever follows. A state with edges left out is dashed, and the caption counts them.
// With Counts, the edges' shares show what is left out instead.
func WriteDOT(w io.Writer, m Machine, o DOTOptions) error {
	p := newPicture(m, o)
	b := bufio.NewWriter(w)
	put := func(format string, args ...any) { _, _ = fmt.Fprintf(b, format, args...) } // Flush reports any error.
	direction, caption := "LR", p.caption()
	if o.Width > 0 && (p.rowLetters()*pointsPerLetter > o.Width || p.dense()) {
		direction, caption = "TB", " \n"+caption
	}
	put("digraph {\n\trankdir=%s\n\tlabel=%s\n", direction, QuoteDOT(caption))
	put("\tfontname=Helvetica\n\tnode [fontname=Helvetica]\n\tedge [fontname=Helvetica fontsize=11]\n")
	if o.Width > 0 {
		put("\tsize=\"%.2f,1000\"\n\tfontsize=11 nodesep=0.3 ranksep=0.5\n\tnode [fontsize=12]\n", float64(o.Width-1)/pointsPerInch)
	}
	for _, n := range p.nodes {
		put("\t%d [label=%s %s]\n", n.state, QuoteDOT(p.nodeText(n)), p.nodeStyle(n))
		if n.state == 0 {
			put("\tstart [shape=point]\n\tstart -> 0\n")
		}
	}
	for _, n := range p.nodes {
		for rank, e := range n.edges {
			if e.drawn {
				put("%s", p.edgeStatements(n, rank))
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
	if hidden > 0 && p.Counts {
		note += " So are the rarer edges."
	} else if hidden > 0 {
		note += fmt.Sprintf(" So are %d edges from the dashed ones.", hidden)
	}
	return strings.TrimSpace(p.Title + "\n" + note + "\n" + p.Advice)
}

func countStates(m Machine) int {
	if counted, ok := m.(interface{ States() int }); ok {
		return counted.States()
	}
	var states Numbering[State, State]
	states.Number(0)
	for i := 0; i < len(states.Keys); i++ {
		for arc := range m.Arcs(states.Keys[i]) {
			states.Number(arc.To)
		}
	}
	return len(states.Keys)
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
	} else if p.Width > 0 && strings.Count(p.nodeText(n), "\n") > 1 {
		style = "shape=box style=rounded"
	}
	if p.Counts {
		style = `shape=box style="rounded,filled" fillcolor="#eef3fa"`
	}
	switch _, transducer := p.machine.(*Mealy); {
	case p.Counts && (transducer || p.outcome(n.state) != ""):
		// Every state of a Mealy machine is final, so a ring would say nothing.
	case p.machine.Label(n.state) != Reject:
		style += " peripheries=2"
	case !slices.ContainsFunc(n.edges, func(e *edge) bool { return e.to != n.state }):
		return `shape=octagon style=filled fillcolor="#f4c7c3"`
	}
	if n.hidden() > 0 && !p.Counts {
		style += " style=dashed"
	}
	return style
}

// rowLetters measures the states and their longest labels, as if they all stood in one row.
func (p *picture) rowLetters() (sum int) {
	longest := func(text string) (letters int) {
		for line := range strings.SplitSeq(text, "\n") {
			letters = max(letters, len([]rune(line)))
		}
		return letters
	}
	for _, n := range p.nodes {
		label := 0
		for rank, e := range n.edges {
			if e.drawn {
				label = max(label, longest(p.edgeText(n, rank)))
			}
		}
		sum += longest(p.nodeText(n)) + label
	}
	return sum
}

// edgeStatements draws an edge. In a dense picture Graphviz runs other edges through an
// edge's label, so there the label is a node, which the edge passes through.
func (p *picture) edgeStatements(n *node, rank int) string {
	e, label, style := n.edges[rank], QuoteDOT(p.edgeText(n, rank)), ""
	if p.Counts {
		const thinnest, extra = 0.7, 3
		style = fmt.Sprintf(` color="#8a9bb4" penwidth=%.1f`, thinnest+extra*math.Sqrt(e.weight/p.heaviest))
	}
	if !p.dense() {
		return fmt.Sprintf("\t%d -> %d [label=%s%s]\n", n.state, e.to, label, style)
	}
	id := fmt.Sprintf("e%d_%d", n.state, e.to)
	// Both halves are written downwards, in the order in which the states were reached.
	in, out := fmt.Sprintf("%d -> %s:n [dir=none", n.state, id), fmt.Sprintf("%s:s -> %d [dir=forward", id, e.to)
	switch from, to := slices.Index(p.nodes, n), slices.Index(p.nodes, p.nodeOf[e.to]); {
	case to == from:
		in, out = fmt.Sprintf("%d -> %s [dir=none", n.state, id), fmt.Sprintf("%d -> %s [dir=back", e.to, id)
	case to < from && p.outcome(e.to) == "":
		in, out = fmt.Sprintf("%s:s -> %d [dir=none", id, n.state), fmt.Sprintf("%d -> %s:n [dir=back", e.to, id)
	}
	return fmt.Sprintf("\t%s [label=%s shape=box color=\"#c5cedb\" fontsize=11 height=0 margin=0.04]\n\t%s%s]\n\t%s%[4]s]\n", id, label, in, style, out)
}

func (p *picture) dense() bool { return p.Counts && p.Width > 0 && len(p.nodes) > 1 }

// edgeText gives a line to each output of an edge.
func (p *picture) edgeText(n *node, rank int) string {
	groups := n.edges[rank].groups
	var lines []string
	_, transducer := p.machine.(*Mealy)
	limit := maxOutputLines
	if p.Counts && len(p.nodes) == 1 {
		limit = maxLoopLines
	} else if p.dense() && p.Outcome == nil {
		limit = maxDenseLines
	}
	for i, g := range groups[:min(len(groups), limit)] {
		if p.Counts && p.MaxEdges > 0 && i > 0 && g.weight < minOutputShare*n.edges[rank].weight {
			break
		}
		line := p.inputsText(n.state, g.inputs)
		switch {
		case (p.Else || p.Counts && transducer) && len(n.edges) == 1 && len(groups) == 1:
			line = "any"
		case !p.Else || rank > 0 || i > 0:
		case n.hidden() > 0:
			// With other edges left out, the word alone would claim their inputs too.
			line = "else (" + line + ")"
		default:
			line = "else"
		}
		if p.Counts && n.weight >= 1 {
			line = percent(g.weight/n.weight) + "  " + line
		}
		if g.out != Epsilon && p.Output != nil {
			out := p.Output(g.out)
			if p.dense() && len([]rune(line+out)) > maxLineLetters {
				line += "\n"
			}
			line += " : " + out
		} else if g.out != Epsilon {
			line += fmt.Sprint(" : ", g.out)
		}
		lines = append(lines, line)
	}
	if more := len(groups) - len(lines); more > 0 && (!p.Counts || p.MaxEdges == 0) {
		lines = append(lines, fmt.Sprintf("and %d more outputs", more))
	}
	if p.Else && rank == 0 {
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

func (p *picture) inputsText(from State, in []Symbol) string {
	if p.InputsFrom != nil {
		return p.InputsFrom(from, in)
	}
	if p.Inputs == nil {
		return strings.Trim(fmt.Sprint(in), "[]")
	}
	return p.Inputs(in)
}

// heaviestFirst orders items by falling weight, and otherwise keeps their order.
func heaviestFirst[T any](items []T, weight func(T) float64) {
	slices.SortStableFunc(items, func(a, b T) int { return cmp.Compare(weight(b), weight(a)) })
}
