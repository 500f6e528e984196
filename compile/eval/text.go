package eval

import (
	"cmp"
	"encoding/json"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// WriteJSON writes the whole report as one JSON object.
func (r *Report) WriteJSON(w io.Writer) error { return writeJSON(w, r) }

func writeJSON[T Report | CrossReport](w io.Writer, report *T) error {
	e := json.NewEncoder(w)
	e.SetIndent("", "  ")
	e.SetEscapeHTML(false)
	return e.Encode(report)
}

// WriteText writes the report as tables. It shows the top commonest confusions,
// and the matrix for the top tags that are in the most errors. 0 shows all.
func (r *Report) WriteText(w io.Writer, top int) error {
	if top <= 0 {
		top = math.MaxInt
	}
	sections := append(r.summary(), r.tagSection(), r.confusionSection(top))
	return writeSections(w, append(sections, r.matrixSections(top)...))
}

func (r *Report) matrixSections(top int) []section {
	tags, note := r.matrixTags(top)
	rows, heads := matrixLabels(tags)
	counts := section{Title: "Matrix, as counts", Note: note, Columns: columns(1, append([]string{""}, heads...)...)}
	shares := section{Title: "Matrix, as percentages of all errors", Columns: counts.Columns}
	for i, gold := range tags {
		countRow, shareRow := []string{rows[i]}, []string{rows[i]}
		for _, given := range tags {
			count, share := r.Matrix.cell(gold, given)
			countRow, shareRow = append(countRow, cmp.Or(count, ".")), append(shareRow, cmp.Or(share, "."))
		}
		counts.add(countRow...)
		shares.add(shareRow...)
	}
	return []section{counts, shares}
}

func writeSections(w io.Writer, sections []section) error {
	var b strings.Builder
	for i := range sections {
		if i > 0 {
			b.WriteByte('\n')
		}
		sections[i].write(&b)
	}
	_, err := io.WriteString(w, b.String())
	return err
}

func (s *section) write(b *strings.Builder) {
	fmt.Fprintln(b, s.Title)
	var head row
	for _, c := range s.Columns {
		head.Cells = append(head.Cells, c.Name)
	}
	rows := s.Rows
	if len(rows) > 0 && strings.Join(head.Cells, "") != "" {
		rows = slices.Concat([]row{head}, rows)
	}
	widths := make([]int, len(s.Columns))
	for _, r := range rows {
		for i, cell := range r.Cells {
			widths[i] = max(widths[i], utf8.RuneCountInString(cell))
		}
	}
	for _, r := range rows {
		fmt.Fprintln(b, printable(s.line(r, widths)))
	}
	for line := range strings.Lines(s.Note) {
		fmt.Fprintln(b, " ", strings.TrimSpace(line))
	}
}

// line lays a row out, with its first example at the end.
func (s *section) line(r row, widths []int) string {
	var b strings.Builder
	for i, cell := range r.Cells {
		width := widths[i]
		if !s.Columns[i].Number {
			width = -width
		}
		fmt.Fprintf(&b, "  %*s", width, cell)
	}
	if len(r.Examples) > 0 {
		e := r.Examples[0]
		fmt.Fprintf(&b, "  %s", strings.TrimSpace(e.Before+" ["+e.Word+"] "+e.After))
	}
	return strings.TrimRight(b.String(), " ")
}

// printable keeps a corpus's control characters from reaching the terminal.
func printable(line string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return unicode.ReplacementChar
		}
		return r
	}, line)
}
