package eval

import (
	_ "embed" // For the page's template.
	"html/template"
	"io"
	"math"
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

// WriteHTML writes the report as one page that needs no other file.
func (r *Report) WriteHTML(w io.Writer, title string) error {
	t, err := template.New("page").Parse(pageSource)
	if err != nil {
		return err
	}
	return t.Execute(w, page{title, r.summary(), []section{r.confusionSection(pageConfusions), r.tagSection()}, r.heatMap()})
}

func (r *Report) heatMap() (m heatMap) {
	var tags, labels []string
	tags, m.Note = r.matrixTags(heatMapTags)
	labels, m.Columns = matrixLabels(tags)
	for i, gold := range tags {
		row := heatRow{Label: labels[i]}
		for _, given := range tags {
			cell := heatCell{Gold: gold, Given: given}
			if cell.Count, cell.Share = r.Matrix.cell(gold, given); cell.Share != "" {
				// The root keeps rare errors visible beside the commonest.
				cell.Heat = int(math.Ceil(100 * math.Sqrt(r.Matrix.Shares[gold][given]/r.Confusions[0].Share)))
			}
			row.Cells = append(row.Cells, cell)
		}
		m.Rows = append(m.Rows, row)
	}
	return m
}
