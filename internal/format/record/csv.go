package record

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
)

// Row is one record of a CSV file. Its slices are good until the next is read.
type Row struct {
	Line int
	// Raw is the row as it was written, without its line end and without any empty fields
	// past the header's last. End is that line end, or empty at the end of the file.
	Raw, End []byte
	// Fields holds the fields as they were written. They may be fewer than the columns.
	Fields []Field
}

// Field is a field of a row, without the quotation marks around it.
type Field struct {
	text   []byte
	quoted bool
	// end is the index in the row of the separator or line end after it.
	end int
	// start and stop locate text while the buffer may still move.
	start, stop int
}

// Decode returns the field's value. It decodes in place, which spoils Row.Raw.
func (f *Field) Decode() []byte {
	if f.quoted {
		f.text, f.quoted = unquote(f.text[:0], f.text), false
	}
	return f.text
}

// unquote appends text, with one quotation mark for each two.
func unquote(dst, text []byte) []byte {
	for {
		i := bytes.IndexByte(text, '"')
		if i < 0 {
			return append(dst, text...)
		}
		dst, text = append(dst, text[:i+1]...), text[i+2:]
	}
}

// IsBlank reports whether the row's line has nothing but white space.
func (r *Row) IsBlank() bool { return len(bytes.Trim(r.Raw, " \x1a")) == 0 }

// CSV reads a table as spreadsheets save it. Its zero value is ready for Reset.
type CSV struct {
	buffer
	Header
	// inLine is set if the first line of a broken row has yet to be skipped.
	inLine bool
}

// Next reads a row into row. It returns io.EOF at the end, or an Error for a bad row, with
// row.Line set. It passes over blank lines, unless the table has a single column: there,
// a blank line is a row with an empty text.
func (r *CSV) Next(row *Row) error {
	for {
		if err := r.read(row); err != nil {
			if _, bad := errors.AsType[Error](err); bad {
				return Error{fmt.Errorf("%w; the columns are %s", err, r.listColumns())}
			}
			return err
		}
		if !row.IsBlank() || len(r.Columns) == 1 {
			break
		}
	}
	n, columns := len(row.Fields), len(r.Columns)
	switch {
	case n <= r.Text:
		return Error{fmt.Errorf("the row ends before the column %q; it has %s", r.Columns[r.Text], listFields(r.Columns[:n], n))}
	case n <= columns:
		return nil
	case slices.ContainsFunc(row.Fields[columns:], func(f Field) bool { return len(f.text) > 0 }):
		return Error{fmt.Errorf("the row has %d fields, and the header has %d: %s", n, columns, r.listColumns())}
	}
	row.Raw, row.Fields = row.Raw[:row.Fields[columns-1].end], row.Fields[:columns]
	return nil
}

func (r *CSV) listColumns() string { return listFields(r.Columns, len(r.Columns)) }

// read takes the next row, whatever its fields. After a broken one, it goes on at the line
// after that row's first, since a stray quotation mark may have swallowed good rows.
func (r *CSV) read(row *Row) error {
	if r.inLine {
		r.skipLine("\r\n")
	}
	*row = Row{Line: r.line, Fields: row.Fields[:0]}
	if r.inLine = false; r.peek(0) < 0 {
		return r.err
	}
	end, err := r.scanRow(row, 0)
	if err == nil && end > MaxSize || err != nil && r.full() && !errors.Is(err, errStrayQuote) {
		err = errTooLarge
		if len(row.Fields) > 0 && row.Fields[len(row.Fields)-1].quoted {
			err = fmt.Errorf("%w, or %w", errTooLarge, errUnclosed)
		}
	}
	next := r.afterLineEnd(end)
	if failure := r.failed(); failure != nil && (next == end || errors.Is(err, errUnclosed)) {
		return failure
	}
	if r.inLine = err != nil; r.inLine {
		return Error{err}
	}
	row.Raw, row.End = r.data[:end], r.data[end:next]
	for i := range row.Fields {
		f := &row.Fields[i]
		f.text = r.data[f.start:f.stop]
	}
	r.line += 1 + bytes.Count(row.Raw, []byte("\n"))
	r.data = r.data[next:]
	return nil
}

