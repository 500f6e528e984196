package corpus

import (
	"errors"
	"io"
	"strings"

	"github.com/fstag/fstag/internal/format/detect"
	"github.com/fstag/fstag/internal/format/record"
	"github.com/fstag/fstag/internal/format/table"
)

// taggedRecords reports whether a file is CSV to which fstrun has added its column, and returns
// the lines of word/TAG that its head has there. The column's name is a word too, so a row of any
// table could pass for the header, and the cells decide.
func (p *parser) taggedRecords(head string) (sentences string, ok bool) {
	var records record.CSV
	if p.Format != "" && p.Format != "csv" || p.Columns != nil ||
		records.Reset(strings.NewReader(head), record.Names{Text: record.TaggedColumn}) != nil ||
		len(records.Columns) < 2 || hasHeaderOfWords(records.Columns) {
		return "", false
	}
	var lines strings.Builder
	// The head may end within a record, and the file's own reading reports any other fault.
	cutShort := p.taggedLines(strings.NewReader(head), func(_ int, line string) error {
		lines.WriteString(line + "\n")
		return nil
	}) != nil
	// Words with spaces leave many runs of text without a tag, but no line ends in one.
	count, tagged := detect.EndInTags(lines.String())
	return lines.String(), tagged || count == 0 && cutShort && !records.Titled
}

// taggedLines visits each line of each record's tagged text, with the record's number.
func (p *parser) taggedLines(text io.Reader, visit lineVisitor) error {
	var records record.CSV
	if err := records.Reset(text, record.Names{Text: record.TaggedColumn}); err != nil {
		return p.errorf(records.Line, "%w", err)
	}
	for row := new(record.Row); ; {
		err := records.Next(row)
		if _, isBad := errors.AsType[record.Error](err); isBad {
			return p.errorf(row.Line, "%w", err)
		} else if errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return err
		}
		for line := range strings.Lines(record.Unguarded(string(row.Fields[records.Text].Decode()))) {
			if err := visit(row.Line, strings.TrimRight(line, "\r\n")); err != nil {
				return err
			}
		}
	}
}

func hasHeaderOfWords(names []string) bool {
	columns, ok := table.ParseHeader(names, "")
	return ok && columns.Has(table.Word) && columns.Has(table.Tag)
}
