// Package prose takes the running text out of HTML, XML and Markdown. Blocks come out with a
// blank line between them, and a list of jumps leads from each place in the text back to the
// source. HTML and XML are read as a stream, in bounded memory.
package prose

import (
	"bytes"
	"html"
	"io"
	"slices"
	"unicode/utf8"

	"github.com/fstag/fstag/internal/format/offset"
)

// spaces are the white space of markup.
const spaces = " \t\r\n\f"

// A syntax reads one kind of markup.
type syntax interface {
	// reset starts on a source whose first byte has the given offset.
	reset(src io.Reader, start int64)
	// step reads on, and adds any prose to its builder. It returns io.EOF after the last.
	step() error
}

// Reader yields the prose of one document after another.
type Reader struct {
	builder
	syntax syntax
	// read counts the bytes of the builder's text that Read has returned.
	read int
	err  error
}

// NewHTML returns a reader of HTML, whose jumps count in the given unit. Call Reset first.
func NewHTML(unit offset.Unit) *Reader {
	r := &Reader{builder: builder{unit: unit}}
	r.syntax = &tagReader{tree: &htmlTree{out: &r.builder}, out: &r.builder}
	return r
}

// NewXML is NewHTML for XML of any vocabulary.
func NewXML(unit offset.Unit) *Reader {
	r := &Reader{builder: builder{unit: unit}}
	r.syntax = &tagReader{tree: &xmlTree{out: &r.builder}, out: &r.builder}
	return r
}

// NewMarkdown is NewHTML for Markdown.
func NewMarkdown(unit offset.Unit) *Reader {
	r := &Reader{builder: builder{unit: unit}}
	r.syntax = newMarkdownReader(&r.builder)
	return r
}

// Reset starts on a document, which must be UTF-8. Its first byte has the source offset
// start, and its jumps count on from base bytes of earlier text.
func (r *Reader) Reset(src io.Reader, start, base int64) {
	r.builder = builder{unit: r.unit, text: r.text[:0], jumps: r.jumps[:0], base: base, next: -1}
	r.syntax.reset(src, start)
	r.read, r.err = 0, nil
}

// Read implements io.Reader. It reads ahead, so it does not suit a pipe that stays open.
func (r *Reader) Read(p []byte) (int, error) {
	if len(r.text)-r.read < len(p) {
		r.base += int64(r.read)
		r.text, r.read = slices.Delete(r.text, 0, r.read), 0
	}
	for len(r.text)-r.read < len(p) && r.err == nil {
		r.err = r.syntax.step()
	}
	n := copy(p, r.text[r.read:])
	if r.read += n; r.read < len(r.text) {
		return n, nil
	}
	return n, r.err
}

// TakeJumps appends to dst the jumps that it has not yet given. They cover all the text that
// Read has returned, and may go further.
func (r *Reader) TakeJumps(dst []offset.Jump) []offset.Jump {
	dst, r.jumps = append(dst, r.jumps...), r.jumps[:0]
	return dst
}

// Notice explains, once a document has been read, why it gave less prose than its author may
// expect. It is empty for most documents.
func (r *Reader) Notice() string {
	switch {
	case r.unclosed != "":
		return r.unclosed + " is never closed, so all that follows it is skipped"
	case r.next < 0 && r.hasCode:
		return "there is no prose: its text is code or preformatted, and so is skipped"
	}
	return ""
}

// A gap is the white space that markup stands for. A wider one takes in a narrower.
type gap uint8

const (
	noGap gap = iota
	spaceGap
	lineGap
	blockGap
)

// builder gathers prose from pieces of the source.
type builder struct {
	unit  offset.Unit
	text  []byte
	jumps []offset.Jump
	// base counts the bytes of text before text[0].
	base int64
	// gap is to come before any more text.
	gap gap
	// next is the source offset that the end of text leads to, or -1 while there is none.
	next int64
	// hasCode is set once code has been skipped. unclosed names skipped markup that runs to
	// the end of the document.
	hasCode  bool
	unclosed string

	piece   []byte
	locator offset.Locator
}

// begin takes a piece of the source that starts at the given offset. The calls that follow
// name parts of it, in order.
func (b *builder) begin(piece []byte, start int64) {
	b.piece, b.locator = piece, offset.NewLocator(b.unit, piece, 0, start, nil)
}

func (b *builder) separate(g gap) { b.gap = max(b.gap, g) }

// breakLine adds a line break. Two in a row end a sentence, as a blank line does.
func (b *builder) breakLine() { b.gap = min(max(b.gap+1, lineGap), blockGap) }

// keep adds a part of the piece as it is, but that its line ends are only spaces.
func (b *builder) keep(from, to int) {
	text := b.piece[from:to]
	if b.gap != noGap || b.next < 0 {
		text = bytes.TrimLeft(text, spaces)
	}
	if len(text) > 0 {
		b.add(text, to-len(text), to)
	}
}

// add adds text that stands for a part of the piece.
func (b *builder) add(text []byte, from, to int) {
	if b.next >= 0 {
		space := [...]string{noGap: "", spaceGap: " ", lineGap: "\n", blockGap: "\n\n"}[b.gap]
		b.text, b.next = append(b.text, space...), b.next+int64(len(space))
	}
	if start := b.locator.Start(from); start != b.next {
		b.jump(b.next, start)
	}
	b.text = append(b.text, text...)
	for rest := b.text[len(b.text)-len(text):]; ; {
		i := bytes.IndexByte(rest, '\n')
		if i < 0 {
			break
		}
		rest[i], rest = ' ', rest[i+1:]
	}
	b.next, b.gap = b.locator.Start(to), noGap
}

func (b *builder) jump(before, after int64) {
	at := b.base + int64(len(b.text))
	if n := len(b.jumps); n > 0 && b.jumps[n-1].At == at {
		b.jumps[n-1].After = after
		return
	}
	b.jumps = append(b.jumps, offset.Jump{At: at, Before: before, After: after})
}

// maxEntity is more bytes than the longest character reference has.
const maxEntity = 40

// decode is keep for text that may have character references. If strict is set, each must
// end in a semicolon, as in Markdown.
func (b *builder) decode(from, to int, strict bool) {
	for at := from; ; {
		i := bytes.IndexByte(b.piece[at:to], '&')
		if i < 0 {
			b.keep(from, to)
			return
		}
		at += i
		value, n := entity(b.piece[at:min(at+maxEntity, to)])
		if n == 0 || strict && b.piece[at+n-1] != ';' {
			at++
			continue
		}
		b.keep(from, at)
		b.add([]byte(value), at, at+n)
		b.jump(b.next, b.next)
		at += n
		from = at
	}
}

// entity decodes the character reference that text starts with. Its length is 0 if there is none.
func entity(text []byte) (value string, length int) {
	n := len("&")
	for n < len(text) && (isLetter(text[n]) || isDigit(text[n]) || n == 1 && text[n] == '#') {
		n++
	}
	if n < len(text) && text[n] == ';' {
		n++
	}
	written := string(text[:n])
	if value = html.UnescapeString(written); value == written {
		return "", 0
	}
	// A few names need no semicolon, so that only the start of &copy2020 is a reference.
	_, first := utf8.DecodeRuneInString(value)
	if rest := value[first:]; len(rest) < n && written[n-len(rest):] == rest {
		return value[:first], n - len(rest)
	}
	return value, n
}

func isLetter(c byte) bool { return (c|0x20)-'a' < 26 }

func isDigit(c byte) bool { return c-'0' <= 9 }
