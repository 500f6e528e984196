package analyser

import (
	"bytes"
	"io"
	"iter"

	"github.com/fstag/fstag/internal/format/block"
)

// Placed is a unit with its place in a stream.
type Placed struct {
	*Unit
	// Line numbers the line where it starts, and First says that it starts a sentence.
	Line  int
	First bool
}

// Units yields the units of a stream, which are the caller's to keep. An error ends them, and
// comes with its line if it is an *Error.
func (f Format) Units(source io.Reader) iter.Seq2[Placed, error] {
	return func(yield func(Placed, error) bool) {
		cutter := f.Cutter()
		cutter.CountLines = true
		for blocks, b := block.NewReader(source, cutter), new(block.Block); !b.Last; {
			if err := blocks.Next(b); err != nil {
				yield(Placed{}, err)
				return
			}
			if !f.yieldUnits(b, yield) {
				return
			}
		}
	}
}

// yieldUnits yields the units of one block, and reports whether to go on.
func (f Format) yieldUnits(b *block.Block, yield func(Placed, error) bool) bool {
	var open Sentence
	for s, line, counted := NewScanner(f, b), b.Line, 0; ; {
		p, start, end := s.Next()
		line, counted = line+bytes.Count(b.Data[counted:start], []byte("\n")), start
		if p == BreakPiece {
			open = Sentence{}
			continue
		}
		u := Placed{new(Unit), line, open.Add(start)}
		var err error
		if p != UnitPiece {
			if _, err = s.Stop(p, start); err == nil {
				return true
			}
		} else if fault := u.Parse(f, bytes.Clone(b.Data[start:end])); fault != "" {
			err = &Error{b.Offset + int64(start), fault}
		} else if u.EndsSentence(f) {
			open = Sentence{}
		}
		if !yield(u, err) || err != nil {
			return false
		}
	}
}
