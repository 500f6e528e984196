package hunspell

import (
	"errors"
	"fmt"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/fstag/fstag/internal/format/textio"
)

// decoder reads a dictionary's files as bytes, and decodes only the fields that are text.
// Flags and comments need not be in the encoding that SET declares, and in Hungarian are not.
type decoder struct {
	// declared is that encoding, or nil.
	declared encoding.Encoding
	// marked is set while a file is read whose byte-order mark has made it UTF-8.
	marked bool
	// err is the fault in a field of the present line.
	err error
}

// readLines visits the lines of a file, and gives each error its place.
func (d *decoder) readLines(path string, options textio.Options, visit func(number int, line string) error) error {
	// Latin-1 has a character for every byte, so the bytes can be had back.
	options.Encoding = "latin1"
	r, err := textio.Open(path, options)
	if err != nil {
		return err
	}
	toBytes := charmap.ISO8859_1.NewEncoder()
	return errors.Join(r.Lines(func(number int, line string) error {
		if d.marked = r.HasMark(); !d.marked {
			line, d.err = toBytes.String(line)
		}
		if err := errors.Join(visit(number, line), d.err); err != nil {
			return &textio.LineError{Name: r.Name(), Line: number, Err: err}
		}
		return nil
	}), r.Close())
}

// text decodes a field. Without SET, it must be UTF-8 or in the encoding that the user names.
func (d *decoder) text(field string) string {
	if !d.marked && d.declared != nil && d.declared != unicode.UTF8 {
		field, _ = d.declared.NewDecoder().String(field) // A decoder replaces what it cannot read.
	} else if !utf8.ValidString(field) {
		d.err = fmt.Errorf("%.40q is not UTF-8; name its encoding in the .aff file, with a line such as SET ISO8859-1", field)
	}
	return field
}
