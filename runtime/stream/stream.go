// Package stream tags files and pipes in the formats of fstrun, on several cores
// and in bounded memory. The output depends neither on the number of workers nor
// on how the input is divided among reads.
package stream

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	goruntime "runtime"

	"github.com/fstag/fstag/internal/format/block"
	"github.com/fstag/fstag/internal/format/textio"
	"github.com/fstag/fstag/internal/run/engine"
	"github.com/fstag/fstag/runtime"
)

// MaxWorkers keeps a stream within 40 MB. One worker reads and one writes at a
// time, so more would mostly wait.
const MaxWorkers = 8

// Options says what to read and write. The zero value detects each input's
// format and encoding, and uses all cores.
type Options struct {
	// From is the input's format. If empty it is Text, unless the input's name or
	// first lines plainly show another.
	From Format
	// To is the output's format. If empty, it is the usual one for From.
	To Format
	// All adds every tag that the lexicon and the rules leave.
	All bool
	// Lemma adds lemmas.
	Lemma bool
	// MarkGuessed marks the words that no lexicon lists.
	MarkGuessed bool
	// NullFlush makes a NUL end a sentence, and copies it to the output.
	NullFlush bool
	// Bare, First and Mark are for Apertium streams. Bare leaves surface forms out,
	// as apertium-tagger does without -p. The others are its -f and -m.
	Bare, First, Mark bool
	// Encoding names the encoding of input that has no byte-order mark.
	Encoding string
	// Workers is how many cores to use, at most MaxWorkers. 0 means all.
	Workers int
	// Notify, if not nil, is told of each guess about an encoding.
	Notify func(message string)
	// Stats, if not nil, is added to after each input.
	Stats *Stats
}

// Check reports an unknown name, or options that cannot go together.
func (o Options) Check() error {
	if o.Workers < 0 {
		return errors.New("the number of workers cannot be negative")
	}
	return cmp.Or(checkFormats(o.From, o.To), textio.CheckEncoding(o.Encoding))
}

// Stream tags any number of inputs to one output. It is for one goroutine.
type Stream struct {
	dst     tailWriter
	tagger  *engine.Tagger
	options Options
	// workers keep their caches from one input to the next.
	workers []*worker
	labels  map[Format][]label
	// sentences counts those given a CoNLL-U number.
	sentences int64
}

// New returns a stream that writes to dst. It buffers nothing between calls of
// Tag, and so needs no closing.
func New(dst io.Writer, t *runtime.Tagger, o Options) (*Stream, error) {
	if err := o.Check(); err != nil {
		return nil, err
	}
	workers := min(cmp.Or(o.Workers, goruntime.GOMAXPROCS(0)), MaxWorkers)
	return &Stream{
		dst:     tailWriter{w: dst},
		tagger:  (*engine.Tagger)(t),
		options: o,
		workers: make([]*worker, workers),
		labels:  map[Format][]label{},
	}, nil
}

// Tag tags all of src, and writes each sentence as soon as it has ended. The name
// serves for messages and to tell the format. Src may be gzipped.
//
// On bad input, Tag writes the sentences before it and returns an error. A
// goroutine may then stay in a read of src until that read ends.
func (s *Stream) Tag(src io.Reader, name string) error {
	in, err := s.open(src, name)
	if err != nil {
		return err
	}
	c := codecs[in.from](s, in)
	if err := s.separate(in.to); err != nil {
		return err
	}
	workers := len(s.workers)
	if c.serial {
		workers = 1
	}
	err = block.Run(&s.dst, block.NewReader(in.src, c.cutter), workers, func(i int) block.Processor {
		if s.workers[i] == nil {
			s.workers[i] = newWorker(s.tagger, len(s.workers))
		}
		return in.naming(c.start(s.workers[i]))
	})
	s.collectStats()
	return err
}

// separate keeps the last sentence of one input from running into the next
// input, where only a blank line would part them.
func (s *Stream) separate(to Format) error {
	tail := bytes.ReplaceAll(s.dst.tail, []byte("\r"), nil)
	if to != CoNLLU && to != TSV || len(tail) == 0 || tail[len(tail)-1] == 0 {
		return nil
	}
	ended := len(tail) - len(bytes.TrimRight(tail, "\n"))
	if ended >= 2 {
		return nil
	}
	_, err := io.WriteString(&s.dst, "\n\n"[ended:])
	return err
}

// tailWriter remembers the last bytes written: enough for two CRLFs.
type tailWriter struct {
	w    io.Writer
	tail []byte
}

func (w *tailWriter) Write(p []byte) (int, error) {
	const keep = len("\r\n\r\n")
	w.tail = append(w.tail, p[max(0, len(p)-keep):]...)
	w.tail = append(w.tail[:0], w.tail[max(0, len(w.tail)-keep):]...)
	return w.w.Write(p)
}

// lineError is a fault in one line of input.
type lineError struct {
	line int
	err  error
}

func (e *lineError) Error() string { return fmt.Sprintf("%d: %v", e.line, e.err) }
