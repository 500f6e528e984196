package stream

import (
	"bufio"
	"bytes"
	"io"
)

// tagRequests tags records or markup in which a NUL ends each request. Each is read as a file
// of its own, with its own header, line numbers and offsets.
func (s *Stream) tagRequests(in *input) error {
	src := bufio.NewReader(in.src)
	for request := *in; ; request.isLater = true {
		r := &requestReader{src: src}
		request.src = r
		if _, err := s.tagDocuments(&request, nil); err != nil || !r.ended {
			return err
		}
		s.table = nil
		if _, err := s.dst.Write([]byte{0}); err != nil {
			return err
		}
	}
}

// requestReader reads up to a NUL, and sets ended there.
type requestReader struct {
	src   *bufio.Reader
	ended bool
}

func (r *requestReader) Read(p []byte) (int, error) {
	if r.ended {
		return 0, io.EOF
	}
	if _, err := r.src.Peek(1); err != nil {
		return 0, err
	}
	// Neither call can fail on bytes that are in the buffer.
	data, _ := r.src.Peek(min(len(p), r.src.Buffered()))
	text, _, found := bytes.Cut(data, []byte{0})
	n := copy(p, text)
	if _, _ = r.src.Discard(n); found {
		_, _ = r.src.Discard(1)
		r.ended = true
		return n, io.EOF
	}
	return n, nil
}
