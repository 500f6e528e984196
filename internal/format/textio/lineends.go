package textio

import "io"

// lineEnder turns each lone CR before the first LF into LF, in place. A file
// that has an LF is not CR-only, and costs nothing from there on.
type lineEnder struct {
	text io.Reader
	// sawLF and sawCR say which line ends have been met.
	sawLF, sawCR bool
	// ahead is a byte that was read to tell CR from CRLF.
	ahead []byte
	err   error
}

func (e *lineEnder) Read(p []byte) (int, error) {
	var n int
	switch {
	case len(e.ahead) > 0:
		n = copy(p, e.ahead)
		e.ahead = nil
	case e.err != nil:
		return 0, e.err
	default:
		n, e.err = e.text.Read(p)
	}
	for i := 0; i < n && !e.sawLF; i++ {
		switch {
		case p[i] == '\n':
			e.sawLF = true
		case p[i] == '\r' && !e.startsWithLF(p[i+1:n]):
			p[i], e.sawCR = '\n', true
		}
	}
	if n == 0 {
		return 0, e.err
	}
	return n, nil
}

// startsWithLF looks at what follows a CR. It waits for more input only at the
// first line's end.
func (e *lineEnder) startsWithLF(rest []byte) bool {
	if len(rest) == 0 && !e.sawCR && e.err == nil {
		rest = make([]byte, 1)
		var n int
		n, e.err = io.ReadFull(e.text, rest)
		rest = rest[:n]
		e.ahead = rest
	}
	return len(rest) > 0 && rest[0] == '\n'
}
