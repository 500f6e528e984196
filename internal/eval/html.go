package eval

import (
	_ "embed" // For the page's template.
	"html/template"
	"io"
	"math"
	"path/filepath"
	"slices"
	"strings"
)

// A page stays quick to open and to read at any size of tagset. The JSON form has
// what these leave out.
const (
	heatMapTags    = 50
	pageConfusions = 2000
)

//go:embed page.html
var pageSource string

type page struct {
	Title           string
	Summary, Detail []section
	HeatMap         heatMap
}

type heatMap struct {
	Note    string
	Columns []string
	Rows    []heatRow
}

type heatRow struct {
	Label string
	Cells []heatCell
}

type heatCell struct {
	Gold, Given, Count, Share string
	// Heat runs from 0 to 100, for the commonest error.
	Heat int
}

// WriteHTML writes the report as one page that needs no other file. It names no
// folder, as a page is made to be passed on.
func (r *Report) WriteHTML(w io.Writer, title string) error {
	t, err := template.New("page").Funcs(template.FuncMap{"pieces": pieces, "base": filepath.Base}).Parse(pageSource)
	if err != nil {
		return err
	}
	p := page{title, r.summary(), []section{r.confusionSection(pageConfusions), r.tagSection(math.MaxInt)}, r.matrix(heatMapTags).heatMap()}
	if r.Morphology != nil {
		parts := r.Morphology.sections(pageConfusions)
		if r.hasJointTags() {
			p.Summary = append(p.Summary, parts[1])
		}
		p.Summary, p.Detail = append(p.Summary, parts[0]), slices.Concat(parts[2:], p.Detail)
	}
	return t.Execute(w, p)
}

// piece is a part of a cell's text, after which a line may break.
type piece struct {
	Text string
	// Differs marks a feature that the tag beside it lacks.
	Differs bool
}

// pieces splits cell i of a row after each bar.
func pieces(s section, r row, i int) (all []piece) {
	for text := range strings.SplitAfterSeq(r.Cells[i], "|") {
		differs := s.Contrast && i < 2 && !slices.Contains(strings.Split(r.Cells[1-i], "|"), strings.TrimSuffix(text, "|"))
		all = append(all, piece{text, differs})
	}
	return all
}

func (v matrixView) heatMap() heatMap {
	m, tags, hottest := heatMap{Note: v.note}, v.tags, 0.0
	for _, row := range v.Shares {
		for _, share := range row {
			hottest = max(hottest, share)
		}
	}
	var labels []string
	labels, m.Columns = matrixLabels(tags)
	for i, gold := range tags {
		row := heatRow{Label: labels[i]}
		for _, given := range tags {
			cell := heatCell{Gold: gold, Given: given}
			if cell.Count, cell.Share = v.cell(gold, given); cell.Share != "" {
				// The root keeps rare errors visible beside the commonest.
				cell.Heat = int(math.Ceil(100 * math.Sqrt(v.Shares[gold][given]/hottest)))
			}
			row.Cells = append(row.Cells, cell)
		}
		m.Rows = append(m.Rows, row)
	}
	return m
}
