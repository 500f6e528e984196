package textio

import (
	"bufio"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/klauspost/compress/zstd"
)

const (
	gzipMark = "\x1f\x8b"
	zstdMark = "\x28\xb5\x2f\xfd"
	// skippableMark follows any byte from 0x50 to 0x5F, in a frame of zstd that holds no data.
	skippableMark = "\x2a\x4d\x18"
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

// unpack returns nil unless the head of a file shows that it is compressed.
func (r *Reader) unpack(h *head) io.Reader {
	b, mark := &r.buffers, string(h.data[:min(len(h.data), len(zstdMark))])
	switch {
	case strings.HasPrefix(mark, gzipMark):
		if b.gzip == nil {
			b.gzip = &gunzipper{packed: bufio.NewReaderSize(nil, headSize)}
		}
		b.gzip.packed.Reset(h)
		return &unpacker{"gzip", b.gzip, b.gzip.nextMember()}
	case mark == zstdMark, mark != "" && mark[0]&0xF0 == 0x50 && mark[1:] == skippableMark:
		if b.zstd == nil {
			// Only a bad option is an error. With this one it starts no goroutine, and needs no closing.
			b.zstd, _ = zstd.NewReader(nil, zstd.WithDecoderConcurrency(1))
		}
		return &unpacker{"zstd", b.zstd, b.zstd.Reset(h)}
	}
	return nil
}

// unpacker says of each error which kind of data it is about.
type unpacker struct {
	format   string
	unpacked io.Reader
	err      error
}

func (u *unpacker) Read(p []byte) (n int, err error) {
	if u.err == nil {
		n, u.err = u.unpacked.Read(p)
	}
	switch {
	case u.err == nil || errors.Is(u.err, io.EOF):
		return n, u.err
	case errors.Is(u.err, io.ErrUnexpectedEOF):
		return n, fmt.Errorf("the %s data is cut short", u.format)
	}
	return n, fmt.Errorf("the %s data cannot be unpacked: %w", u.format, u.err)
}

// gunzipper takes one member at a time. Otherwise the end of each would wait for the next,
// and the zeros that pad a file to a whole block would be an error.
type gunzipper struct {
	packed *bufio.Reader
	member gzip.Reader
}

func (g *gunzipper) nextMember() error {
	for next, err := g.packed.Peek(1); err == nil && next[0] == 0; next, err = g.packed.Peek(1) {
		_, _ = g.packed.Discard(1) // The byte is in the buffer.
	}
	err := g.member.Reset(g.packed)
	g.member.Multistream(false)
	return err
}

func (g *gunzipper) Read(p []byte) (n int, err error) {
	for n == 0 && err == nil {
		if n, err = g.member.Read(p); errors.Is(err, io.EOF) {
			if err = nil; n == 0 {
				err = g.nextMember()
			}
		}
	}
	return n, err
}
