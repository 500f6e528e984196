package stream

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/fstag/fstag/internal/format/record"
)

// csvReader reads a table, and writes it back as a table or as JSON Lines.
type csvReader struct {
	record.CSV
	names record.Names
	row   record.Row
	// started is set once the header has been read, and hasRow while row holds a record.
	started, hasRow bool
	// For JSON, keys holds what comes before each column's value. separators is for CSV, and
	// holds one for each column.
	keys       [][]byte
	separators []byte
	// opening starts the member or field that holds the sentences.
	opening []byte
}

func (s *Stream) startCSV(in *input) feed {
	if s.readers.csv == nil {
		s.readers.documentReaders = documentReaders{csv: new(csvReader)}
	}
	r := s.readers.csv
	f, names := s.newRecordFeed(in, r)
	r.names, r.started = names, false
	return f
}

func (r *csvReader) Ready() bool { return r.started && r.CSV.Ready() }

func (r *csvReader) next(f *recordFeed) error {
	if r.hasRow = false; !r.started {
		if err := r.start(f); err != nil || f.in.to == CSV {
			return err
		}
	}
	err := r.Next(&r.row)
	if f.line = r.row.Line; err != nil {
		return err
	}
	switch r.hasRow = true; f.in.to {
	case CSV:
		f.add(r.row.Raw)
		f.add(r.separators[len(r.row.Fields):])
		f.add(f.file)
		f.add(r.opening)
		f.tail = append(append(f.tail, '"'), cmp.Or(string(r.row.End), r.End, "\n")...)
	case JSON:
		for i, key := range r.keys {
			if f.add(key); i < len(r.row.Fields) {
				f.head = append(f.head, piece{data: r.row.Fields[i].Decode(), escape: true})
			}
		}
		f.add(f.file)
		f.add(r.opening)
		f.tail = append(f.tail, "]}\n"...)
	}
	return nil
}

func (r *csvReader) text() []byte {
	if !r.hasRow {
		return nil
	}
	return r.row.Fields[r.Text].Decode()
}

// start reads the header. For CSV output, it makes that the head of a record with no text.
func (r *csvReader) start(f *recordFeed) error {
	s, in := f.stream, f.in
	if err := r.Reset(in.src, r.names); errors.Is(err, record.ErrNoField) || errors.Is(err, record.ErrTaken) {
		return &LineError{Name: in.name, Line: r.Line, Err: err}
	} else if err != nil {
		return err
	}
	r.started = true
	if r.Titled {
		s.notify(fmt.Sprintf("%s: taking line %d for the header", in.name, r.Line))
	}
	named := s.options.WithFilename && f.keep
	if named && slices.Contains(r.Columns, record.FileField) {
		s.keepFileField(in)
		named, f.file = false, nil
	}
	if in.to == CSV {
		return r.startTable(f, named)
	}
	// Each key closes the value before it, and what follows the last key closes the last value.
	r.keys, r.opening = r.keys[:0], appendOpening(r.opening[:0], r.names.Added)
	before := "{"
	for _, name := range uniqueNames(r.Columns) {
		r.keys, before = append(r.keys, append(appendQuoted([]byte(before), name), `:"`...)), `",`
	}
	f.file = append([]byte{'"'}, f.file...)
	return nil
}

// uniqueNames numbers the repeats of a name, which a JSON object cannot hold: a, a.1, a.2.
func uniqueNames(names []string) []string {
	unique, repeats := slices.Clone(names), map[string]int{}
	for _, name := range names {
		repeats[name] = 0
	}
	seen := map[string]bool{}
	for i, name := range names {
		for taken := seen[name]; taken; _, taken = repeats[unique[i]] {
			repeats[name]++
			unique[i] = fmt.Sprintf("%s.%d", name, repeats[name])
		}
		seen[name] = true
	}
	return unique
}

// startTable writes the header, unless an earlier input has. All must then have the same.
func (r *csvReader) startTable(f *recordFeed, named bool) error {
	s, in, separator := f.stream, f.in, []byte{r.Separator}
	r.separators, r.opening = bytes.Repeat(separator, len(r.Columns)), []byte{r.Separator, '"'}
	header := []byte(r.Above + r.Raw)
	if named {
		f.file = appendCell(separator, printable(in.name))
		header = append(append(header, r.Separator), record.FileField...)
	}
	header = append(appendCell(append(header, r.Separator), r.names.Added), cmp.Or(r.End, "\n")...)
	if isFirst, err := s.joinTable(tableHeader{in.name, r.Separator, r.Columns}); !isFirst {
		return err
	}
	// Without its byte-order mark, Excel would take the output for a legacy encoding.
	if in.text.HasMark() || s.options.Encoding != "" {
		f.add([]byte("\ufeff"))
	}
	f.add(header)
	return nil
}

// tableHeader describes the table that a stream has begun to write, and names its first input.
type tableHeader struct {
	name      string
	separator byte
	columns   []string
}

// joinTable reports whether a header is the output's first. Any other must equal that one.
func (s *Stream) joinTable(h tableHeader) (isFirst bool, err error) {
	if s.table == nil {
		s.table = &h
		return true, nil
	}
	if s.table.separator != h.separator || !slices.Equal(s.table.columns, h.columns) {
		err = fmt.Errorf("%s: its columns or its separator differ from those of %s, so the two cannot be written as one table; write JSON, or tag each alone",
			h.name, s.table.name)
	}
	return false, err
}

// appendCell appends a field of CSV, in quotation marks if it needs them.
func appendCell(dst []byte, text string) []byte {
	if record.StartsFormula([]byte(text)) {
		text = record.FormulaGuard + text
	}
	if !strings.ContainsAny(text, "\",;|\t\r\n") {
		return append(dst, text...)
	}
	return append(append(append(dst, '"'), strings.ReplaceAll(text, `"`, `""`)...), '"')
}

// csvSyntax writes sentences as slashSyntax does, within a quoted field.
type csvSyntax struct {
	slashSyntax
	plain []byte
}

func (s *csvSyntax) token(dst []byte, t *token) []byte {
	s.plain = s.slashSyntax.token(s.plain[:0], t)
	for _, b := range s.plain {
		if dst = append(dst, b); b == '"' {
			dst = append(dst, b)
		}
	}
	return dst
}

func (*csvSyntax) end(dst []byte, _ bool) []byte { return dst }