func (r *CSV) afterLineEnd(end int) int {
	switch r.peek(end) {
	case '\r':
		if r.peek(end+1) == '\n' {
			return end + 2
		}
		return end + 1
	case '\n':
		return end + 1
	}
	return end
}

var (
	errUnclosed       = errors.New("a quotation mark is never closed")
	errStrayQuote     = errors.New(`a field goes on after its closing quotation mark; within one, write " as ""`)
	errAmbiguousQuote = errors.New(`a quotation mark may be part of the text, or may open a field of several lines; save the file with commas, or as JSON Lines`)
	errTooWide        = fmt.Errorf("the row has more fields than the limit of %d", MaxColumns)
)

// scanRow locates the fields of the row at an index of the buffer, and returns where it ends.
func (r *CSV) scanRow(row *Row, at int) (end int, err error) {
	for ; len(row.Fields) < MaxColumns; at++ {
		f, err := r.scanField(at)
		if row.Fields = append(row.Fields, f); err != nil {
			return at, err
		}
		if at = f.end; r.peek(at) != int(r.Separator) {
			return at, nil
		}
	}
	return at, errTooWide
}

func (r *CSV) endsField(c int) bool { return c == int(r.Separator) || c == '\n' || c == '\r' || c < 0 }

func (r *CSV) skipSpaces(at int) int {
	for r.peek(at) == ' ' {
		at++
	}
	return at
}

func (r *CSV) scanField(start int) (Field, error) {
	if open := r.skipSpaces(start); r.peek(open) == '"' {
		f, err := r.scanQuoted(open)
		if r.Separator != '\t' {
			return f, err
		}
		// Many tab-separated files quote nothing, so a text may start with a quotation.
		if err == nil {
			if stray, err := r.isStray(f); !stray {
				return f, err
			}
		}
	}
	end := start
	for !r.endsField(r.peek(end)) {
		end++
	}
	return Field{start: start, stop: end, end: end}, nil
}

// isStray reports whether the quotation marks around a field of a tab-separated file belong to
// its text. They do if they would swallow a tab, and each line that they touch is a whole row.
func (r *CSV) isStray(f Field) (bool, error) {
	if bytes.IndexByte(r.data[f.start:f.stop], '\t') < 0 {
		return false, nil
	}
	end := f.end
	for c := r.peek(end); c >= 0 && c != '\r' && c != '\n'; c = r.peek(end) {
		end++
	}
	isWhole := func(line []byte) bool { return bytes.Count(line, []byte("\t")) == len(r.Columns)-1 }
	lines := r.data[bytes.LastIndexByte(r.data[:f.start], '\n')+1 : end]
	first, _, _ := bytes.Cut(lines, []byte("\n"))
	if !isWhole(first) || !isWhole(lines[bytes.LastIndexByte(lines, '\n')+1:]) {
		return false, nil
	}
	for line := range bytes.Lines(lines[len(first):]) {
		// A tab that starts a line may be an indent within the field.
		if len(bytes.TrimSpace(line)) > 0 && (!isWhole(line) || line[0] == '\t') {
			return false, errAmbiguousQuote
		}
	}
	return true, nil
}

func (r *CSV) scanQuoted(open int) (Field, error) {
	f := Field{quoted: true, start: open + 1}
	for at := f.start; ; at = f.stop + 2 {
		if f.stop = r.find(at, '"'); f.stop < 0 {
			return f, errUnclosed
		}
		if r.peek(f.stop+1) != '"' {
			break
		}
	}
	if f.end = r.skipSpaces(f.stop + 1); !r.endsField(r.peek(f.end)) {
		return f, errStrayQuote
	}
	return f, nil
}
