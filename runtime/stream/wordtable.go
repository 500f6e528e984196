package stream

import (
	"io"
	"strings"

	"github.com/fstag/fstag/internal/format/record"
)

// writesWordTable reports whether the output is a table for spreadsheets, with a word a row.
func (in *input) writesWordTable() bool { return in.to == CSV && in.from != CSV }

// startWordTable writes the header, unless an earlier input has. Without the byte-order
// mark, Excel would take the output for a legacy encoding.
func (s *Stream) startWordTable(in *input) error {
	var columns []string
	include := func(wanted bool, names ...string) {
		if wanted {
			columns = append(columns, names...)
		}
	}
	include(s.options.WithFilename, record.FileField)
	include(true, "sentence", "word", "tag")
	include(s.options.Lemma, "lemma")
	include(s.options.Full, "xpos", "feats")
	include(s.options.All, "tags")
	include(s.options.Confidence, "confidence")
	isFirst, err := s.joinTable(tableHeader{in.name, ',', columns})
	if isFirst {
		_, err = io.WriteString(&s.dst, "\ufeff"+strings.Join(columns, ",")+"\n")
	}
	return err
}

// wordTableSyntax writes the number of the sentence, and then the columns of TSV as cells of CSV.
type wordTableSyntax struct {
	tsvSyntax
	printer *printer
}

func (s wordTableSyntax) token(dst []byte, t *token) []byte {
	step := 0
	if t.first {
		step = 1
	}
	start := len(dst)
	dst = s.appendColumns(dst, t)
	columns := string(dst[start:])
	dst = s.printer.out.AppendCount(append(dst[:start], s.filename...), &s.printer.stream.sentences, step)
	dst = appendCell(append(dst, ','), string(t.text))
	for cell := range strings.SplitSeq(columns[1:], "\t") {
		dst = appendCell(append(dst, ','), cell)
	}
	return append(dst, '\n')
}

func (wordTableSyntax) end(dst []byte, _ bool) []byte { return dst }
