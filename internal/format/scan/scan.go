// Package scan finds the words of text that is split by ASCII white space, and the
// marks that delimit other formats.
package scan

import (
	"encoding/binary"
	"math/bits"
	"slices"
)

// Slack is how many bytes past its end Spans.Split may read.
const Slack = stride

// stride is how many bytes make one bitmap.
const stride = 64

// Spans lists runs of bytes in one text.
type Spans struct {
	Starts, Ends []uint32
}

// Len counts the spans.
func (s *Spans) Len() int { return len(s.Starts) }

// Add appends a span.
func (s *Spans) Add(start, end int) {
	s.Starts, s.Ends = append(s.Starts, uint32(start)), append(s.Ends, uint32(end))
}

// Grow makes room for n more spans.
func (s *Spans) Grow(n int) { s.Starts, s.Ends = slices.Grow(s.Starts, n), slices.Grow(s.Ends, n) }

// Resize sets the number of spans, within the room that there is.
func (s *Spans) Resize(n int) { s.Starts, s.Ends = s.Starts[:n], s.Ends[:n] }

// Drop removes the first n spans.
func (s *Spans) Drop(n int) {
	s.Starts, s.Ends = append(s.Starts[:0], s.Starts[n:]...), append(s.Ends[:0], s.Ends[n:]...)
}

// IsSpace reports whether b is a space, or one of the controls from tab to
// carriage return.
func IsSpace(b byte) bool { return b == ' ' || b-'\t' <= '\r'-'\t' }

// Split appends the words and the newlines of text[from:to]. The byte at to is
// white space, and text has Slack bytes from there on.
func (s *Spans) Split(text []byte, from, to int) {
	// The strides take in the byte at to, where the last span ends at the latest.
	window := text[from:][:((to-from)/stride+1)*stride]
	n := s.Len()
	s.Grow(len(window) + stride)
	s.Resize(n + len(window) + stride)
	found := n + mark(s.Starts[n:], s.Ends[n:], window, uint32(from))
	for found > n && int(s.Starts[found-1]) >= to {
		found--
	}
	s.Resize(found)
}

// markPortable writes where each span of text starts and ends, plus base, and
// counts the starts. The text is whole strides. Each list has room for a span a
// byte and a stride more.
func markPortable(starts, ends []uint32, text []byte, base uint32) int {
	var started, ended int
	var wordCarry, newlineCarry uint64
	for ; len(text) >= stride; text, base = text[stride:], base+stride {
		spaces, newlines := bitmaps(text)
		words := ^spaces
		afterWord, afterNewline := words<<1|wordCarry, newlines<<1|newlineCarry
		wordCarry, newlineCarry = words>>(stride-1), newlines>>(stride-1)
		started += positions(starts[started:], words&^afterWord|newlines, base)
		ended += positions(ends[ended:], spaces&afterWord|afterNewline, base)
	}
	return started
}

// bitmaps sets a bit for each white space, and each newline, in a stride. It
// tests eight bytes at a time in ordinary registers.
func bitmaps(text []byte) (spaces, newlines uint64) {
	const ones, tops, gather = 0x0101010101010101, 0x8080808080808080, 0x0002040810204081
	for i := 0; i < stride; i += 8 {
		x := binary.LittleEndian.Uint64(text[i:])
		ascii, low := ^x&tops, x&^tops
		atLeast := func(b uint64) uint64 { return low + (0x80-b)*ones }
		space := atLeast('\t')&^atLeast('\r'+1) | atLeast(' ')&^atLeast(' '+1)
		newline := atLeast('\n') &^ atLeast('\n'+1)
		spaces |= (space & ascii) * gather >> 56 << i
		newlines |= (newline & ascii) * gather >> 56 << i
	}
	return spaces, newlines
}

func positions(dst []uint32, bitmap uint64, base uint32) int {
	dst = dst[:bits.OnesCount64(bitmap)]
	for i := range dst {
		dst[i] = base + uint32(bits.TrailingZeros64(bitmap))
		bitmap &= bitmap - 1
	}
	return len(dst)
}
