package record

import (
	"bytes"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/fstag/fstag/internal/format/table"
)

// Header describes a table.
type Header struct {
	Separator byte
	// Columns has the names, and Text is the index of the one to read.
	Columns []string
	Text    int
	// Above holds the lines before the header, such as a title or Excel's sep=; line. Raw is
	// the header as it was written, End is its line end, and Line its number.
	Above, Raw, End string
	Line            int
	// Titled is set if Above has more than blank lines and a sep= line.
	Titled bool
}

// filled counts the columns that have names.
func (h *Header) filled() int {
	return len(slices.DeleteFunc(slices.Clone(h.Columns), func(name string) bool { return name == "" }))
}

const (
	separators = ",;\t|"
	// The header is looked for in this many lines, within this many bytes.
	headerLines = 20
	maxHeader   = 1 << 20
)

// Reset starts on an input, which must be UTF-8, and reads its header. That is the first line
// that is no title, and it must name the text's column, with whichever separator does so. It
// returns io.EOF for an input with nothing in it. With any other error, Line is set.
func (r *CSV) Reset(src io.Reader, names Names) error {
	r.reset(src)
	r.Header, r.inLine = Header{Line: 1}, false
	choices := separators
	var widest Header
	for at, line := 0, 1; line <= headerLines && at < maxHeader && r.peek(at) >= 0; line++ {
		end := at
		for c := r.peek(end); c >= 0 && c != '\r' && c != '\n'; c = r.peek(end) {
			end++
		}
		titled := widest.filled() > 0
		if text := strings.Trim(string(r.data[at:min(end, at+16)]), `"`); line == 1 && table.NamesSeparator(text) {
			choices = text[len("sep="):]
		} else if h := r.headerAt(at, line, choices, names.Text); h.Text >= 0 && (!titled || h.filled() > 1) {
			h.Titled = titled
			return r.start(h, names)
		} else if h.filled() > 1 || h.filled() == 1 && h.Columns[0] == "" {
			// A title has one cell, so this line is cut by its separator into a header or a row.
			choices = strings.ReplaceAll(choices, string(h.Separator), "")
			if widest.filled() < 2 {
				widest = h
			}
		} else if !titled {
			widest = h
		}
		at = r.afterLineEnd(end)
	}
	if err := r.failed(); err != nil {
		return err
	}
	if len(bytes.TrimSpace(r.data)) == 0 && r.err != nil {
		return io.EOF
	}
	r.Line = max(widest.Line, 1)
	return fmt.Errorf("the header has %w %q; it has %s", ErrNoField, names.Text, listFields(widest.Columns, len(widest.Columns)))
}

// headerAt reads a line as a header. It prefers a separator that gives the column, and then
// one that gives more columns. Text is -1 if none gives it.
func (r *CSV) headerAt(at, line int, choices, column string) Header {
	best := Header{Text: -1}
	for _, r.Separator = range []byte(choices) {
		var row Row
		end, err := r.scanRow(&row, at)
		if err != nil || end == at || end > maxHeader {
			continue
		}
		next := r.afterLineEnd(end)
		h := Header{Separator: r.Separator, Line: line, Above: string(r.data[:at]), Raw: string(r.data[at:end]), End: string(r.data[end:next])}
		for _, f := range row.Fields {
			f.text = slices.Clone(r.data[f.start:f.stop])
			h.Columns = append(h.Columns, strings.TrimSpace(string(f.Decode())))
		}
		if h.Text = slices.Index(h.Columns, column); h.Text < 0 {
			h.Text = slices.IndexFunc(h.Columns, func(name string) bool { return strings.EqualFold(name, column) })
		}
		if found := h.Text >= 0; found && best.Text < 0 || found == (best.Text >= 0) && len(h.Columns) > len(best.Columns) {
			best = h
		}
	}
	return best
}

func (r *CSV) start(h Header, names Names) error {
	r.Header = h
	r.data = r.data[len(h.Above)+len(h.Raw)+len(h.End):]
	r.line = h.Line + 1 + strings.Count(h.Raw, "\n")
	if names.Added != "" && slices.Contains(h.Columns, names.Added) {
		return fmt.Errorf("the header %w %q", ErrTaken, names.Added)
	}
	return nil
}

// NamesColumn reports whether the first line of a text is a header with the given column, or
// Excel's line that names a separator. It returns the columns of a header.
func NamesColumn(line []byte, column string) (columns []string, ok bool) {
	if table.NamesSeparator(string(bytes.TrimRight(line, "\r\n"))) {
		return nil, true
	}
	r := CSV{buffer: buffer{data: line, err: io.EOF}}
	h := r.headerAt(0, 1, separators, column)
	return h.Columns, h.Text >= 0
}
