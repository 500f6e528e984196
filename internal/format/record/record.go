// Package record reads files of records that each hold a text: JSON Lines and CSV.
//
// A record is written back with every other byte as it was, and its size is bounded before
// it is held in memory. Packages encoding/json and encoding/csv allow neither, so they
// serve as the tests' reference instead.
package record

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"strings"
)

const (
	// MaxSize is the most bytes in a record. The longest novels have about 4 million.
	MaxSize = 16 << 20
	// MaxDepth is how deeply the arrays and objects of a record may nest.
	MaxDepth = 1000
	// MaxColumns is as many columns as a spreadsheet can have.
	MaxColumns = 1 << 14
)

// The faults for which a caller may have a remedy to offer.
var (
	ErrNoField = errors.New("no field")
	ErrTaken   = errors.New("already has a field")
	// ErrNull is for a text that is null or NaN. The record has been read, and its text is empty.
	ErrNull = errors.New("has no value")
)

var errTooLarge = fmt.Errorf("the record is larger than the limit of %d MiB", MaxSize>>20)

// Error is the fault of one record. Reading may go on after it.
type Error struct{ Err error }

func (e Error) Error() string { return e.Err.Error() }

func (e Error) Unwrap() error { return e.Err }

// Names gives the names of the fields that matter.
type Names struct {
	// Text is the field to read, and Added the one that the caller will add.
	Text, Added string
}

// FileField is the field that names a record's source, where the caller adds one.
const FileField = "file"

// TaggedColumn is the usual name of the column of tagged text that is added to CSV.
const TaggedColumn = "tagged"

// listFields names some fields for a message, of count in all.
func listFields(names []string, count int) string {
	if count == 0 {
		return "none"
	}
	quoted := make([]string, min(len(names), listedFields))
	for i := range quoted {
		quoted[i] = fmt.Sprintf("%.40q", names[i])
	}
	if count > len(quoted) {
		return fmt.Sprintf("%s and %d more", strings.Join(quoted, ", "), count-len(quoted))
	}
	return strings.Join(quoted, ", ")
}

const (
	listedFields = 20
	// readSize is the most that is read at once, so that the memory in use follows the
	// size of the records and not that of the buffer.
	readSize = 64 << 10
	// A buffer doubles up to smallSize, and then grows to its limit in one step. Doubling
	// all the way would leave as much again in garbage.
	smallSize = 1 << 20
)

// buffer holds the present record and what has been read after it.
type buffer struct {
	src io.Reader
	// data starts with the present record, and lies within memory.
	data, memory []byte
	// line is the number of the line on which data starts.
	line int
	err  error
}

func (b *buffer) reset(src io.Reader) {
	*b = buffer{src: src, data: b.memory[:0], memory: b.memory, line: 1}
}

// more reads on, and keeps each byte of data at its index. It reports false at the end of
// the input, on an error, and if data is larger than a record may be.
func (b *buffer) more() bool {
	for b.err == nil && !b.full() {
		held := len(b.data)
		if held+readSize > len(b.memory) {
			size := 2 * (held + readSize)
			if size > smallSize {
				size = MaxSize + 2*readSize
			}
			b.memory = make([]byte, size)
			b.data = b.memory[:copy(b.memory, b.data)]
		} else if cap(b.data) < cap(b.memory) {
			b.data = b.memory[:copy(b.memory, b.data)]
		}
		var n int
		n, b.err = b.src.Read(b.data[held : held+readSize])
		if b.data = b.data[:held+n]; n > 0 {
			return true
		}
	}
	return false
}

func (b *buffer) full() bool { return len(b.data) > MaxSize+len("\r\n") }

// failed returns the error that stopped reading, unless that was the end of the input.
func (b *buffer) failed() error {
	if errors.Is(b.err, io.EOF) {
		return nil
	}
	return b.err
}

// find returns the index of the first c in data from the given index on, and reads as far
// as it must. It returns -1 if more stops first.
func (b *buffer) find(from int, c byte) int {
	for {
		if i := bytes.IndexByte(b.data[from:], c); i >= 0 {
			return from + i
		}
		if from = len(b.data); !b.more() {
			return -1
		}
	}
}

// peek returns the byte at an index of data, or -1 if more stops before it.
func (b *buffer) peek(i int) int {
	for i >= len(b.data) {
		if !b.more() {
			return -1
		}
	}
	return int(b.data[i])
}

// skipLine drops data up to and with the first of the given line ends, however far that is.
func (b *buffer) skipLine(ends string) {
	for {
		if i := bytes.IndexAny(b.data, ends); i >= 0 {
			if b.data = b.data[i:]; b.data[0] == '\r' && b.peek(1) == '\n' {
				b.data = b.data[1:]
			}
			b.data = b.data[1:]
			b.line++
			return
		}
		if b.data = b.data[len(b.data):]; !b.more() {
			return
		}
	}
}

// NextLine returns the number of the line after the last record.
func (b *buffer) NextLine() int { return b.line }

// Ready reports whether the end of a line has been read already, so that the next record is
// likely to come without waiting.
func (b *buffer) Ready() bool { return b.err != nil || bytes.IndexByte(b.data, '\n') > 1 }

// byteOrderMark is left at the start of a line by joining files.
const byteOrderMark = "\ufeff"
