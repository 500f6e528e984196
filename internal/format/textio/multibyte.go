package textio

import (
	"bufio"
	"compress/gzip"
	"embed"
	"encoding/binary"
	"errors"
	"io"
	"sort"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/transform"
)

//go:generate go run maketables.go

// tables holds x/text's East Asian encodings, packed. Its own packages would add
// 580 KB to fstrun, most of it for encoders that the linker cannot drop.
//
//go:embed tables/*.gz
var tables embed.FS

// multibyte names a table. Each lists the encoding's characters beyond ASCII, as
// two varints: the step from the last code, and the step from the last character.
// A code is from one to four bytes, read as a big-endian number.
type multibyte string

// maxCode is the most bytes of a code.
const maxCode = 4

// NewDecoder unpacks the table.
func (m multibyte) NewDecoder() *encoding.Decoder {
	d := &multibyteDecoder{}
	d.err = d.load("tables/" + string(m) + ".gz")
	return &encoding.Decoder{Transformer: d}
}

type multibyteDecoder struct {
	transform.NopResetter
	runs []run
	err  error
}

// run is a stretch of consecutive codes that stand for consecutive characters.
type run struct {
	first, last uint32
	r           rune
}

func (d *multibyteDecoder) load(path string) error {
	file, err := tables.Open(path)
	if err != nil {
		return err
	}
	unpacked, err := gzip.NewReader(file)
	if err != nil {
		return err
	}
	var code, r int64
	for in := bufio.NewReader(unpacked); ; {
		codeStep, err := binary.ReadVarint(in)
		if errors.Is(err, io.EOF) {
			return nil
		}
		runeStep, runeErr := binary.ReadVarint(in)
		if err != nil || runeErr != nil {
			return errors.Join(err, runeErr)
		}
		code, r = code+codeStep, r+runeStep
		if n := len(d.runs); n > 0 && codeStep == 1 && runeStep == 1 {
			d.runs[n-1].last++
		} else {
			d.runs = append(d.runs, run{uint32(code), uint32(code), rune(r)})
		}
	}
}

// Transform implements transform.Transformer.
func (d *multibyteDecoder) Transform(dst, src []byte, atEnd bool) (written, read int, err error) {
	for d.err == nil && read < len(src) {
		r, size := d.decode(src[read:])
		switch {
		case size == 0 && len(src)-read < maxCode && !atEnd:
			return written, read, transform.ErrShortSrc
		case written+utf8.RuneLen(r) > len(dst):
			return written, read, transform.ErrShortDst
		case size == 0:
			// Skipping half of an unassigned pair would garble what follows.
			if size = 1; read+1 < len(src) && src[read+1] >= utf8.RuneSelf {
				size = 2
			}
		}
		written, read = written+utf8.EncodeRune(dst[written:], r), read+size
	}
	return written, read, d.err
}

// decode returns the first character of src and its size, which is 0 if there is
// none. No code is a prefix of another.
func (d *multibyteDecoder) decode(src []byte) (rune, int) {
	if src[0] < utf8.RuneSelf {
		return rune(src[0]), 1
	}
	var code uint32
	for i, b := range src[:min(len(src), maxCode)] {
		code = code<<8 | uint32(b)
		at := sort.Search(len(d.runs), func(at int) bool { return d.runs[at].last >= code })
		if at < len(d.runs) && d.runs[at].first <= code {
			return d.runs[at].r + rune(code-d.runs[at].first), i + 1
		}
	}
	return utf8.RuneError, 0
}
