// Package scan searches text 64 bytes at a time. It finds the words between white space
// and the marks that delimit other formats, and checks UTF-8. On amd64 it uses AVX2 and
// AVX-512, and each such loop has a portable twin.
package scan

import (
	"encoding/binary"
	"math"
	"math/bits"
	"slices"
)

// Slack is how many bytes past the end of its text a search may read.
const Slack = window

const (
	// window is how many bytes make one bitmap.
	window = 64
	// A search for words moves on by splitStride bytes, and so sees eight bytes ahead.
	splitStride = window - 8
)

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

// Split appends the chunks of text[from:to], which are the runs of bytes between white
// space, and each newline. The byte at to is white space, and text has Slack bytes from
// there on.
func (s *Spans) Split(text []byte, from, to int) { s.split(text, from, to, 0) }

// SplitPunctuation is Split, but it cuts the punctuation off both ends of a chunk that has
// other bytes too. So a chunk gives up to three spans, which touch. Punctuation here is
// any ASCII but letters and digits, and the characters U+0080 to U+00BF and U+2000 to
// U+2FFF. More than eight bytes of it stay on a chunk's end.
func (s *Spans) SplitPunctuation(text []byte, from, to int) { s.split(text, from, to, math.MaxUint64) }

func (s *Spans) split(text []byte, from, to int, cuts uint64) {
	// The strides take in the byte at to, where the last span ends at the latest.
	length := (to-from)/splitStride*splitStride + window
	n := s.Len()
	s.Grow(length + window)
	s.Resize(n + length + window)
	found := n + mark(s.Starts[n:], s.Ends[n:], text[from:][:length], uint32(from), cuts)
	for found > n && int(s.Starts[found-1]) >= to {
		found--
	}
	s.Resize(found)
}

// markPortable writes where each span of text starts and ends, plus base, and counts the
// starts. Punctuation is cut off if cuts is all ones. The text is whole strides and eight
// bytes more. Each list has room for a span a byte, and a window more.
//
// Bit i of each bitmap is about byte i of the window. The carries hold what a shift would
// have brought in from the last stride.
func markPortable(starts, ends []uint32, text []byte, base uint32, cuts uint64) int {
	const own = 1<<splitStride - 1
	var started, ended int
	var carry struct{ chunk, letter, newline, trail, opening uint64 }
	for ; len(text) >= window; text, base = text[splitStride:], base+splitStride {
		b := classify(text)
		trail := b.lead3<<1 | b.lead3<<2 | b.lead2<<1
		punctuation := (b.asciiOther | b.lead2 | b.lead3 | trail | carry.trail) &^ b.space
		chunk := ^b.space
		letter := chunk &^ punctuation
		afterChunk := chunk<<1 | carry.chunk
		first := chunk &^ afterChunk

		// Adding a run's first bit to the run sets the bit after it.
		opening := punctuation&own + first&punctuation&own + carry.opening
		// The closing punctuation spreads back from a space by 1, 2, 4 and 8 bytes.
		closing, run := punctuation&(b.space>>1), punctuation
		for shift := 1; shift <= 4; shift *= 2 {
			closing |= run & (closing >> shift)
			run &= run >> shift
		}
		cut := (opening&letter | closing&(letter<<1|carry.letter)) & cuts

		started += positions(starts[started:], (first|b.newline|cut)&own, base)
		ended += positions(ends[ended:], (b.space&afterChunk|b.newline<<1|carry.newline|cut)&own, base)
		const last = splitStride - 1
		carry.chunk, carry.letter, carry.newline = chunk>>last&1, letter>>last&1, b.newline>>last&1
		carry.trail, carry.opening = trail>>splitStride&3, opening>>splitStride
	}
	return started
}

// bitmaps has a bit for each byte of a window that is of a kind. asciiOther is any ASCII
// but letters and digits. lead2 is the byte C2, and lead3 is E2.
type bitmaps struct{ space, newline, asciiOther, lead2, lead3 uint64 }

// classify tests eight bytes at a time in ordinary registers.
func classify(text []byte) (b bitmaps) {
	const ones, tops, gather = 0x0101010101010101, 0x8080808080808080, 0x0002040810204081
	within := func(x, low, high uint64) uint64 { return (x + (0x80-low)*ones) &^ (x + (0x7F-high)*ones) }
	for i := 0; i < window; i += 8 {
		x := binary.LittleEndian.Uint64(text[i:])
		ascii, high, low := ^x&tops, x&tops, x&^tops
		b.space |= (within(low, '\t', '\r') | within(low, ' ', ' ')) & ascii * gather >> 56 << i
		b.newline |= within(low, '\n', '\n') & ascii * gather >> 56 << i
		b.asciiOther |= ascii &^ (within(low|0x20*ones, 'a', 'z') | within(low, '0', '9')) * gather >> 56 << i
		b.lead2 |= within(low, 0xC2-0x80, 0xC2-0x80) & high * gather >> 56 << i
		b.lead3 |= within(low, 0xE2-0x80, 0xE2-0x80) & high * gather >> 56 << i
	}
	return b
}

func positions(dst []uint32, bitmap uint64, base uint32) int {
	dst = dst[:bits.OnesCount64(bitmap)]
	for i := range dst {
		dst[i] = base + uint32(bits.TrailingZeros64(bitmap))
		bitmap &= bitmap - 1
	}
	return len(dst)
}
