// Package offset turns places in the text that is tagged into offsets in its source. The two
// differ where offsets are not counted in bytes, or where the text was taken out of records
// or markup.
package offset

// Unit is what an offset counts.
type Unit uint8

// The units.
const (
	// Bytes counts the bytes of UTF-8, as Go and Rust index a string.
	Bytes Unit = iota
	// Chars counts code points, as Python does.
	Chars
	// UTF16 counts the code units of UTF-16, as JavaScript and Java do.
	UTF16
)

// Count returns the length of UTF-8 text. A character counts at its first byte, so the
// counts of the pieces of a text add up wherever it is cut.
func (u Unit) Count(text []byte) int64 {
	n := len(text)
	if u == Bytes {
		return int64(n)
	}
	for _, b := range text {
		if b&0xC0 == 0x80 {
			n--
		} else if b >= 0xF0 && u == UTF16 {
			n++
		}
	}
	return int64(n)
}

// Jump is a place where the text stops following its source, as where a tag was dropped or
// a record begins. Between two jumps, the text and the source advance together.
type Jump struct {
	// At counts the bytes of text before the jump.
	At int64
	// Before is the source offset of a token that ends here, and After that of one that starts here.
	Before, After int64
}

// Locator gives the source offsets of places in one piece of text. The places must be asked
// for in rising order.
type Locator struct {
	unit Unit
	text []byte
	// base is the At of text[0], and jumps holds those that have not been passed.
	base  int64
	jumps []Jump
	// offset is the source offset of text[at].
	at     int
	offset int64
}

// NewLocator returns a locator for a piece that has base bytes of text before it, and starts
// at the given source offset. No jump lies before the piece.
func NewLocator(unit Unit, piece []byte, base, offset int64, jumps []Jump) Locator {
	return Locator{unit: unit, text: piece, base: base, jumps: jumps, offset: offset}
}

// Start returns the source offset of a token that starts at byte i of the piece.
func (l *Locator) Start(i int) int64 { return l.advance(i, l.base+int64(i)) }

// End returns the source offset of a token that ends before byte i of the piece.
func (l *Locator) End(i int) int64 {
	offset := l.advance(i, l.base+int64(i)-1)
	if len(l.jumps) > 0 && l.jumps[0].At == l.base+int64(i) {
		return l.jumps[0].Before
	}
	return offset
}

// Span returns Start(from) and End(to), for a token that is not empty.
func (l *Locator) Span(from, to int) (start, end int64) {
	if l.unit == Bytes && (len(l.jumps) == 0 || l.jumps[0].At > l.base+int64(to)) {
		return l.offset + int64(from-l.at), l.offset + int64(to-l.at)
	}
	return l.Start(from), l.End(to)
}

// advance moves to byte i, by way of the jumps up to and at the given place.
func (l *Locator) advance(i int, through int64) int64 {
	for ; len(l.jumps) > 0 && l.jumps[0].At <= through; l.jumps = l.jumps[1:] {
		l.at, l.offset = int(l.jumps[0].At-l.base), l.jumps[0].After
	}
	l.at, l.offset = i, l.offset+l.unit.Count(l.text[l.at:i])
	return l.offset
}
