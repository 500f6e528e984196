package textio

import (
	"cmp"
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
		b.gzip = cmp.Or(b.gzip, new(gzip.Reader))
		return &unpacker{"gzip", b.gzip, b.gzip.Reset(h)}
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
