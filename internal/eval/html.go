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
	HeatMap         matrixView
}

// WriteHTML writes the report as one page that needs no other file. It names no
// folder, as a page is made to be passed on.
func (r *Report) WriteHTML(w io.Writer, title string) error {
	t, err := template.New("page").Funcs(template.FuncMap{"pieces": pieces, "base": filepath.Base}).Parse(pageSource)
	if err != nil {
		return err
	}
	detail := append(r.Morphology.confusionSections(pageConfusions), r.confusionSection(pageConfusions), r.tagSection(math.MaxInt))
	return t.Execute(w, page{title, r.summary(), detail, r.matrix(heatMapTags)})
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
