package inspect

import (
	"fmt"
	"io"
	"strings"
	"unicode"

	"github.com/fstag/fstag/internal/fst"
)

// The looks of nodes and edges. None differs from another by colour alone.
const (
	chosenStyle   = `color="#1a5fb4" fontcolor="#1a5fb4" penwidth=2.5 fontname="Helvetica-Bold" weight=10`
	possibleStyle = `color="#777777" fontcolor="#444444"`
	removedStyle  = `color="#c01c28" fontcolor="#c01c28" style=dashed`
	stateStyle    = `shape=box style="rounded,filled" fillcolor="#eef3fa"`
	resultStyle   = `shape=box color="#1a5fb4" fontcolor="#1a5fb4" penwidth=2 fontname="Helvetica-Bold"`
)

// fitWidth has Graphviz shrink a picture that is wider than maxWidth. It counts in inches.
var fitWidth = fmt.Sprintf("\tsize=\"%.2f,1000\"", float64(maxWidth-1)/72)

// graph writes a picture that is not of one whole automaton, in the DOT language.
type graph struct {
	text          strings.Builder
	nodes, frames int
	caption       string
	tables        []string
}

// nodeID numbers a node of a graph.
type nodeID int

// newGraph starts a picture that has the given attributes, and fits maxWidth unless it is
// to be whole.
func newGraph(caption, attributes string, whole bool) *graph {
	g := &graph{caption: wrapCaption(caption)}
	g.line("digraph {\n\t%s", attributes)
	g.line("\tfontname=Helvetica fontsize=11")
	g.line("\tnode [fontname=Helvetica fontsize=11 height=0.3 width=0.3 margin=\"0.08,0.04\"]\n\tedge [fontname=Helvetica fontsize=11 arrowsize=0.6]")
	if !whole {
		g.line("%s", fitWidth)
	}
	return g
}

func wrapCaption(caption string) string { return wrap(caption, captionWidth, 12) }

func (g *graph) line(format string, args ...any) { fmt.Fprintf(&g.text, format+"\n", args...) }

func (g *graph) node(label, style string) nodeID {
	g.nodes++
	g.line("\t%d [label=%s %s]", g.nodes, fst.QuoteDOT(label), style)
	return nodeID(g.nodes)
}

func (g *graph) edge(from, to nodeID, label, style string) {
	g.line("\t%d -> %d [label=%s %s]", from, to, fst.QuoteDOT(label), style)
}

// frame puts what draw adds into a box with a title.
func (g *graph) frame(title string, draw func()) {
	g.frames++
	g.line("\tsubgraph cluster_%d {\n\tlabel=%s labeljust=l color=\"#cccccc\"", g.frames, fst.QuoteDOT(title+"\n "))
	draw()
	g.line("\t}")
}

func (g *graph) write(w io.Writer) error {
	if len(g.tables) == 0 {
		g.line("\tlabel=%s", fst.QuoteDOT(" \n"+g.caption))
	} else {
		rows := strings.Join(append(g.tables, markup(g.caption)), "</TD></TR>\n\t<TR><TD>")
		g.line("\tlabel=<<TABLE BORDER=\"0\" CELLSPACING=\"6\"><TR><TD>%s</TD></TR></TABLE>>", rows)
	}
	_, err := io.WriteString(w, g.text.String()+"}\n")
	return err
}

// points estimates, on the generous side, the width of a label in bold 11-point type.
func points(label string) (widest int) {
	for line := range strings.SplitSeq(label, "\n") {
		width := 0
		for _, r := range line {
			switch {
			case r >= 0x1100:
				width += 12 // East Asian scripts and emoji are square.
			case unicode.IsUpper(r):
				width += 9
			default:
				width += 7
			}
		}
		widest = max(widest, width)
	}
	return widest
}
