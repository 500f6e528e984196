package eval

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"
)

// longTag is the most letters that head a column of the matrix. Past it, columns
// are headed by the numbers of their rows.
const longTag = 6

// matrixView is the part of a confusion matrix that the text or the page shows.
type matrixView struct {
	Note    string
	Columns []string
	Rows    []matrixRow
}

type matrixRow struct {
	Label string
	Cells []matrixCell
}

type matrixCell struct {
	// Count and Share are empty for 0.
	Gold, Given, Count, Share string
	// Heat runs from 0 to 100, for the commonest error.
	Heat int
}

// matrix shows the top tags that are in the most errors. Whole upos+feats tags are too many
// and too long for a matrix, so their parts of speech stand for them.
func (r *Report) matrix(top int) matrixView {
	view, m, scores := matrixView{Note: "Rows are gold tags, and columns are given tags."}, r.Matrix, r.Tags
	if r.hasJointTags() {
		m, scores = r.Morphology.Matrix, r.Morphology.Tags
		view.Note += " Only the part of speech counts here."
	}
	worst, note := worstTags(scores, top)
	view.Note = strings.TrimSpace(view.Note + " " + note)
	hottest := 0.0
	for _, row := range m.Shares {
		hottest = max(hottest, slices.Max(slices.Collect(maps.Values(row))))
	}
	numbered := slices.ContainsFunc(worst, func(s TagScore) bool { return len([]rune(s.Tag)) > longTag })
	for i, gold := range worst {
		row, head := matrixRow{Label: gold.Tag}, gold.Tag
		if numbered {
			row.Label, head = fmt.Sprintf("%2d %s", i+1, gold.Tag), strconv.Itoa(i+1)
		}
		for _, given := range worst {
			row.Cells = append(row.Cells, m.cell(gold.Tag, given.Tag, hottest))
		}
		view.Rows, view.Columns = append(view.Rows, row), append(view.Columns, head)
	}
	return view
}

func (m Matrix) cell(gold, given string, hottest float64) matrixCell {
	cell := matrixCell{Gold: gold, Given: given}
	if n := m.Counts[gold][given]; n > 0 {
		cell.Count = strconv.Itoa(n)
	}
	if share := m.Shares[gold][given]; share > 0 {
		// The root keeps rare errors visible beside the commonest.
		cell.Share, cell.Heat = fmt.Sprintf("%.2f", 100*share), int(math.Ceil(100*math.Sqrt(share/hottest)))
	}
	return cell
}

func (m matrixView) sections() []section {
	counts := section{Title: "Matrix, as counts", Note: m.Note, Columns: columns(1, append([]string{""}, m.Columns...)...)}
	shares := section{Title: "Matrix, as percentages of all errors", Columns: counts.Columns}
	for _, row := range m.Rows {
		countRow, shareRow := []string{row.Label}, []string{row.Label}
		for _, cell := range row.Cells {
			countRow, shareRow = append(countRow, cmp.Or(cell.Count, ".")), append(shareRow, cmp.Or(cell.Share, "."))
		}
		counts.add(countRow...)
		shares.add(shareRow...)
	}
	return []section{counts, shares}
}
