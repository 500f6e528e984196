// Package serve is fstrun's end of the pipe to the Python package. Answers come as whole
// columns of numbers and of strings, which Python can take apart with no loop of its own.
// Parsing JSON there would cost several times as much as all the rest.
//
// The protocol is private: a wheel carries both ends, and the greeting names its version.
//
// Numbers are little-endian. A message is its length in 8 bytes, and then that many bytes.
// The server starts with a greeting: Version, "1" or "0" for whether the model has confidence,
// and the tags by number, with a NUL between each two. It then answers each request, once it
// has read all of it. A request is a byte for its kind, and UTF-8 strings separated by NULs.
//
// Kind 'W' has the words of one sentence. The answer is the number of each one's tag, in 2 bytes.
//
// Kind 'T' has running texts. The answer is six messages within one:
//
//  1. For each text, how many sentences there are up to its end, in 8 bytes.
//  2. For each sentence, how many tokens there are up to its end, in 8 bytes.
//  3. For each token, its start and its end, as code points within its text, in 8 bytes each.
//  4. For each token, its confidence in thousandths, in 2 bytes. This is empty if the model has none.
//  5. For each token, its tag and a NUL.
//  6. For each token, its lemma and a NUL.
package serve

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/fstag/fstag/internal/run/engine"
)

// Version changes whenever the protocol does.
const Version = "fstag 1"

const lengthSize = 8

// Run answers requests until src ends.
func Run(t *engine.Tagger, src io.Reader, dst io.Writer) error {
	f := t.File()
	if f.NeedsReadings() {
		return errors.New("this model was trained on an analyser's output, and cannot tag words or text")
	}
	confidence := "0"
	if f.Confidence != nil {
		confidence = "1"
	}
	s := server{texts: newTextTagger(t)}
	s.answer = append(make([]byte, lengthSize), strings.Join(slices.Concat([]string{Version, confidence}, f.Tags), "\x00")...)
	for requests := bufio.NewReaderSize(src, 64<<10); ; {
		binary.LittleEndian.PutUint64(s.answer, uint64(len(s.answer)-lengthSize))
		if _, err := dst.Write(s.answer); err != nil {
			return err
		}
		request, err := s.read(requests)
		if errors.Is(err, io.EOF) {
			return nil
		}
		switch s.answer = s.answer[:lengthSize]; {
		case err != nil:
			return err
		case bytes.HasPrefix(request, []byte("W")):
			s.tagWords(request[1:])
		case bytes.HasPrefix(request, []byte("T")):
			s.answer = s.texts.appendAnswer(s.answer, request[1:])
		default:
			return fmt.Errorf("there is no kind of request %.1q", request)
		}
	}
}

type server struct {
	texts *textTagger
	// worker is nil until a request has words. It is apart from that of texts, whose
	// tokenizer must know when the word table changes.
	worker  *engine.Worker
	request bytes.Buffer
	words   []string
	answer  []byte
}

// read returns io.EOF only between two requests.
func (s *server) read(src io.Reader) ([]byte, error) {
	var length [lengthSize]byte
	if _, err := io.ReadFull(src, length[:]); err != nil {
		return nil, err
	}
	s.request.Reset()
	want := binary.LittleEndian.Uint64(length[:])
	n, err := s.request.ReadFrom(io.LimitReader(src, int64(want)))
	if err == nil && uint64(n) != want {
		err = io.ErrUnexpectedEOF
	}
	return s.request.Bytes(), err
}

func (s *server) tagWords(request []byte) {
	if s.worker == nil {
		s.worker = s.texts.tagger.NewWorker()
	}
	s.words = slices.AppendSeq(s.words[:0], strings.SplitSeq(string(request), "\x00"))
	for piece := range slices.Chunk(s.words, engine.MaxSentence) {
		_, tags := s.worker.Sentence(piece)
		for _, tag := range tags {
			s.answer = binary.LittleEndian.AppendUint16(s.answer, uint16(tag))
		}
	}
}
