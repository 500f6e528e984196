package stream

import (
	"encoding/binary"
	"math/bits"
	"slices"
	"strconv"
	"unsafe"

	"github.com/fstag/fstag/internal/format/block"
	"github.com/fstag/fstag/internal/format/scan"
	"github.com/fstag/fstag/internal/run/pipeline"
	"github.com/fstag/fstag/internal/run/wordtable"
)

// These loops fill in templates. They copy at a fixed width, since a copy of any length would branch on
// that length, which the processor cannot foresee. They call nothing, so that their values stay in
// registers, and test few bounds. docs/internals/safety.md says why they may.

// A loop takes up to maxFilled words. maxRow is more than it writes for one, with the widest copy after that.
const maxFilled, maxRow = 64, 16 * wide

// cursor is a place in a buffer.
type cursor struct{ p unsafe.Pointer }

func cursorAt(text []byte, i uint32) cursor {
	return cursor{unsafe.Add(unsafe.Pointer(unsafe.SliceData(text)), i)}
}

// open returns a buffer with room for a loop's rows, and its end.
func open(dst []byte) ([]byte, cursor) {
	dst = slices.Grow(dst, maxFilled*maxRow)
	return dst, cursorAt(dst[len(dst):], 0)
}

// close returns the buffer up to so many bytes before the cursor.
func (c cursor) close(dst []byte, less int) []byte {
	return dst[:int(uintptr(c.p)-uintptr(cursorAt(dst, 0).p))-less]
}

// short is the most that Go copies in line. A constant one has its length in its last byte.
type short [16]byte

func shortOf(text string) (s short) {
	s[len(s)-1] = byte(copy(s[:], text))
	return s
}

// putShort copies a short, and moves on by n.
func (c cursor) putShort(text *short, n uint8) cursor {
	*(*short)(c.p) = *text
	return cursor{unsafe.Add(c.p, n)}
}

// put is putShort for up to wide bytes.
func (c cursor) put(from cursor, n uint8) cursor {
	if n > 16 {
		*(*short)(unsafe.Add(c.p, 16)) = *(*short)(unsafe.Add(from.p, 16))
	}
	return c.putShort((*short)(from.p), n)
}

// putLong copies four shorts of a template's tail, from the kth on, to their places after the cursor.
func (c cursor) putLong(t *template, k int) cursor {
	to, from := (*[4]short)(unsafe.Add(c.p, 16*k)), (*[4]short)(t.tail[k:])
	to[0] = from[0]
	to[1] = from[1]
	to[2] = from[2]
	to[3] = from[3]
	return c
}

// putDigits writes a number below 10,000, whose digits it finds by multiplying and shifting.
// It leaves out the zeros before the first byte of shown that is not 0.
func (c cursor) putDigits(n, shown uint32) cursor {
	n = n*5243>>19*(1<<32-100<<16+1) + n<<16
	n = n*103>>10&0x000F000F*(1<<32-10<<8+1) + n<<8
	zeros := bits.TrailingZeros32(n|shown) & 24
	binary.LittleEndian.PutUint32((*[4]byte)(c.p)[:], (n|0x30303030)>>zeros)
	return cursor{unsafe.Add(c.p, 4-zeros>>3)}
}

const allDigits, lastDigit = 1, 1 << 24

// from returns the words that a loop may take.
func (c *templates) from(i int) []readyWord { return c.words[i:min(i+maxFilled, len(c.words))] }

// fill relies on each tail to end with what comes between two words.
func (f columnFiller) fill(p *printer, b *pipeline.Batch, first int) (i int) {
	c, dst := &p.worker.templates, p.out.Buf
	if p.open {
		dst = append(dst, f.between...)
	}
	words, text, endings, hasLong := c.from(first), b.Text, c.lemmas.Endings, c.hasLong
	dst, at := open(dst)
	for ; i < len(words) && words[i].lemma.Length != wordtable.NoEdit; i++ {
		w := &words[i]
		t, word := &c.all[w.template], cursorAt(text, w.start)
		at = at.put(word, w.length).put(cursorAt(t.middle[:], 0), t.middleLength)
		if at = at.put(word, w.lemma.Keep).put(cursorAt(endings, w.lemma.Start), w.lemma.Length); hasLong {
			at.putLong(t, 1).putLong(t, 5)
		}
		at = at.putShort(&t.tail[0], t.tailLength)
	}
	p.out.Buf = at.close(dst, len(f.between))
	return first + i
}

