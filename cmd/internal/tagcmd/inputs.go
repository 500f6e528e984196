package tagcmd

import (
	"bufio"
	"cmp"
	"errors"
	"io"
	"iter"
	"os"
	"strings"
	"sync/atomic"
	"syscall"

	"github.com/fstag/fstag/internal/format/textio"
	"github.com/fstag/fstag/runtime/stream"
)

// inputs gives a stream some files, and counts the bytes read from them.
type inputs struct {
	files iter.Seq2[file, error]
	read  atomic.Int64
	// typed is set if standard input is a terminal at which someone types running text.
	typed bool
}

// tag gives the stream each series of regular files at once, and any other input by itself.
func (in *inputs) tag(s *stream.Stream) error {
	next, stop := iter.Pull2(in.files)
	defer stop()
	var open *os.File
	defer func() { _ = open.Close() }() // It was only read.
	for {
		var f file
		err := s.TagAll(func() (_ io.Reader, _ string, err error) {
			_ = open.Close()
			if f, err, _ = next(); err != nil || !f.regular {
				return nil, "", cmp.Or(err, io.EOF)
			}
			// The flag means nothing to a regular file, but spares Go four system calls to set and clear it.
			open, err = os.OpenFile(f.path, os.O_RDONLY|syscall.O_NONBLOCK, 0)
			return countingReader{open, &in.read}, f.path, err
		})
		if err != nil || f.path == "" {
			return err
		}
		err = withFile(f.path, func(src io.Reader, name string) error {
			if in.typed && f.path == "-" {
				return tagLines(s, src, name)
			}
			return s.Tag(countingReader{src, &in.read}, name)
		})
		if err != nil {
			return err
		}
	}
}

// tagLines answers each line as soon as it has been entered.
func tagLines(s *stream.Stream, src io.Reader, name string) error {
	lines := bufio.NewScanner(src)
	for lines.Scan() {
		if err := s.Tag(strings.NewReader(lines.Text()), name); err != nil {
			return err
		}
	}
	return lines.Err()
}

// countingReader adds up what it reads.
type countingReader struct {
	src   io.Reader
	count *atomic.Int64
}

func (r countingReader) Read(p []byte) (int, error) {
	n, err := r.src.Read(p)
	r.count.Add(int64(n))
	return n, err
}

// withFile opens a file for read, or gives it standard input for "-".
func withFile(path string, read func(src io.Reader, name string) error) error {
	if path == "-" {
		return read(os.Stdin, textio.Name(path))
	}
	file, err := os.Open(path)
	if err != nil {
		return err
	}
	return errors.Join(read(file, path), file.Close())
}
