package table

import (
	"strings"

	"github.com/fstag/fstag/internal/format/vertical"
)

// LineKind tells the lines of a corpus's table apart.
type LineKind int

// The kinds of line.
const (
	RowLine LineKind = iota
	// A BreakLine ends a sentence, and an IgnoredLine is a comment or markup.
	BreakLine
	IgnoredLine
)

// CutLine returns the fields of a line that is a row, appended to fields.
func (d Dialect) CutLine(fields []string, line string) ([]string, LineKind) {
	trimmed := strings.TrimSpace(line)
	switch kind := vertical.Classify([]byte(trimmed), d.Separator[0]); {
	case kind.EndsSentence():
		return fields, BreakLine
	case kind == vertical.Markup:
		return fields, IgnoredLine
	}
	if fields = d.AppendFields(fields, line); len(fields) == 0 || fields[0] == "-DOCSTART-" || trimmed == "\x1a" {
		return fields, BreakLine
	}
	// # is a word too, and so is a hashtag.
	if strings.HasPrefix(trimmed, "#") && (IsKeyComment(trimmed) && !strings.Contains(trimmed, "\t") ||
		len(fields) == 1 && strings.Contains(trimmed, " ") || strings.HasPrefix(trimmed, "# new")) || NamesSeparator(trimmed) {
		return fields, IgnoredLine
	}
	return fields, RowLine
}

// Sample holds the rows of the head of a table.
type Sample struct {
	Rows [][]string
	// Lines numbers the rows, and Breaks counts the ends of sentences between them.
	Lines  []int
	Breaks int
	// firstVaries is set if two rows of one sentence differ in their first fields.
	firstVaries bool
}

// Sample cuts the head of a table into rows.
func (d Dialect) Sample(head string) (s Sample) {
	number, inSentence := 0, false
	for line := range strings.Lines(head) {
		number++
		switch fields, kind := d.CutLine(nil, strings.TrimRight(line, "\r\n")); kind {
		case RowLine:
			s.firstVaries = s.firstVaries || inSentence && fields[0] != s.Rows[len(s.Rows)-1][0]
			s.Rows, s.Lines, inSentence = append(s.Rows, fields), append(s.Lines, number), true
		case BreakLine:
			if inSentence = false; len(s.Rows) > 1 {
				s.Breaks++
			}
		}
	}
	return s
}

// NamesSources reports whether the first column names each sentence's source, as from fstrun -H.
func (s *Sample) NamesSources() bool { return !s.firstVaries && len(s.Rows) > s.Breaks+1 }

// IsKeyComment reports whether a line is one such as "# text = Hello".
func IsKeyComment(line string) bool {
	return strings.HasPrefix(line, "# ") && strings.Contains(line, " = ")
}

// Width returns the commonest number of fields in a row.
func Width(rows [][]string) (width int) {
	counts := map[int]int{}
	for _, row := range rows {
		if counts[len(row)]++; counts[len(row)] > counts[width] {
			width = len(row)
		}
	}
	return width
}
