package eval

import (
	"cmp"
	"io"
	"math"
	"slices"
	"strings"

	"github.com/fstag/fstag/internal/format/terminal"
)

const (
	// lineWidth is that of a terminal as it opens.
	lineWidth = 80
	// gap stands before each column.
	gap = "  "
	// A column of text is wrapped to fit the line, but no narrower than minTextWidth.
	minTextWidth = 26
	// minExampleWidth holds a word and one or two on each side. With less room than that
	// beside a row, its example goes below it.
	minExampleWidth = 24
)

// WriteText writes the report as tables, within 80 columns. It shows the top commonest
// confusions, and the matrix for the top tags that are in the most errors. Of upos+feats
// tags it scores only those, and its matrix is of the parts of speech. 0 shows all.
func (r *Report) WriteText(w io.Writer, top int) error {
	top, tags := cmp.Or(top, math.MaxInt), math.MaxInt
	if r.hasJointTags() {
		tags = top
	}
	detail := append(r.Morphology.confusionSections(top), r.tagSection(tags), r.confusionSection(top))
	return writeSections(w, slices.Concat(r.summary(), detail, r.matrix(top).sections()))
}

func writeSections(w io.Writer, sections []section) error {
	var lines []string
	for _, s := range sections {
		lines = append(append(lines, "", s.Title), s.table()...)
		for paragraph := range strings.Lines(s.Note) {
			for _, line := range terminal.Fold(strings.TrimSpace(paragraph), lineWidth-len(gap)) {
				lines = append(lines, gap+line)
			}
		}
	}
	return writeLines(w, lines[1:])
}

func writeLines(w io.Writer, lines []string) error {
	var b strings.Builder
	for _, line := range lines {
		b.WriteString(strings.TrimRight(line, " ") + "\n")
	}
	_, err := io.WriteString(w, b.String())
	return err
}

// table lays a section's rows out. Columns of numbers that do not fit go into further
// blocks, which repeat the columns of text.
func (s *section) table() (lines []string) {
	var head row
	for _, c := range s.Columns {
		head.Cells = append(head.Cells, c.Name)
	}
	rows := s.Rows
	if len(rows) == 0 {
		return nil
	} else if strings.Join(head.Cells, "") != "" {
		rows = slices.Concat([]row{head}, rows)
	}
	widths, text := measureRows(rows), slices.IndexFunc(s.Columns, func(c column) bool { return c.Number })
	// The widest text is narrowed first. Three columns of it must leave room for one of numbers.
	for floor := min(minTextWidth, 2*minTextWidth/text); span(widths) > lineWidth && slices.Max(widths[:text]) > floor; {
		widths[slices.Index(widths, slices.Max(widths[:text]))]--
	}
	for next := text; next < len(widths); lines = append(lines, "") {
		block := make([]int, len(widths))
		copy(block, widths[:text])
		for first := next; next < len(widths) && (next == first || span(block)+len(gap)+widths[next] <= lineWidth); next++ {
			block[next] = widths[next]
		}
		for _, r := range rows {
			lines = append(lines, s.lines(r, block)...)
		}
	}
	return lines[:len(lines)-1]
}

// measureRows returns the width of each column.
func measureRows(rows []row) []int {
	widths := make([]int, len(rows[0].Cells))
	for _, r := range rows {
		for i, cell := range r.Cells {
			widths[i] = max(widths[i], min(terminal.Width(terminal.Printable(cell)), lineWidth))
		}
	}
	return widths
}

// span measures columns side by side. Those of no width are left out.
func span(widths []int) (sum int) {
	for _, width := range widths {
		if width > 0 {
			sum += len(gap) + width
		}
	}
	return sum
}

// lines lays out the cells of a row that have a width, and its first example.
func (s *section) lines(r row, widths []int) []string {
	lines := []string{""}
	for i, width := range widths {
		if width == 0 {
			continue
		}
		for n, piece := range terminal.Fold(terminal.Printable(r.Cells[i]), width) {
			if n == len(lines) {
				lines = append(lines, "")
			}
			start := span(widths[:i]) + len(gap)
			if s.Columns[i].Number {
				start += width - terminal.Width(piece)
			}
			lines[n] = pad(lines[n], start) + piece
		}
	}
	if len(r.Examples) == 0 {
		return lines
	}
	if start := span(widths) + len(gap); lineWidth-start >= minExampleWidth {
		lines[0] = pad(lines[0], start) + r.Examples[0].within(lineWidth-start)
		return lines
	}
	const indent = gap + gap + gap
	return append(lines, indent+r.Examples[0].within(lineWidth-len(indent)))
}

func pad(text string, width int) string {
	return text + strings.Repeat(" ", max(width-terminal.Width(text), 0))
}

// within drops the outer words of an example until it fits.
func (e Example) within(room int) string {
	before, after := strings.Fields(e.Before), strings.Fields(e.After)
	for {
		line := terminal.Printable(strings.Join(slices.Concat(before, []string{"[" + e.Word + "]"}, after), " "))
		switch {
		case terminal.Width(line) <= room:
			return line
		case len(before)+len(after) == 0:
			return terminal.Fold(line, room-1)[0] + "…"
		case len(before) > len(after):
			before = before[1:]
		default:
			after = after[:len(after)-1]
		}
	}
}
