// Package textio turns users' files into valid UTF-8, as a stream. It unpacks
// gzip and zstd, decodes the encoding that a byte-order mark or the caller
// names, converts CR-only line ends and refuses binary data. It guesses no encoding.
package textio

import (
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"

	"github.com/klauspost/compress/zstd"
)

// Options says how to read a file. The zero value reads UTF-8, or what a byte-order mark names.
type Options struct {
	// Encoding names the encoding of a file that has no byte-order mark.
	Encoding string
	// Declared, if not nil, returns the encoding that the first bytes of a file name, or "".
	// It is asked again with more of them until it says that its answer is final. It counts
	// only where there is neither an Encoding nor a byte-order mark.
	Declared func(head []byte) (encoding string, final bool)
	// AllowNUL lets NUL through, where it separates requests.
	AllowNUL bool
	// DropFlushes leaves out each NUL that starts a line, where fstrun -z has ended an answer.
	DropFlushes bool
	// KeepCR leaves the line ends of a CR-only file as they are.
	KeepCR bool
	// Skip, if not nil, is told of each line that has bytes which are no character. They then
	// read as spaces, where they would be an error.
	Skip func(*LineError)
	// Notify, if not nil, is told of each guess about its format. The message names the file.
	Notify func(message string)
	// EncodingOption is what messages call Encoding. If it is empty, that is --encoding.
	EncodingOption string
	// FS, if not nil, is where Open finds files, in place of the operating system.
	FS fs.FS
}

// Reader yields the text of one file. Lines end in LF or CRLF.
type Reader struct {
	name    string
	options Options
	raw     io.Reader
	file    fs.File
	text    io.Reader
	peeked  []byte
	skipped int
	marked  bool
	err     error
	buffers buffers
}

// buffers holds what costs more to make than a small file costs to read.
type buffers struct {
	// heads holds the first bytes of the file, and of what it unpacks to.
	heads [2][]byte
	gzip  *gzip.Reader
	zstd  *zstd.Decoder
}

// NewReader returns a reader of raw, which messages call name. It reads
// nothing yet.
func NewReader(raw io.Reader, name string, options Options) *Reader {
	return &Reader{name: name, options: options, raw: raw}
}

// Reset makes r what NewReader would return, but keeps its buffers. It does not close r.
func (r *Reader) Reset(raw io.Reader, name string, options Options) {
	*r = Reader{name: name, options: options, raw: raw, buffers: r.buffers}
}

// Open opens a file, or standard input if path is "-".
func Open(path string, options Options) (*Reader, error) {
	if path == "-" {
		return NewReader(os.Stdin, Name(path), options), nil
	}
	file, err := options.Files().Open(path)
	if err != nil {
		return nil, named(path, err)
	}
	r := NewReader(file, path, options)
	r.file = file
	return r, nil
}

// With gives read the file that Open opens, and then closes it.
func With(path string, options Options, read func(*Reader) error) error {
	r, err := Open(path, options)
	if err != nil {
		return err
	}
	return errors.Join(read(r), r.Close())
}

// ReadFile returns the whole text of what Open opens.
func ReadFile(path string, options Options) (text []byte, err error) {
	err = With(path, options, func(r *Reader) (err error) { text, err = io.ReadAll(r); return err })
	return text, err
}

// Name returns what messages call path.
func Name(path string) string {
	if path == "-" {
		return "standard input"
	}
	return path
}

// Name returns what messages call the file.
func (r *Reader) Name() string { return r.name }

// Skipped returns the length of the UTF-8 byte-order mark that the first Read
// removed. Add it to an offset in the text to get one in the file.
func (r *Reader) Skipped() int { return r.skipped }

// HasMark reports whether the first Read removed a byte-order mark, of any encoding.
func (r *Reader) HasMark() bool { return r.marked }

// Read implements io.Reader. Clean UTF-8 goes straight into p. Once Read has
// something to return, it waits for no more input.
func (r *Reader) Read(p []byte) (n int, err error) {
	if len(r.peeked) > 0 {
		n = copy(p, r.peeked)
		r.peeked = r.peeked[n:]
		return n, nil
	}
	if r.text == nil && r.err == nil {
		r.text, r.err = r.start()
	}
	if r.err == nil && len(p) > 0 {
		n, r.err = r.text.Read(p)
	}
	if _, isNamed := errors.AsType[*LineError](r.err); r.err == nil || isNamed || errors.Is(r.err, io.EOF) {
		return n, r.err
	}
	return n, named(r.name, r.err)
}

// Peek returns the first few kilobytes of the text, and leaves them for Read.
// It waits for all of them, so it does not suit a pipe that stays open.
func (r *Reader) Peek() (head []byte, err error) {
	r.peeked, err = io.ReadAll(io.LimitReader(r, headSize))
	return r.peeked, err
}

// Close closes the file that Open opened.
func (r *Reader) Close() error {
	if r.file == nil {
		return nil
	}
	return r.file.Close()
}

// Notef announces a guess about the file.
func (r *Reader) Notef(format string, args ...any) {
	if r.options.Notify != nil {
		r.options.Notify(r.name + ": " + fmt.Sprintf(format, args...))
	}
}

// named starts a message with the file's name, once.
func named(name string, err error) error {
	if inner, ok := errors.AsType[*fs.PathError](err); ok {
		err = inner.Err
	}
	return fmt.Errorf("%s: %w", name, err)
}
