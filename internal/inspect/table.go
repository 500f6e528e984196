package inspect

import (
	"fmt"
	"slices"
	"strings"
)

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
