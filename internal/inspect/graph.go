package inspect

import (
	"bytes"
	"cmp"
	"fmt"
	"io"
	"os/exec"
	"slices"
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
	gapStyle      = "shape=circle width=0.2 height=0.2"
	resultStyle   = `shape=box color="#1a5fb4" fontcolor="#1a5fb4" penwidth=2 fontname="Helvetica-Bold"`
)

const (
	// maxWidth is in points. A picture of the default size fits it.
	maxWidth      = 1200
	pointsPerInch = 72
	// maxLabel letters stay well under the 16 KB at which Graphviz refuses a string.
	maxLabel = 1000
)

// graph writes a picture in the DOT language.
type graph struct {
	text    strings.Builder
	nodes   int
	caption string
	tables  []string
}

// nodeID numbers a node of a graph.
type nodeID int

// newGraph starts a picture that has the given attributes. Unless it is to be whole, Graphviz
// shrinks it to maxWidth.
func newGraph(caption, attributes string, whole bool) *graph {
	g := &graph{caption: wrap(caption, captionWidth, 16)}
	g.line("digraph {\n\tfontname=Helvetica fontsize=11")
	g.line("\tnode [fontname=Helvetica fontsize=11 height=0.3 width=0.3 margin=\"0.08,0.04\"]")
	g.line("\tedge [fontname=Helvetica fontsize=11 arrowsize=0.6]\n\t%s", attributes)
	if !whole {
		g.line("\tsize=\"%.2f,1000\"", float64(maxWidth-1)/pointsPerInch)
	}
	return g
}

func (g *graph) line(format string, args ...any) { fmt.Fprintf(&g.text, format+"\n", args...) }

func (g *graph) node(label, style string) nodeID {
	g.nodes++
	g.line("\t%d [label=%s %s]", g.nodes, quote(label), style)
	return nodeID(g.nodes)
}

func (g *graph) edge(from, to nodeID, label, style string) {
	g.line("\t%d -> %d [%s]", from, to, strings.TrimSpace("label="+quote(label)+" "+style))
}

func (g *graph) write(w io.Writer) error {
	if len(g.tables) == 0 {
		g.line("\tlabel=%s", quote(" \n"+g.caption))
	} else {
		rows := strings.Join(append(g.tables, markup(g.caption)), "</TD></TR>\n\t<TR><TD>")
		g.line("\tlabel=<<TABLE BORDER=\"0\" CELLSPACING=\"6\"><TR><TD>%s</TD></TR></TABLE>>", rows)
	}
	_, err := io.WriteString(w, g.text.String()+"}\n")
	return err
}

var (
	quoteEscapes = strings.NewReplacer(`\`, `\\`, `"`, `\"`, "&", "&amp;", "\n", `\n`)
	// Graphviz's parser of markup loses a "]" that ends a text, as it waits for "]]>".
	markupEscapes = strings.NewReplacer(`\`, `\\`, `"`, "&quot;", "&", "&amp;", "\n", "<BR/>", "<", "&lt;", ">", "&gt;", "]", "&#93;")
)

// printable spells out the characters that cannot be shown, and cuts a very long text.
func printable(text string) string {
	return clip(fst.SpellOut(text, func(r rune) bool { return r != '\n' && !unicode.IsGraphic(r) }), maxLabel)
}

// quote returns a string that Graphviz shows as the text, line breaks included.
func quote(text string) string { return `"` + quoteEscapes.Replace(printable(text)) + `"` }

// markup does the same within a table. Graphviz refuses an empty element.
func markup(text string) string { return markupEscapes.Replace(printable(cmp.Or(text, " "))) }

// Render has Graphviz's dot lay out a picture, and writes it in one of dot's formats, such
// as svg or png.
func Render(w io.Writer, picture io.Reader, format string) error {
	dot, err := exec.LookPath("dot")
	if err != nil {
		return fmt.Errorf("drawing %s needs Graphviz's dot, which is not on the PATH; install it (apt install graphviz, "+
			"brew install graphviz, or from graphviz.org), or write a .dot file", format)
	}
	var messages bytes.Buffer
	cmd := exec.Command(dot, "-T"+format)
	cmd.Stdin, cmd.Stdout, cmd.Stderr = picture, w, &messages
	if err := cmd.Run(); err != nil {
		return fmt.Errorf("dot: %w: %s", err, bytes.TrimSpace(messages.Bytes()))
	}
	return nil
}

// cell is one cell of a table, in the markup of Graphviz's HTML-like labels. Rows of boxes
// and arrows are set as tables, since dot cannot give one picture two sets of columns.
type cell string

func wordCell(text string) cell {
	return cell(`<TD ALIGN="RIGHT"><B>` + markup(clip(text, labelWidth)) + `</B></TD>`)
}

func stateCell(text string) cell {
	return cell(`<TD BORDER="1" STYLE="ROUNDED" BGCOLOR="#eef3fa" CELLPADDING="4">` + markup(text) + `</TD>`)
}

func resultCell(text string) cell {
	return cell(`<TD BORDER="2" COLOR="#1a5fb4"><FONT COLOR="#1a5fb4"><B>` + markup(text) + `</B></FONT></TD>`)
}

// arrowCell is an arrow with text above it. One that matters is bold, and the others grey.
func arrowCell(text string, matters bool) cell {
	if text = markup(strings.TrimSpace(text + "\n→")); matters {
		return cell(`<TD><B>` + text + `</B></TD>`)
	}
	return cell(`<TD><FONT COLOR="#666666">` + text + `</FONT></TD>`)
}

// table sets rows below the graph and above its caption.
func (g *graph) table(title string, rows [][]cell) {
	var b strings.Builder
	fmt.Fprintf(&b, "<TABLE COLOR=\"#cccccc\" CELLBORDER=\"0\" CELLSPACING=\"4\">\n\t<TR><TD COLSPAN=\"%d\" ALIGN=\"LEFT\">%s</TD></TR>\n",
		slices.Max(each(rows, func(row []cell) int { return len(row) })), markup(title))
	for _, row := range rows {
		fmt.Fprintf(&b, "\t<TR>%s</TR>\n", strings.Join(each(row, func(c cell) string { return string(c) }), ""))
	}
	g.tables = append(g.tables, b.String()+"\t</TABLE>")
}
