package textio

import (
	"bytes"
	"io"
	"slices"
)

// A file is taken to end its lines with CR alone if it has this many CRs before its first
// LF, or if no LF comes within this many bytes of its first CR.
const (
	enoughCRs    = 16
	maxLookahead = 64 << 10
)

// lineEnder turns the line ends of a CR-only file into LFs, up to any LF that the file has.
// In any other file, a lone CR is left as it is, and reading costs nothing after the first line.
type lineEnder struct {
	text io.Reader
	// crOnly is set once the file is known to be CR-only, and sawLF at its first LF.
	crOnly, sawLF bool
	// ahead holds what was read to tell which kind of file it is.
	ahead []byte
	err   error
}

func (e *lineEnder) Read(p []byte) (n int, err error) {
	switch {
	case len(e.ahead) > 0:
		n = copy(p, e.ahead)
		e.ahead = e.ahead[n:]
	case e.err == nil:
		n, e.err = e.text.Read(p)
	}
	if n == 0 {
		return 0, e.err
	}
	if !e.sawLF {
		e.convert(p[:n])
	}
	return n, nil
}

// convert changes the CRs before the first LF, if the file is CR-only.
func (e *lineEnder) convert(data []byte) {
	before, _, hasLF := bytes.Cut(data, []byte("\n"))
	if hasLF {
		before = bytes.TrimSuffix(before, []byte("\r"))
	}
	e.sawLF = hasLF
	first := bytes.IndexByte(before, '\r')
	if first < 0 {
		return
	}
	if e.crOnly = e.crOnly || e.isCROnly(data[first:]); !e.crOnly {
		e.sawLF = true
		return
	}
	for i, b := range before {
		if b == '\r' {
			before[i] = '\n'
		}
	}
}

// isCROnly examines the text from its first CR, and reads on if it must. It never waits
// past an LF or a NUL, either of which may end a request.
func (e *lineEnder) isCROnly(data []byte) bool {
	for {
		text := slices.Concat(data, e.ahead)
		end := bytes.IndexAny(text, "\n\x00")
		if end >= 0 {
			return text[end] == 0 || end >= maxLookahead || bytes.Count(text[:end], []byte("\r")) >= enoughCRs
		}
		if e.err != nil || len(text) >= maxLookahead || bytes.Count(text, []byte("\r")) >= enoughCRs {
			return true
		}
		more, n := make([]byte, headSize), 0
		n, e.err = e.text.Read(more)
		e.ahead = append(e.ahead, more[:n]...)
	}
}

// flushDropper leaves out the NULs at the start of each line.
type flushDropper struct {
	text   io.Reader
	inLine bool
}

func (d *flushDropper) Read(p []byte) (int, error) {
	for {
		n, err := d.text.Read(p)
		kept := 0
		for _, b := range p[:n] {
			if b != 0 || d.inLine {
				p[kept], d.inLine = b, b != '\n'
				kept++
			}
		}
		if kept > 0 || n == 0 || err != nil {
			return kept, err
		}
	}
}
