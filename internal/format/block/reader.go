// Package block cuts a stream into blocks of whole sentences, which can be tagged apart.
package block

import (
	"bytes"
	"cmp"
	"errors"
	"io"
	"slices"
)

const (
	// ReadSize keeps a block and its output within a core's own cache, and still
	// makes the cost of a system call and a lock small.
	ReadSize      = 128 << 10
	firstReadSize = 16 << 10
	// Slack is the spare capacity after a block's data, for sentinels and wide loads.
	Slack = 128
)

// Block is a run of input. It is its worker's to change.
type Block struct {
	Data []byte
	// Offset counts the bytes before it. Line is that of its first byte, from 1,
	// if the Cutter asks for lines.
	Offset int64
	Line   int
	// Unfinished is set if it was cut at the limit, and Continued if the one
	// before it was.
	Continued, Unfinished bool
	// Last is set on the final block, which may be empty.
	Last bool
	// Ample is set if the input comes fast enough to keep several workers busy.
	Ample bool
	// State is what the Cutter said of the blocks before it.
	State uint8
}

// WithSlack returns the data of a block, then a newline, and then the rest of its slack.
// The newline stops any search for the end of a word, and stands for a sentence's end.
func WithSlack(data []byte) []byte {
	text := data[:len(data)+Slack]
	text[len(data)] = '\n'
	return text
}

// Cutter says where the blocks of a format may end. Its functions are called
// by one goroutine at a time, with data that starts where the last block ended.
type Cutter struct {
	// Cut returns the length of the longest beginning of data that is whole
	// sentences, or 0. The first seen bytes are known to hold no such end.
	Cut func(data []byte, seen int) int
	// Force returns where, above 0, to cut Limit bytes that hold no end. As
	// those start with their sentence, the cut does not depend on read sizes.
	Force func(data []byte) int
	Limit int
	// Size is how much to read at once. If it is 0, that is ReadSize.
	Size int
	// State, if not nil, is given each block once it is cut, and returns the State of the next.
	State func(data []byte) uint8
	// CountLines asks for Block.Line.
	CountLines bool
}

// Reader cuts a stream into blocks.
type Reader struct {
	src    io.Reader
	cutter Cutter
	// rest holds what was read past the last cut, and next what is known of its block.
	rest []byte
	next Block
	err  error
}

// NewReader returns a reader of src.
func NewReader(src io.Reader, c Cutter) *Reader {
	c.Size = cmp.Or(c.Size, ReadSize)
	return &Reader{src: src, cutter: c, next: Block{Line: 1}}
}

// Next puts the next block in b, reusing its memory. It reads no more once it
// has a whole sentence. An error comes only with the last block, which holds
// all that was read before it.
func (r *Reader) Next(b *Block) error {
	data := b.Data[:0]
	data = append(data, r.rest...)
	*b = r.next
	cut := 0
	for cut == 0 && !b.Last {
		switch seen := len(data); {
		case seen == r.cutter.Limit:
			cut, b.Unfinished = r.cutter.Force(data), true
		case r.err != nil:
			cut, b.Last = seen, true
		default:
			if data = r.read(data); len(data) > seen {
				cut = r.cutter.Cut(data, seen)
			}
		}
	}
	r.rest = append(r.rest[:0], data[cut:]...)
	b.Data = slices.Grow(data[:cut], Slack)
	r.next.Offset += int64(cut)
	b.Ample = cut >= r.cutter.Size/4 && r.next.Offset >= ReadSize/4
	r.next.Continued = b.Unfinished
	if r.cutter.State != nil {
		r.next.State = r.cutter.State(b.Data)
	}
	if r.cutter.CountLines {
		r.next.Line += bytes.Count(b.Data, []byte("\n"))
	}
	if !b.Last || errors.Is(r.err, io.EOF) {
		return nil
	}
	return r.err
}

// read appends one read's worth to data. A stream's first reads are small, so that a
// short one needs little memory. Later ones fill to Size, and go further only for a
// long sentence.
func (r *Reader) read(data []byte) []byte {
	size := r.cutter.Size
	if r.next.Offset < firstReadSize/2 {
		size = firstReadSize
	}
	end := min(max(size, 2*len(data)), r.cutter.Limit)
	if end+Slack > cap(data) {
		data = slices.Grow(data, end+Slack-len(data))
	}
	var n int
	n, r.err = r.src.Read(data[len(data):end])
	return data[:len(data)+n]
}
