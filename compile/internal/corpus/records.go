package corpus

import (
	"errors"
	"io"
	"strings"

	"github.com/fstag/fstag/internal/format/record"
	"github.com/fstag/fstag/internal/format/table"
)

// holdsTaggedRecords reports whether a file is CSV to which fstrun has added its column.
func holdsTaggedRecords(head string) bool {
	var records record.CSV
	return records.Reset(strings.NewReader(head), record.Names{Text: record.TaggedColumn}) == nil &&
		len(records.Columns) > 1 && !hasHeaderOfWords(records.Columns)
}

// readRecords reads the sentences in that column, which are lines of word/TAG.
func (p *parser) readRecords(head string) error {
	var sentences strings.Builder
	// The head may end within a record, and the file's own reading reports any other fault.
	_ = p.taggedLines(strings.NewReader(head), func(_ int, line string) error {
		sentences.WriteString(line + "\n")
		return nil
	})
	return p.readPairsIn(sentences.String(), '/', func(visit lineVisitor) error { return p.taggedLines(p.reader, visit) })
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
		for line := range strings.Lines(string(record.Unguarded(row.Fields[records.Text].Decode()))) {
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
