package eval

import (
	"io"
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

func writeSections(w io.Writer, sections []section) error {
	var lines []string
	for _, s := range sections {
		lines = append(append(lines, "", s.Title), s.table()...)
		for paragraph := range strings.Lines(s.Note) {
			for _, line := range fold(strings.TrimSpace(paragraph), lineWidth-len(gap)) {
				lines = append(lines, gap+line)
			}
		}
	}
	var b strings.Builder
	for _, line := range lines[1:] {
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
	widths := s.widths(rows)
	var text, numbers []int
	for i, c := range s.Columns {
		if c.Number {
			numbers = append(numbers, i)
		} else {
			text = append(text, i)
		}
	}
	for len(numbers) > 0 {
		block := slices.Clone(text)
		for len(numbers) > 0 && (len(block) == len(text) || span(widths, append(block, numbers[0])...) <= lineWidth) {
			block, numbers = append(block, numbers[0]), numbers[1:]
		}
		for _, r := range rows {
			lines = append(lines, s.lines(r, block, widths)...)
		}
		lines = append(lines, "")
	}
	return lines[:len(lines)-1]
}

// span measures some columns side by side.
func span(widths []int, columns ...int) (sum int) {
	for _, i := range columns {
		sum += len(gap) + widths[i]
	}
	return sum
}

// widths measures the columns, and narrows the widest of text while the table is too wide.
func (s *section) widths(rows []row) []int {
	widths, total := make([]int, len(s.Columns)), 0
	for i := range widths {
		for _, r := range rows {
			widths[i] = max(widths[i], min(terminal.Width(terminal.Printable(r.Cells[i])), lineWidth))
		}
		total += span(widths, i)
	}
	text := widths[:slices.IndexFunc(s.Columns, func(c column) bool { return c.Number })]
	// Three columns of text must leave room for one of numbers.
	floor := min(minTextWidth, 2*minTextWidth/len(text))
	for ; total > lineWidth && slices.Max(text) > floor; total-- {
		text[slices.Index(text, slices.Max(text))]--
	}
	return widths
}

// lines lays out some columns of a row, and its first example.
func (s *section) lines(r row, block, widths []int) []string {
	cells, height := make([][]string, len(r.Cells)), 1
	for _, i := range block {
		cells[i] = fold(terminal.Printable(r.Cells[i]), widths[i])
		height = max(height, len(cells[i]))
	}
	lines := make([]string, height)
	for n := range lines {
		for _, i := range block {
			var piece string
			if n < len(cells[i]) {
				piece = cells[i][n]
			}
			padding := strings.Repeat(" ", max(widths[i]-terminal.Width(piece), 0))
			if s.Columns[i].Number {
				lines[n] += gap + padding + piece
			} else {
				lines[n] += gap + piece + padding
			}
		}
	}
	if len(r.Examples) == 0 {
		return lines
	}
	if room := lineWidth - span(widths, block...) - len(gap); room >= minExampleWidth {
		lines[0] += gap + r.Examples[0].within(room)
		return lines
	}
	const indent = gap + gap + gap
	return append(lines, indent+r.Examples[0].within(lineWidth-len(indent)))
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
			return fold(line, room-1)[0] + "…"
		case len(before) > len(after):
			before = before[1:]
		default:
			after = after[:len(after)-1]
		}
	}
}

// fold breaks text into lines that fit, after a space or a bar where it can.
func fold(text string, room int) (lines []string) {
	for {
		end, used, cut := len(text), 0, 0
		for i, r := range text {
			if used += terminal.RuneWidth(r); used > room && i > 0 {
				end = i
				break
			}
			if r == ' ' || r == '|' {
				cut = i + 1
			}
		}
		if end == len(text) {
			return append(lines, text)
		}
		if cut > 0 {
			end = cut
		}
		lines, text = append(lines, strings.TrimRight(text[:end], " ")), text[end:]
	}
}
