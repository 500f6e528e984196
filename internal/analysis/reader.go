package analysis

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"
)

// MaxPending bounds the bytes that must be held with no cut among them. Only a
// superblank or a line of text can be so long.
const MaxPending = 4 << 20

var longBlank = fmt.Sprintf("a superblank is longer than the limit of %d MiB", MaxPending>>20)

// readBytes is large enough that the search for a cut costs little.
const readBytes = 64 << 10

// Blocks splits a stream at its cuts.
type Blocks struct {
	format Format
	source io.Reader
	buffer []byte
	// used is the length of the block last returned, and offset is its place.
	used   int
	offset int64
	ended  bool
}

// NewBlocks starts on a stream.
func NewBlocks(f Format, source io.Reader) *Blocks { return &Blocks{format: f, source: source} }

// Next returns the next block, valid until the next call, and its offset. It
// never waits for input while it has a block. At the end it returns io.EOF.
func (b *Blocks) Next() (block []byte, offset int64, err error) {
	b.buffer = b.buffer[:copy(b.buffer, b.buffer[b.used:])]
	b.offset += int64(b.used)
	for b.used = 0; b.used == 0; {
		if b.ended {
			return nil, b.offset, io.EOF
		}
		b.buffer = slices.Grow(b.buffer, readBytes)
		n, err := b.source.Read(b.buffer[len(b.buffer):cap(b.buffer)])
		b.buffer = b.buffer[:len(b.buffer)+n]
		switch b.ended = errors.Is(err, io.EOF); {
		case b.ended:
			b.used = len(b.buffer)
		case err != nil:
			return nil, b.offset, err
		default:
			b.used = b.format.Cut(b.buffer)
		}
	}
	return b.buffer[:b.used], b.offset, nil
}

// Reader parses a stream unit by unit.
type Reader struct {
	blocks  *Blocks
	scanner scanner
	offset  int64
	unit    Unit
	// line is the number of the line at counted, a place in the block.
	line, counted int
}

// NewReader starts on a stream.
func NewReader(f Format, source io.Reader) *Reader {
	return &Reader{blocks: NewBlocks(f, source), scanner: scanner{format: f, final: true}, line: 1}
}

// Line returns the number of the line where the last unit, or fault, starts.
func (r *Reader) Line() int { return r.line }

// Next returns the next unit, valid until the next call, and whether it is the
// first of a sentence. At the end it returns io.EOF.
func (r *Reader) Next() (u *Unit, first bool, err error) {
	s := &r.scanner
	for {
		p, start, end := s.next()
		r.line += bytes.Count(s.data[r.counted:start], []byte("\n"))
		r.counted = start
		fault := s.fault(p, start)
		if p == unitPiece {
			fault = r.unit.parse(s.format, s.data[start:end])
		}
		switch {
		case fault != "":
			return nil, false, &Error{r.offset + int64(start), fault}
		case p == unitPiece:
			first = s.units == 1
			if r.unit.endsSentence(s.format) {
				s.endSentence()
			}
			return &r.unit, first, nil
		case p == endPiece:
			s.endSentence()
			s.at, r.counted = 0, 0
			if s.data, r.offset, err = r.blocks.Next(); err != nil {
				return nil, false, err
			}
		}
	}
}
