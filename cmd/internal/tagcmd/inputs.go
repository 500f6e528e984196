package tagcmd

import (
	"bufio"
	"errors"
	"io"
	"os"
	"strings"
	"sync"
	"sync/atomic"

	"github.com/fstag/fstag/internal/format/textio"
	"github.com/fstag/fstag/runtime/stream"
)

// inputs gives a stream the files of a walker, and counts the bytes read from them.
type inputs struct {
	walker walker
	read   atomic.Int64
	// present is the regular file that is open, or nil.
	present *countingReader
	// pipe is the input that ended a series of regular files, if it has a path.
	pipe file
	// typed is set if standard input is a terminal at which someone types running text.
	typed bool
}

// tag gives the stream each series of regular files at once, and any other input by itself.
func (in *inputs) tag(s *stream.Stream) error {
	for {
		in.pipe = file{}
		err := errors.Join(s.TagAll(in.nextRegular), in.closePresent())
		if err != nil || in.pipe.path == "" {
			return err
		}
		err = withFile(in.pipe.path, func(src io.Reader, name string) error {
			if in.typed && in.pipe.path == "-" {
				return tagLines(s, src, name)
			}
			return s.Tag(&countingReader{src: io.NopCloser(src), count: &in.read}, name)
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

func (in *inputs) nextRegular() (io.Reader, string, error) {
	if err := in.closePresent(); err != nil {
		return nil, "", err
	}
	f, err := in.walker.next()
	if err != nil {
		return nil, "", err
	}
	if !f.regular {
		in.pipe = f
		return nil, "", io.EOF
	}
	src, err := openRegular(f.path)
	if err != nil {
		return nil, "", err
	}
	in.present = &countingReader{src: src, count: &in.read}
	return in.present, f.path, nil
}

func (in *inputs) closePresent() error {
	r := in.present
	if in.present = nil; r == nil {
		return nil
	}
	return r.close()
}

// countingReader adds up what it reads. It may be closed while a worker is still reading it,
// as after a bad line.
type countingReader struct {
	mu    sync.Mutex
	src   io.ReadCloser
	count *atomic.Int64
}

func (r *countingReader) Read(p []byte) (int, error) {
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.src == nil {
		return 0, os.ErrClosed
	}
	n, err := r.src.Read(p)
	r.count.Add(int64(n))
	return n, err
}

func (r *countingReader) close() error {
	r.mu.Lock()
	defer r.mu.Unlock()
	src := r.src
	r.src = nil
	return src.Close()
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