// nextToken ends the tail of each template of JSON.
const nextToken = `,{"text":"`

var lemmaKey = shortOf(`,"lemma":"`)

func (s *jsonSyntax) fill(p *printer, b *pipeline.Batch, first int) (i int) {
	// The loop takes the offsets that share all but their last four digits, which follow endKey.
	const keyLength = len(`,"end":`)
	var endKey [2]short
	base, shared, shown := p.offsets[first].start/10000*10000, uint8(0), uint32(lastDigit)
	if endKey[0] = shortOf(`,"end":`); base >= 1e12 || uint64(p.offsets[first].end-base) >= 10000 {
		return first
	} else if base > 0 {
		shared, shown = uint8(len(strconv.AppendInt(endKey[0][keyLength:keyLength], base/10000, 10))), allDigits
		copy(endKey[1][:], endKey[0][keyLength:])
	}
	c, dst := &p.worker.templates, p.out.Buf
	if p.open {
		dst = append(dst, nextToken...)
	} else {
		dst = append(s.appendOpening(dst), nextToken[1:]...)
	}
	words, text, endings := c.from(first), b.Text, c.lemmas.Endings
	offsets := p.offsets[first:]
	dst, at := open(dst)
	for ; i < len(words) && words[i].lemma.Length != wordtable.NoEdit; i++ {
		w, start, end := &words[i], uint64(offsets[i].start-base), uint64(offsets[i].end-base)
		if start >= 10000 || end >= 10000 {
			break
		}
		t, word := &c.all[w.template], cursorAt(text, w.start)
		at = at.put(word, w.length).put(cursorAt(t.middle[:], 0), t.middleLength).putShort(&endKey[1], shared).putDigits(uint32(start), shown)
		if at = at.putShort(&endKey[0], uint8(keyLength)+shared).putDigits(uint32(end), shown); s.lemma {
			at = at.putShort(&lemmaKey, lemmaKey[15]).put(word, w.lemma.Keep).put(cursorAt(endings, w.lemma.Start), w.lemma.Length)
		}
		at = at.putLong(t, 1).putLong(t, 5).putShort(&t.tail[0], t.tailLength)
	}
	p.out.Buf = at.close(dst, len(nextToken))
	return first + i
}

// rowEnds holds MISC, for a token that has a space after it and for one that does not.
var rowEnds = [2]short{shortOf("_\n"), shortOf("SpaceAfter=No\n")}

// fill leaves to token any doubt about a space after a word. It stops at a gap that may hold strays.
func (s *conlluSyntax) fill(p *printer, b *pipeline.Batch, first int) (i int) {
	c := &p.worker.templates
	words, text, endings := c.from(first), b.Text, c.lemmas.Endings
	s.addStrays(text[min(s.done, int(words[0].start)):words[0].start])
	s.done = int(words[0].start)
	line, at := open(s.text)
	for done := words[0].start; i+1 < len(words) && words[i].lemma.Length != wordtable.NoEdit && s.words+i < 9999; i++ {
		w := &words[i]
		end := w.start + uint32(w.length)
		if w.glued = isNoSpace[text[end]]; w.start > done+1 || int(end) >= len(text)-block.Slack || (words[i+1].start-end)*uint32(w.glued) != 0 {
			break
		}
		at = at.put(cursorAt(text, w.start), w.length)
		*(*byte)(at.p), at.p, done, s.done = ' ', unsafe.Add(at.p, 1-w.glued), end, int(end)
	}
	s.text = at.close(line, 0)
	rows, at := open(s.rows)
	for k := range words[:i] {
		w := &words[k]
		t, word, misc := &c.all[w.template], cursorAt(text, w.start), &rowEnds[w.glued&1]
		at = at.putDigits(uint32(s.words+k+1), lastDigit)
		*(*byte)(at.p), at.p = '\t', unsafe.Add(at.p, 1)
		at = at.put(word, w.length).putShort((*short)(t.middle[:]), t.middleLength)
		at = at.put(word, w.lemma.Keep).put(cursorAt(endings, w.lemma.Start), w.lemma.Length)
		at = at.putLong(t, 1).putLong(t, 5).putShort(&t.tail[0], t.tailLength).putShort(misc, misc[15])
	}
	s.rows, s.words = at.close(rows, 0), s.words+i
	return first + i
}

var isNoSpace = func() (table [256]uint8) {
	for b := range table {
		if !scan.IsSpace(byte(b)) {
			table[b] = 1
		}
	}
	return table
}()
