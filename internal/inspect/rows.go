package inspect

import "slices"

// stepPoints is the width that the arrows to and from a label take, with a bare node.
const stepPoints = 42

// link is an edge that is yet to be drawn.
type link struct{ label, style string }

// row is a chain of nodes, with one before and one after each word of a sentence.
type row struct {
	title, style string
	nodes        []string
	// links holds the edges for each word.
	links [][]link
	// final gives the last node a double ring.
	final bool
}

// slice returns the part for some of the words.
func (r row) slice(from, to int) row {
	to = min(to, len(r.links))
	return row{r.title, r.style, r.nodes[from : to+1], r.links[from:to], r.final && to == len(r.links)}
}

// rows draws blocks of rows, each in a frame, and breaks them into lines that fit. The rows of
// a block are for the same words.
func (g *graph) rows(blocks [][]row) {
	words := slices.Max(each(blocks, func(block []row) int { return len(block[0].links) }))
	lines := breakRows(blocks, min(words, maxWidth/stepPoints))
	for n := min(words, maxWidth/stepPoints) - 1; n > 0 && rowsWidth(lines) > maxWidth; n-- {
		lines = breakRows(blocks, n)
	}
	// Graphviz stacks them from the bottom up.
	for _, r := range slices.Backward(lines) {
		g.frame(r.title, func() {
			last := g.node(r.nodes[0], r.style)
			for i, links := range r.links {
				style := r.style
				if r.final && i == len(r.links)-1 {
					style += " peripheries=2"
				}
				next := g.node(r.nodes[i+1], style)
				for _, l := range links {
					g.edge(last, next, l.label, l.style)
				}
				last = next
			}
		})
	}
}

func breakRows(blocks [][]row, words int) (lines []row) {
	for _, block := range blocks {
		for from := 0; from < len(block[0].links); from += words {
			for _, r := range block {
				if from > 0 {
					r.title += ", continued"
				}
				lines = append(lines, r.slice(from, from+words))
			}
		}
	}
	return lines
}

// rowsWidth estimates the width of rows, whose columns Graphviz lines up.
func rowsWidth(rows []row) int {
	nodes, labels := map[int]int{}, map[int]int{}
	for _, r := range rows {
		for i, node := range r.nodes {
			nodes[i] = max(nodes[i], points(node))
		}
		for i, links := range r.links {
			for _, l := range links {
				labels[i] = max(labels[i], points(l.label))
			}
		}
	}
	width := 0
	for i := range nodes {
		width += stepPoints + nodes[i] + labels[i]
	}
	return width
}
