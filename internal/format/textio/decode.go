package textio

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

const (
	// headSize is the most of a file that is examined before any of it is returned.
	headSize = 16 << 10
	utf8Mark = "\xef\xbb\xbf"
)

// byteOrderMarks lists a mark before any that is a prefix of it.
var byteOrderMarks = []struct {
	mark     string
	encoding encoding.Encoding
}{
	{utf8Mark, unicode.UTF8},
	{"\xff\xfe\x00\x00", utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)},
	{"\xff\xfe", unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)},
	{"\xfe\xff", unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)},
}

// CheckEncoding returns an error unless Options.Encoding can be name.
func CheckEncoding(name string) error {
	_, err := findEncoding(name)
	return err
}

// findEncoding takes the names of the web and of IANA. Latin-1 is IANA's, in which every byte
// is a character, and not the web's Windows-1252.
func findEncoding(name string) (encoding.Encoding, error) {
	if name == "" {
		return unicode.UTF8, nil
	}
	for _, name := range []string{name, strings.NewReplacer("-", "", "_", "").Replace(name)} {
		web, _ := htmlindex.Get(name)
		if iana, _ := ianaindex.IANA.Encoding(name); iana != nil && (web == nil || iana == charmap.ISO8859_1) {
			return iana, nil
		} else if web != nil {
			return web, nil
		}
	}
	return nil, fmt.Errorf("unknown encoding %q; use a name such as windows-1252, utf-16le, "+
		"iso-8859-2, koi8-r, shift_jis or gb18030, or convert the file with iconv", name)
}

// start examines the head of the file, and stacks the readers that it needs.
func (r *Reader) start() (io.Reader, error) {
	h := r.readHead(r.raw, &r.buffers.heads[0])
	if unpacked := r.unpack(h); unpacked != nil {
		h = r.readHead(unpacked, &r.buffers.heads[1])
	}
	enc, err := r.chooseEncoding(h)
	if err != nil {
		return nil, err
	}
	var text io.Reader = h
	if enc != unicode.UTF8 {
		text = enc.NewDecoder().Reader(text)
	}
	if r.options.DropFlushes {
		text = &flushDropper{text: text}
	}
	if !r.options.KeepCR {
		text = &lineEnder{text: text}
	}
	// Only an encoding of Unicode can spell U+FFFD itself.
	isUnicode := r.marked || strings.HasPrefix(fmt.Sprint(enc), "UTF")
	return &checker{owner: r, text: text, legacy: !isUnicode, line: 1}, nil
}

// chooseEncoding also takes any byte-order mark off the head.
func (r *Reader) chooseEncoding(h *head) (encoding.Encoding, error) {
	for _, m := range byteOrderMarks {
		if h.data, r.marked = bytes.CutPrefix(h.data, []byte(m.mark)); r.marked {
			if m.mark == utf8Mark {
				r.skipped = len(m.mark)
			}
			return m.encoding, nil
		}
	}
	for _, f := range binaryFormats {
		if bytes.HasPrefix(h.data, []byte(f.mark)) {
			return nil, fmt.Errorf("%w: it looks like %s", ErrBinary, f.advice)
		}
	}
	if r.options.Encoding != "" || r.options.Declared == nil {
		return findEncoding(r.options.Encoding)
	}
	name, final := r.options.Declared(h.data)
	for !final && h.more() {
		name, final = r.options.Declared(h.data)
	}
	// A declaration that could be read is not in UTF-16. And a page that was saved again as
	// UTF-8 often keeps its old one.
	whole := h.data[:wholeCharacters(h.data)]
	if enc, _ := htmlindex.Get(name); enc != nil && !strings.HasPrefix(fmt.Sprint(enc), "UTF") &&
		(!utf8.Valid(whole) || utf8.RuneCount(whole) == len(whole)) {
		return enc, nil
	}
	return unicode.UTF8, nil
}

// ErrBinary reports input that is not text.
var ErrBinary = errors.New("this is binary data, not text")

// binaryFormats lists what people most often mistake for a text file.
var binaryFormats = []struct{ mark, advice string }{
	{"PK\x03\x04", "a ZIP archive or an office document; unpack it, or save it as text or CSV"},
	{"\xd0\xcf\x11\xe0", "an office document; save it as text or CSV"},
	{"%PDF-", "a PDF file; extract its text first"},
	{"\xfd7zXZ", "xz data; unpack it first"},
	{"BZh91AY&SY", "bzip2 data; unpack it first"},
}

// head is a file whose first bytes have been read into data. Unlike bufio.Reader it keeps the
// error that it meets, since a terminal reports its end only once.
type head struct {
	data []byte
	rest io.Reader
	err  error
}

// readHead reads enough to show any mark, but never waits past the end of a line or a request.
func (r *Reader) readHead(raw io.Reader, buffer *[]byte) *head {
	if *buffer == nil {
		*buffer = make([]byte, 0, headSize)
	}
	const longestMark = 4
	h := &head{data: *buffer, rest: raw}
	for h.more() && len(h.data) < longestMark {
		if bytes.IndexByte(h.data, '\n') >= 0 || r.options.AllowNUL && bytes.IndexByte(h.data, 0) >= 0 {
			break
		}
	}
	return h
}

// more reads once more into data, and reports false if it cannot.
func (h *head) more() bool {
	held := len(h.data)
	if h.err != nil || held == cap(h.data) {
		return false
	}
	var n int
	n, h.err = h.rest.Read(h.data[held:cap(h.data)])
	h.data = h.data[:held+n]
	return true
}

func (h *head) Read(p []byte) (n int, err error) {
	if len(h.data) > 0 {
		n = copy(p, h.data)
		h.data = h.data[n:]
		return n, nil
	}
	if h.err == nil {
		n, h.err = h.rest.Read(p)
	}
	return n, h.err
}
