package inspect

import (
	"bytes"
	"encoding/xml"
	"strings"
	"testing"

	"github.com/fstag/fstag/internal/test/testenv"
)

// shownTexts has Graphviz draw a graph, and counts the lines of text in its SVG.
func shownTexts(t *testing.T, g *graph) tally {
	t.Helper()
	var picture, svg bytes.Buffer
	if err := g.write(&picture); err != nil {
		t.Fatal(err)
	}
	if err := Render(&svg, &picture, "svg"); err != nil {
		t.Fatal(err)
	}
	shown := tally{}
	for decoder := xml.NewDecoder(&svg); ; {
		token, err := decoder.Token()
		if err != nil {
			return shown
		}
		if start, ok := token.(xml.StartElement); ok && start.Name.Local == "text" {
			var text string
			if err := decoder.DecodeElement(&text, &start); err != nil {
				t.Fatal(err)
			}
			shown[text]++
		}
	}
}

func TestGraphvizShowsAnyTextAsItIs(t *testing.T) {
	testenv.Tool(t, "dot", "graphviz")
	want := map[string]string{"\x00": "<U+0000>", "a\rb": "a<U+000D>b", "\u202e": "<U+202E>", "\uffff": "<U+FFFF>", "\xff": "\ufffd"}
	for _, text := range strings.Fields(`]] ]]> [1] <![CDATA[ <!-- --> <b> </TD> <BR/> &lt; &amp; &#93; &#x0; &nbsp; \N \G \E \T \H \L \l \n \" %s é 京 😀 ’`) {
		want[text] = text
	}
	for r := '!'; r <= '~'; r++ {
		for _, text := range []string{string(r), string(r) + string(r), "a" + string(r), string(r) + "a"} {
			want[text] = text
		}
	}
	g := newGraph("the caption", "rankdir=LR", true)
	var rows [][]cell
	for text := range want {
		g.edge(g.node(text, resultStyle), g.node(text, stateStyle), text, "")
		rows = append(rows, []cell{wordCell(text), stateCell(text), resultCell(text), arrowCell(text, true)})
	}
	g.table("the title", append(rows, []cell{wordCell(""), wordCell(" "), resultCell("\u00a0"), resultCell("\n"), stateCell(strings.Repeat("&", 20_000))}))
	shown := shownTexts(t, g)
	for text, as := range want {
		if shown[as] < 7 {
			t.Errorf("%q is shown %d times of 7", text, shown[as])
		}
	}
}
