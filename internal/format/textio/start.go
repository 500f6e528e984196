package textio

import (
	"bytes"
	"errors"
	"io"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

const (
	// headSize is how much of a file is examined before any of it is returned.
	headSize    = 16 << 10
	longestMark = 4
	utf8Mark    = "\xef\xbb\xbf"
)

var (
	utf16LE = unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	utf16BE = unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	utf32LE = utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)
	utf32BE = utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)
)

// byteOrderMarks lists a mark before any that is a prefix of it.
var byteOrderMarks = []struct {
	mark     string
	encoding charset
}{
	{"\xff\xfe\x00\x00", utf32LE},
	{"\x00\x00\xfe\xff", utf32BE},
	{"\xff\xfe", utf16LE},
	{"\xfe\xff", utf16BE},
}

// start examines the head of the file, and stacks the readers that it needs.
func (r *Reader) start() (io.Reader, error) {
	raw := r.raw
	head, err := r.readHead(&raw, &r.heads[0])
	if unpacked := newUnpacker(head, raw); unpacked != nil && err == nil {
		raw = unpacked
		head, err = r.readHead(&raw, &r.heads[1])
	}
	if err != nil {
		return nil, err
	}
	enc, mark, err := r.chooseEncoding(head)
	if err != nil {
		return nil, err
	}
	if r.marked = mark > 0; enc == nil && !r.marked && r.options.Declared != nil {
		name, final := r.options.Declared(head)
		for !final && len(head) < cap(head) && raw != ended && err == nil {
			head, err = readMore(&raw, head)
			name, final = r.options.Declared(head)
		}
		if enc = r.declared(name, head); err != nil {
			return nil, err
		}
	}
	text := prepend(head[mark:], raw)
	if enc == nil || enc == unicode.UTF8 {
		r.skipped = mark
	} else {
		text = &lossWatcher{owner: r, text: enc.NewDecoder().Reader(text)}
	}
	if r.options.DropFlushes {
		text = &flushDropper{text: text}
	}
	text = &checker{owner: r, raw: text, strict: enc == unicode.UTF8, offset: int64(r.skipped)}
	if !r.options.KeepCR {
		text = &lineEnder{text: text}
	}
	return text, nil
}

// readHead reads once, and again only while what it has may be part of a mark.
func (r *Reader) readHead(raw *io.Reader, buffer *[]byte) (head []byte, err error) {
	if *buffer == nil {
		*buffer = make([]byte, 0, headSize)
	}
	for head = *buffer; len(head) < longestMark && r.mayStartMark(string(head)) && *raw != ended && err == nil; {
		head, err = readMore(raw, head)
	}
	return head, err
}

// ended is a reader with nothing in it.
var ended io.Reader = endedReader{}

type endedReader struct{}

func (endedReader) Read([]byte) (int, error) { return 0, io.EOF }

// readMore reads once into the rest of head. If it meets the end, it replaces raw with ended,
// since a terminal reports its end only once.
func readMore(raw *io.Reader, head []byte) ([]byte, error) {
	n, err := (*raw).Read(head[len(head):cap(head)])
	if errors.Is(err, io.EOF) {
		*raw, err = ended, nil
	}
	return head[:len(head)+n], err
}

func (r *Reader) mayStartMark(head string) bool {
	if r.options.AllowNUL && strings.HasPrefix(head, "\x00") {
		return false
	}
	starts := func(mark string) bool { return len(head) < len(mark) && strings.HasPrefix(mark, head) }
	for _, m := range byteOrderMarks {
		if starts(m.mark) {
			return true
		}
	}
	return starts(gzipMark) || starts(zstdMark) || starts(pzstdMark) || starts(utf8Mark)
}

// chooseEncoding returns the encoding, or nil if it is to be guessed as the
// text goes by, and the length of the byte-order mark.
func (r *Reader) chooseEncoding(head []byte) (charset, int, error) {
	named, err := findEncoding(r.options.Encoding)
	if err != nil {
		return nil, 0, err
	}
	for _, m := range byteOrderMarks {
		if bytes.HasPrefix(head, []byte(m.mark)) {
			return m.encoding, len(m.mark), nil
		}
	}
	if bytes.HasPrefix(head, []byte(utf8Mark)) {
		return nil, len(utf8Mark), nil
	}
	if err := refuseKnownFormat(head); err != nil {
		return nil, 0, err
	}
	if named == nil && !r.options.AllowNUL {
		if enc, name := guessUTF16(head); enc != nil {
			r.Notef("no byte-order mark; reading it as %s (name another encoding with %s)", name, r.options.encodingOption())
			return enc, 0, nil
		}
	}
	return named, 0, nil
}

// declared returns the encoding that a file names, unless guessing does better.
func (r *Reader) declared(name string, head []byte) charset {
	if key := encodingKey(name); key == "" || strings.HasPrefix(key, "utf") || key == "1252" || key == "iso88591" || key == "latin1" {
		return nil
	}
	// A page that was saved again as UTF-8 often keeps its old declaration.
	whole := head[:max(0, bytes.LastIndexFunc(head, func(r rune) bool { return r < utf8.RuneSelf }))]
	if utf8.Valid(whole) && utf8.RuneCount(whole) < len(whole) {
		return nil
	}
	enc, err := findEncoding(name)
	if err != nil {
		r.Notef("it declares the unknown encoding %.40q (name another with %s)", name, r.options.encodingOption())
	}
	if enc == unicode.UTF8 {
		return nil
	}
	return enc
}

// guessUTF16 recognizes UTF-16 in an alphabetic script: every other byte is
// below 0x20, and spaces and line ends put NULs on that side alone.
func guessUTF16(head []byte) (charset, string) {
	if bytes.IndexByte(head, 0) < 0 {
		return nil, ""
	}
	var zeros, small [2]int
	for i, b := range head {
		if b == 0 {
			zeros[i%2]++
		}
		if b < ' ' {
			small[i%2]++
		}
	}
	units := len(head) / 2
	isHigh := func(side int) bool {
		return zeros[side] > 1+8*zeros[1-side] && 4*small[side] >= 3*units && small[1-side] < small[side]
	}
	switch {
	case isHigh(1):
		return utf16LE, "UTF-16LE"
	case isHigh(0):
		return utf16BE, "UTF-16BE"
	}
	return nil, ""
}

func prepend(head []byte, rest io.Reader) io.Reader {
	return io.MultiReader(bytes.NewReader(head), rest)
}
