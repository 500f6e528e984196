package analyser

import (
	"bytes"
	"io"

	"github.com/fstag/fstag/internal/format/block"
)

// Reader parses a stream unit by unit.
type Reader struct {
	blocks  *block.Reader
	block   block.Block
	scanner *Scanner
	unit    Unit
	open    Sentence
	// line is the number of the line at counted, a place in the block.
	line, counted int
}

// NewReader starts on a stream.
func NewReader(f Format, source io.Reader) *Reader {
	r := &Reader{blocks: block.NewReader(source, f.Cutter()), line: 1}
	r.scanner = NewScanner(f, &r.block)
	return r
}

// Line returns the number of the line where the last unit, or fault, starts.
func (r *Reader) Line() int { return r.line }

// Next returns the next unit, valid until the next call, and whether it is the
// first of a sentence. At the end it returns io.EOF.
func (r *Reader) Next() (u *Unit, first bool, err error) {
	for {
		s := r.scanner
		p, start, end := s.Next()
		r.countLines(start)
		switch p {
		case BreakPiece:
			r.open = Sentence{}
		case UnitPiece:
			if fault := r.unit.Parse(s.format, s.data[start:end]); fault != "" {
				return nil, false, &Error{r.block.Offset + int64(start), fault}
			}
			if first = r.open.Add(start); r.unit.EndsSentence(s.format) {
				r.open = Sentence{}
			}
			return &r.unit, first, nil
		default:
			if _, err := s.Stop(p, start); err != nil {
				return nil, false, err
			}
			if err := r.nextBlock(); err != nil {
				return nil, false, err
			}
		}
	}
}

func (r *Reader) countLines(to int) {
	r.line += bytes.Count(r.block.Data[r.counted:to], []byte("\n"))
	r.counted = to
}

func (r *Reader) nextBlock() error {
	if r.block.Last {
		return io.EOF
	}
	r.countLines(len(r.block.Data))
	err := r.blocks.Next(&r.block)
	r.scanner, r.open, r.counted = NewScanner(r.scanner.format, &r.block), Sentence{}, 0
	return err
}
