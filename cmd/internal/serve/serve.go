// Package serve is fstrun's end of the pipe to the Python package. Answers come as whole
// columns of numbers and of strings, which Python can take apart with no loop of its own.
// Parsing JSON there would cost several times as much as all the rest.
//
// The protocol is private: a wheel carries both ends, and the greeting names its version.
//
// Numbers are little-endian. A message is its length in 8 bytes, and then that many bytes.
// The server starts with a greeting: Version, whether the model has confidence, whether it
// tags only an analyser's output, and the tags by number, with a NUL between each two. It then
// answers each request, once it has read all of it. A request is a byte for its kind, and
// strings separated by NULs.
//
// Kind 'F' has the paths of a file to tag and of its output. The answer is '+' and any
// messages, or '-' and the error.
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
	"os"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"syscall"

	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/run/engine"
)

// Version changes whenever the protocol does.
const Version = "fstag 1"

const lengthSize = 8

// Run answers requests until src ends. It calls tagFile for those of kind 'F'.
func Run(t *engine.Tagger, src io.Reader, dst io.Writer, tagFile func(source, target string) (messages string, err error)) error {
	f := t.File()
	greeting := slices.Concat([]string{Version, fmt.Sprint(f.Confidence != nil), fmt.Sprint(f.NeedsReadings())}, f.Tags)
	s := server{texts: newTextTagger(t), answer: append(make([]byte, lengthSize), strings.Join(greeting, "\x00")...)}
	for requests := bufio.NewReaderSize(src, 64<<10); ; {
		binary.LittleEndian.PutUint64(s.answer, uint64(len(s.answer)-lengthSize))
		if _, err := dst.Write(s.answer); err != nil {
			return err
		}
		s.watching.Wait()
		request, err := s.read(requests)
		if errors.Is(err, io.EOF) {
			return nil
		}
		switch s.answer = s.answer[:lengthSize]; {
		case err != nil:
			return err
		case bytes.HasPrefix(request, []byte("F")):
			s.busy.Store(true)
			s.watching.Go(func() { stopAtEnd(requests, &s.busy) })
			source, target, _ := strings.Cut(string(request[1:]), "\x00")
			s.addResult(tagFile(source, target))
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
	// While a file is being tagged, busy is set and a goroutine is watching the requests.
	busy     atomic.Bool
	watching sync.WaitGroup
}

// stopAtEnd ends the program if the requests end while it is busy, as they do when the Python
// process is killed. Ending by a signal lets the unfinished output be removed first.
func stopAtEnd(requests *bufio.Reader, busy *atomic.Bool) {
	if _, err := requests.Peek(1); err == nil || !busy.Load() {
		return
	}
	if self, err := os.FindProcess(os.Getpid()); err != nil || self.Signal(syscall.SIGTERM) != nil {
		os.Exit(1)
	}
}

func (s *server) addResult(messages string, err error) {
	if s.busy.Store(false); err != nil {
		s.answer = append(append(s.answer, '-'), err.Error()...)
	} else {
		s.answer = append(append(s.answer, '+'), messages...)
	}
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
	for piece := range slices.Chunk(s.words, fstfile.MaxSentence) {
		for _, tag := range s.worker.Sentence(piece, engine.Request{}).Tags {
			s.answer = binary.LittleEndian.AppendUint16(s.answer, uint16(tag))
		}
	}
}
