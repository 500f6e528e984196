package corpus

import (
	"bufio"
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"sync"

	"github.com/fstag/fstag/internal/format/textio"
)

// TextOptions returns the options with which the compiler's packages read any file.
func TextOptions(encoding string, files fs.FS, notify func(string)) textio.Options {
	return textio.Options{Encoding: encoding, EncodingOption: "`Encoding`", FS: files, Notify: notify}
}

// File is one file of a corpus.
type File struct {
	// Name is what messages call it.
	Name string
	// Pipe is set for standard input and other files whose name says nothing of their text.
	Pipe bool
	// Open starts the file afresh each time that it is called, even if it is a pipe.
	Open func(textio.Options) (*textio.Reader, error)
}

// Read gives read the file from its start, and then closes it.
func (f File) Read(o textio.Options, read func(*textio.Reader) error) error {
	r, err := f.Open(o)
	if err != nil {
		return err
	}
	return errors.Join(read(r), r.Close())
}

// Names lists files for a message.
func Names(files []File) string {
	const most = 3
	var names []string
	for _, file := range files[:min(len(files), most)] {
		names = append(names, file.Name)
	}
	if len(files) > most {
		return fmt.Sprintf("%s and %d more", strings.Join(names, ", "), len(files)-most)
	}
	return strings.Join(names, ", ")
}

// Find returns one or more files for each path. "-" is standard input, and a folder stands
// for the files below it, in the order of their names. Faults wait until a file is opened.
func Find(paths []string, text textio.Options) (files []File) {
	for _, path := range paths {
		switch info, err := fs.Stat(text.Files(), path); {
		case path == "-":
			files = append(files, replayed(textio.Name(path), true, func() (io.ReadCloser, error) { return io.NopCloser(os.Stdin), nil }))
		case err != nil || info.Mode().IsRegular():
			files = append(files, regular(path))
		case info.IsDir():
			files = append(files, inFolder(path, text)...)
		default:
			files = append(files, replayed(path, true, func() (io.ReadCloser, error) { return text.Files().Open(path) }))
		}
	}
	return files
}

// FromReader returns a file that keeps in memory what it has read from r.
func FromReader(name string, r io.Reader) File {
	return replayed(name, false, func() (io.ReadCloser, error) { return io.NopCloser(r), nil })
}

func regular(path string) File {
	return File{Name: path, Open: func(o textio.Options) (*textio.Reader, error) { return textio.Open(path, o) }}
}

// notCorpus matches the names of the files that come with a corpus and are no part of it.
var notCorpus = regexp.MustCompile(`^(README|CONTENTS|COPYING|CHANGES)$|(?i)^(readme|licen[cs]e|contributing|changelog)(\.\w+)?$|^(stats\.xml|thumbs\.db|desktop\.ini)$|\.(log|fst)$|~$`)

// inFolder follows symbolic links to files, but not to folders, which could form a circle.
func inFolder(folder string, text textio.Options) []File {
	var files, others []File
	err := fs.WalkDir(text.Files(), folder, func(path string, entry fs.DirEntry, err error) error {
		hidden := err == nil && path != folder && (strings.HasPrefix(entry.Name(), ".") || entry.Name() == "__MACOSX")
		switch {
		case hidden && entry.IsDir():
			return fs.SkipDir
		case err != nil || hidden || entry.IsDir():
			return err
		}
		file := regular(filepath.FromSlash(path))
		if info, err := fs.Stat(text.Files(), path); err == nil && !info.Mode().IsRegular() || notCorpus.MatchString(entry.Name()) {
			others = append(others, file)
		} else {
			files = append(files, file)
		}
		return nil
	})
	if err == nil && len(files) == 0 {
		err = fmt.Errorf("%s: the folder holds no corpus file", folder)
	}
	if err != nil {
		return []File{{Name: folder, Open: func(textio.Options) (*textio.Reader, error) { return nil, err }}}
	}
	if len(others) > 0 && text.Notify != nil {
		text.Notify(fmt.Sprintf("%s: leaving out %s", folder, Names(others)))
	}
	return files
}

// replayed returns a file for a source that can be read only once.
func replayed(name string, pipe bool, open func() (io.ReadCloser, error)) File {
	record := sync.OnceValues(func() (*recording, error) {
		source, err := open()
		return &recording{source: source}, err
	})
	return File{Name: name, Pipe: pipe, Open: func(o textio.Options) (*textio.Reader, error) {
		r, err := record()
		if err != nil {
			return nil, err
		}
		return textio.NewReader(&playback{recording: r}, name, o), nil
	}}
}

// recording holds the bytes read so far from a source, and the error that ended it.
type recording struct {
	mutex  sync.Mutex
	source io.ReadCloser
	data   []byte
	err    error
}

// playback reads a recording from its start, and extends it on reaching its end.
type playback struct {
	*recording
	offset int
}

func (p *playback) Read(buffer []byte) (int, error) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if p.offset == len(p.data) && p.err == nil {
		var n int
		if n, p.err = p.source.Read(buffer); errors.Is(p.err, io.EOF) {
			_ = p.source.Close() // A file that was only read has nothing to lose.
		}
		p.data = append(p.data, buffer[:n]...)
	}
	if p.offset == len(p.data) {
		return 0, p.err
	}
	n := copy(buffer, p.data[p.offset:])
	p.offset += n
	return n, nil
}

// ShortDigest is how many digits of a digest are enough to tell files apart.
const ShortDigest = 12

// Digest hashes the files' text as UTF-8 with a line feed after each line, so that how
// it was saved makes no difference. It returns "" on a fault, which the file's own reader reports.
func Digest(files []File, text textio.Options) string {
	hash := sha256.New()
	w := bufio.NewWriter(hash)
	text.AllowNUL, text.Notify = true, nil
	for _, file := range files {
		err := file.Read(text, func(r *textio.Reader) error {
			return r.Lines(func(_ int, line string) error {
				_, _ = w.WriteString(line) // The next write reports any error too.
				return w.WriteByte('\n')
			})
		})
		if err != nil || w.Flush() != nil {
			return ""
		}
	}
	return fmt.Sprintf("%x", hash.Sum(nil))
}
