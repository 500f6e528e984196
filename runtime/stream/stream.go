// Package stream tags files and pipes in the formats of fstrun, on several cores
// and in bounded memory. The output depends neither on the number of workers nor
// on how the input is divided among reads.
package stream

import (
	"bytes"
	"cmp"
	"errors"
	"io"
	goruntime "runtime"

	"github.com/fstag/fstag/internal/format/block"
	"github.com/fstag/fstag/internal/format/textio"
	"github.com/fstag/fstag/internal/run/engine"
	"github.com/fstag/fstag/internal/run/pipeline"
	"github.com/fstag/fstag/internal/run/readings"
	"github.com/fstag/fstag/runtime"
)

// MaxWorkers limits nothing.
//
// Deprecated: A stream takes any number of workers.
const MaxWorkers = 8

// mostWorkers is more than any machine has cores, and bounds the list of workers.
const mostWorkers = 1 << 12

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
	// Confidence adds the probability that each tag is right. The model must have that.
	Confidence bool
	// NullFlush makes a NUL end a sentence, and copies it to the output.
	NullFlush bool
	// Bare, First and Mark are for Apertium streams. Bare leaves surface forms out,
	// as apertium-tagger does without -p. The others are its -f and -m.
	Bare, First, Mark bool
	// Encoding names the encoding of input that has no byte-order mark.
	Encoding string
	// Workers is how many cores to use. 0 means all.
	Workers int
	// Notify, if not nil, is told of each guess about an encoding, and of text that the
	// model may not suit. It may be called from any goroutine.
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
	// tagset is nil until an analyser's stream needs it.
	tagset  *readings.Tagset
	scripts *scriptWatch
	// sentences counts those given a CoNLL-U number.
	sentences int64
}

// New returns a stream that writes to dst. It buffers nothing between calls of
// Tag, and so needs no closing.
func New(dst io.Writer, t *runtime.Tagger, o Options) (*Stream, error) {
	if err := o.Check(); err != nil {
		return nil, err
	}
	if o.Confidence && !t.Info().HasConfidence {
		return nil, errors.New("the model cannot say how sure it is; one that this release trains on tagged text can")
	}
	workers := min(cmp.Or(o.Workers, goruntime.GOMAXPROCS(0)), mostWorkers)
	s := &Stream{
		dst:     tailWriter{w: dst},
		tagger:  (*engine.Tagger)(t),
		options: o,
		workers: make([]*worker, workers),
		labels:  map[Format][]label{},
	}
	s.scripts = s.newScriptWatch()
	return s, nil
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
	err = pipeline.Run(&s.dst, block.NewReader(in.src, c.cutter), workers, func(i int) pipeline.Processor {
		return in.naming(c.start(s.worker(i, in.from)))
	})
	s.collectStats()
	if s.scripts != nil {
		s.warnOfScript(name, true)
	}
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

// LineError is a fault at one line of an input or a lexicon. It has the fields Name, Line
// and Err. Use errors.As to find it in an error.
type LineError = textio.LineError
