package stream

import (
	"bytes"
	"fmt"

	"github.com/fstag/fstag/internal/format/block"
)

// maxRowsBytes is the most input that is taken as one sentence, in a format with one word
// a line. That is several thousand words, even in the treebanks with the longest rows.
const maxRowsBytes = 512 << 10

var errLongLine = fmt.Errorf("the line is longer than the limit of %d KiB", maxRowsBytes>>10)

// A rowFormat has one word a line.
type rowFormat interface {
	// ends reports whether a line ends a sentence. The line comes without its line end.
	ends(line []byte) bool
	// word locates the word in any other line. The span is empty for a line such as a comment.
	// after is the rest of the block, and open is set if the sentence has had a word.
	word(line, after []byte, open bool) (start, end int, err error)
}

// rowCutter cuts a block after the last line that ends a sentence.
func rowCutter(f rowFormat) block.Cutter {
	cut := func(data []byte, seen int) int {
		for end := seen + bytes.LastIndexByte(data[seen:], '\n') + 1; end > seen; {
			start := bytes.LastIndexByte(data[:end-1], '\n') + 1
			if f.ends(trimLineEnd(data[start:end])) {
				return end
			}
			end = start
		}
		return 0
	}
	force := func(data []byte) int {
		if i := bytes.LastIndexByte(data, '\n'); i >= 0 {
			return i + 1
		}
		return len(data)
	}
	return block.Cutter{Cut: cut, Force: force, Limit: maxRowsBytes, CountLines: true}
}

// rowReader returns the reader of a format with one word a line.
func rowReader(f rowFormat) reader {
	return func(w *worker, b *block.Block) error {
		if b.Unfinished && !bytes.HasSuffix(b.Data, []byte("\n")) {
			return &LineError{Line: b.Line, Err: errLongLine}
		}
		open := b.Continued
		for at, number := 0, b.Line; at < len(b.Data); number++ {
			whole := b.Data[at:lineEnd(b.Data, at)]
			if line := trimLineEnd(whole); !f.ends(line) {
				start, end, err := f.word(line, b.Data[at+len(whole):], open)
				if err != nil {
					return &LineError{Line: number, Err: err}
				}
				if start < end {
					w.Word(at+start, at+end)
					open = true
				}
			} else if open {
				w.EndSentence()
				open = false
			}
			w.Drain()
			at += len(whole)
		}
		if open && !b.Unfinished {
			w.EndSentence()
		}
		return nil
	}
}

// lineEnd returns the start of the line after the one that holds byte at.
func lineEnd(data []byte, at int) int {
	if i := bytes.IndexByte(data[at:], '\n'); i >= 0 {
		return at + i + 1
	}
	return len(data)
}

func trimLineEnd(line []byte) []byte {
	return bytes.TrimSuffix(bytes.TrimSuffix(line, []byte("\n")), []byte("\r"))
}

func isBlank(line []byte) bool {
	return (len(line) == 0 || line[0] <= ' ') && len(bytes.TrimSpace(line)) == 0
}

// copier copies the lines of a block that hold no word, such as comments, to the output. It is
// for the formats that keep such lines. Its zero value drops them.
type copier struct {
	// between appends a run of such lines to the output.
	between func(dst, lines []byte) []byte
	data    []byte
	// done is the start of the first line that has been neither copied nor taken.
	done int
}

func (c *copier) start(data []byte) { c.data, c.done = data, 0 }

// take copies the lines before the one that holds a token, and returns that line whole.
func (c *copier) take(dst []byte, t *token) (out, line []byte) {
	start := c.done + bytes.LastIndexByte(c.data[c.done:t.at], '\n') + 1
	end := lineEnd(c.data, t.at)
	if start > c.done {
		dst = c.between(dst, c.data[c.done:start])
	}
	c.done = end
	return dst, c.data[start:end]
}

// finish copies the lines after the last token.
func (c *copier) finish(dst []byte) []byte {
	if c.between == nil {
		return dst
	}
	return c.between(dst, c.data[c.done:])
}
