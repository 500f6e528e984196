package textio

import (
	"bytes"
	"errors"
	"io"
	"strings"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

const (
	// headSize is how much of a file is examined before any of it is returned.
	headSize = 16 << 10
	utf8Mark = "\xef\xbb\xbf"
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
	head, err := r.readHead(&raw)
	if unpacked := newUnpacker(head, raw); unpacked != nil {
		raw = unpacked
		head, err = r.readHead(&raw)
	}
	if err != nil {
		return nil, err
	}
	enc, mark, err := r.chooseEncoding(head)
	if err != nil {
		return nil, err
	}
	text := prepend(head[mark:], raw)
	if enc == nil || enc == unicode.UTF8 {
		r.skipped = mark
	} else {
		text = &lossWatcher{owner: r, text: enc.NewDecoder().Reader(text)}
	}
	text = &checker{owner: r, raw: text, strict: enc == unicode.UTF8, offset: int64(r.skipped)}
	if !r.options.KeepCR {
		text = &lineEnder{text: text}
	}
	return text, nil
}

// readHead reads once, and again only while what it has may be part of a mark.
// If it meets the end, it replaces raw, since a terminal says so only once.
func (r *Reader) readHead(raw *io.Reader) ([]byte, error) {
	head := make([]byte, 0, headSize)
	for r.mayStartMark(string(head)) {
		n, err := (*raw).Read(head[len(head):cap(head)])
		head = head[:len(head)+n]
		if errors.Is(err, io.EOF) {
			*raw = bytes.NewReader(nil)
			break
		}
		if err != nil {
			return nil, err
		}
	}
	return head, nil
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

// guessUTF16 recognizes UTF-16 in an alphabetic script: every other byte is
// below 0x20, and spaces and line ends put NULs on that side alone.
func guessUTF16(head []byte) (charset, string) {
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
