package textio

import (
	"bufio"
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"strings"
	"sync"

	"github.com/klauspost/compress/zstd"
)

const (
	gzipMark = "\x1f\x8b"
	zstdMark = "\x28\xb5\x2f\xfd"
	// pzstdMark starts the skippable frame that pzstd puts before each real one.
	pzstdMark = "\x50\x2a\x4d\x18"

	// maxWindow bounds the text that unpacking zstd keeps in memory. It is the most that
	// any level up to 19 needs, and what the format's standard asks a decoder to allow.
	maxWindow = 8 << 20
)

// TrimCompression returns a file's name without an ending such as .gz.
func TrimCompression(name string) string {
	for _, ending := range []string{".gz", ".zst", ".zstd"} {
		if at := len(name) - len(ending); at >= 0 && strings.EqualFold(name[at:], ending) {
			return name[:at]
		}
	}
	return name
}

// A decompressor can be used again for another file. That matters in a folder of small
// files, since making one costs more than unpacking such a file.
type decompressor interface {
	io.Reader
	reset(packed io.Reader) error
}

// The decompressors that have reached the end of their files.
var idleGzip, idleZstd sync.Pool

// unpacker reads compressed data, and says of each error which kind of data it is about.
type unpacker struct {
	format string
	idle   *sync.Pool
	// decompressor is nil once err is set.
	decompressor decompressor
	err          error
}

// newUnpacker returns nil unless the head of a file shows that it is compressed.
func newUnpacker(head []byte, rest io.Reader) io.Reader {
	var u *unpacker
	switch {
	case bytes.HasPrefix(head, []byte(gzipMark)):
		u = &unpacker{format: "gzip", idle: &idleGzip, decompressor: new(gunzipper)}
	case bytes.HasPrefix(head, []byte(zstdMark)), bytes.HasPrefix(head, []byte(pzstdMark)):
		u = &unpacker{format: "zstd", idle: &idleZstd, decompressor: new(unzstder)}
	default:
		return nil
	}
	if used, ok := u.idle.Get().(decompressor); ok {
		u.decompressor = used
	}
	u.err = u.decompressor.reset(prepend(head, rest))
	return u
}

func (u *unpacker) Read(p []byte) (n int, err error) {
	if u.err != nil {
		return 0, u.err
	}
	switch n, err = u.decompressor.Read(p); {
	case err == nil:
		return n, nil
	case errors.Is(err, io.EOF):
		u.idle.Put(u.decompressor)
		u.err = io.EOF
	case errors.Is(err, io.ErrUnexpectedEOF):
		u.err = fmt.Errorf("the %s data is cut short", u.format)
	case errors.Is(err, zstd.ErrWindowSizeExceeded), errors.Is(err, zstd.ErrDecoderSizeExceeded):
		u.err = fmt.Errorf("the zstd data needs a window of over %d MiB; unpack it into a pipe with zstd -dc --long=31", maxWindow>>20)
	default:
		u.err = fmt.Errorf("the %s data is damaged: %w", u.format, err)
	}
	u.decompressor = nil
	return n, u.err
}

// gunzipper takes one member at a time. Otherwise the end of each would wait for the next.
type gunzipper struct {
	packed   *bufio.Reader
	unpacked gzip.Reader
	inMember bool
}

func (g *gunzipper) reset(packed io.Reader) error {
	if g.packed == nil {
		g.packed = bufio.NewReaderSize(nil, headSize)
	}
	g.packed.Reset(packed)
	g.inMember = false
	return nil
}

func (g *gunzipper) Read(p []byte) (n int, err error) {
	for n == 0 && err == nil {
		if !g.inMember {
			err, g.inMember = g.unpacked.Reset(g.packed), true
			g.unpacked.Multistream(false)
		} else if n, err = g.unpacked.Read(p); errors.Is(err, io.EOF) {
			err, g.inMember = nil, false
		}
	}
	return n, err
}

// unzstder starts no goroutine, and so needs no closing.
type unzstder struct{ *zstd.Decoder }

func (z *unzstder) reset(packed io.Reader) (err error) {
	if z.Decoder != nil {
		return z.Reset(packed)
	}
	z.Decoder, err = zstd.NewReader(packed, zstd.WithDecoderConcurrency(1), zstd.WithDecoderMaxWindow(maxWindow))
	return err
}
