// Package stream tags files and pipes in the formats of fstrun, on several cores
// and in bounded memory. The output depends neither on the number of workers nor
// on how the input is divided among reads.
//
// An input is decoded to UTF-8, and cut into blocks of whole sentences by the codec of its
// format. Workers tag the blocks, and a printer writes each in the syntax of the output
// format. Records and markup are first turned into running text, as type documents describes.
package stream

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	goruntime "runtime"

	"github.com/fstag/fstag/internal/format/block"
	"github.com/fstag/fstag/internal/format/offset"
	"github.com/fstag/fstag/internal/format/textio"
	"github.com/fstag/fstag/internal/run/engine"
	"github.com/fstag/fstag/internal/run/pipeline"
	"github.com/fstag/fstag/internal/run/readings"
	"github.com/fstag/fstag/runtime"
)

const (
	// mostWorkers is more than any machine has cores, and bounds the list of workers.
	mostWorkers = 1 << 12
)

// Stream tags any number of inputs to one output. It is for one goroutine.
type Stream struct {
	dst     tailWriter
	tagger  *engine.Tagger
	options Options
	// column is where the tags belong in CoNLL-U.
	column string
	// workers keep their caches from one input to the next.
	workers []*worker
	// labels holds each tag as the output formats write it, once one has needed them.
	labels map[Format][]label
	// isPlain turns the fast printers off, for tests.
	isPlain bool
	// tagset is nil until an analyser's stream needs it.
	tagset  *readings.Tagset
	scripts *pipeline.ScriptWatch
	readers readers
	// sentences counts the sentences that have been given a number, in CoNLL-U or CSV.
	sentences int64
	// table is nil until the header of CSV output has been written.
	table                         *tableHeader
	skippedRecords, skippedInputs int64
	// told holds the topics of the messages that are given only once.
	told map[string]bool
}

// New returns a stream that writes to dst. It buffers nothing between calls of
// Tag, and so needs no closing.
func New(dst io.Writer, t *runtime.Tagger, o Options) (*Stream, error) {
	if err := o.Check(); err != nil {
		return nil, err
	}
	if o.Confidence && !t.Info().HasConfidence {
		return nil, errors.New("the model cannot say how sure it is; one that this release trains by the method maxent can")
	}
	if err := o.checkGrammar((*engine.Tagger)(t).File().CG); err != nil {
		return nil, err
	}
	if o.NullFlush && !t.Info().NeedsReadings && (*engine.Tagger)(t).File().CG == nil {
		o.From = cmp.Or(o.From, Text) // What one request looks like says nothing of the next.
	}
	o.Lemma = o.Lemma || o.Full
	workers := min(cmp.Or(o.Workers, goruntime.GOMAXPROCS(0)), mostWorkers)
	s := &Stream{
		tagger:  (*engine.Tagger)(t),
		options: o,
		workers: make([]*worker, workers),
		labels:  map[Format][]label{},
	}
	s.column = s.tagger.File().TagColumn()
	s.Reset(dst)
	return s, nil
}

// Reset starts a new output, as New would. The stream keeps what it has learned of the words
// that it has met, which saves time and changes no tag.
func (s *Stream) Reset(dst io.Writer) {
	s.dst, s.sentences, s.table = tailWriter{w: dst}, 0, nil
	s.skippedRecords, s.skippedInputs = 0, 0
	s.told, s.scripts = map[string]bool{}, pipeline.NewScriptWatch(s.tagger, s.notify)
}

// Tag tags all of src, and writes each sentence as soon as it has ended. The name
// serves for messages and to tell the format. Src may be compressed with gzip or zstd.
//
// On bad input, Tag writes the sentences before it and returns an error. A
// goroutine may then stay in a read of src until that read ends.
func (s *Stream) Tag(src io.Reader, name string) error {
	in, err := s.open(src, name)
	if errors.Is(err, errSkipped) {
		return nil
	}
	if err != nil {
		return err
	}
	return s.tag(in)
}

// TagAll writes what Tag would for each input that next returns, until that returns io.EOF.
// It is faster for many small files, since it reads on from one into the next and tags
// several at once. For the same reason, the inputs should not be pipes that wait for answers.
//
// Next may be called from any goroutine, but only once the input before has been read, and
// never after TagAll has returned.
func (s *Stream) TagAll(next func() (src io.Reader, name string, err error)) error {
	more := func() (*input, error) {
		for {
			src, name, err := next()
			if err != nil {
				return nil, err
			}
			if in, err := s.open(src, name); !errors.Is(err, errSkipped) {
				return in, err
			}
		}
	}
	in, err := more()
	for err == nil && in != nil {
		if in.from.hasDocuments() && !s.options.NullFlush {
			in, err = s.tagDocuments(in, more)
		} else if err = s.tag(in); err == nil {
			in, err = more()
		}
	}
	if errors.Is(err, io.EOF) {
		return nil
	}
	return err
}

// tag tags one input, apart from any other.
func (s *Stream) tag(in *input) (err error) {
	switch {
	case in.from == Text || !in.from.hasDocuments():
		err = s.tagPlain(in)
	case s.options.NullFlush:
		err = s.tagRequests(in)
	default:
		_, err = s.tagDocuments(in, nil)
	}
	if err != nil {
		// A goroutine may still be reading into the buffers.
		s.readers.text = nil
		return err
	}
	return in.fault
}

// tagPlain tags an input whose blocks are cut straight from its text.
func (s *Stream) tagPlain(in *input) error {
	c := codecs[in.from](s, in)
	if err := s.startOutput(in); err != nil {
		return err
	}
	if s.options.WithFilename {
		in.source = appendSource(nil, in.name, 0, in.to)
		if in.from.analysed() {
			if _, err := s.dst.Write(in.source); err != nil {
				return err
			}
		}
	}
	var a *annotator
	if s.unit(in) != offset.Bytes || s.options.WithFilename {
		a = s.newAnnotator(in)
		a.plain = in
	}
	err := s.run(in, c, in.src, a)
	if pipe, ok := in.src.(*io.PipeReader); ok {
		// A grammar that is still writing into it must stop too.
		err = cmp.Or(err, pipe.Close())
	}
	s.scripts.Finish(in.name)
	return err
}

// run takes the blocks of src through the workers. The annotator is nil if they need no notes.
func (s *Stream) run(in *input, c codec, src io.Reader, a *annotator) error {
	workers := len(s.workers)
	if c.serial {
		workers = 1
	}
	blocks, spare := block.NewReader(src, c.cutter), s.readers.block
	err := pipeline.RunSource(&s.dst, func(worker int, b *block.Block) error {
		if worker == 0 && b.Data == nil {
			b.Data = spare
		}
		err := blocks.Next(b)
		if _, isBadLine := errors.AsType[*LineError](err); isBadLine {
			// The start of that line would read as a broken word or row.
			b.Data = b.Data[:bytes.LastIndexByte(b.Data, '\n')+1]
		}
		if worker == 0 {
			spare = b.Data
		}
		if a != nil {
			a.annotate(worker, b)
		}
		return err
	}, workers, func(i int) pipeline.Processor {
		w := s.worker(i, in.from)
		process := in.naming(c.start(w))
		if in.from.analysed() {
			return process
		}
		return func(out *pipeline.Output, b *block.Block) error {
			w.printer.startBlock(b, a.notesOf(i))
			err := process(out, b)
			w.printer.finishBlock()
			return err
		}
	})
	// After an error, a goroutine may still be reading into the block.
	if s.readers.block = nil; err == nil {
		s.readers.block = spare
	}
	s.collectStats()
	return err
}

// startOutput writes what must come before an input's output. In CoNLL-U and TSV, a blank line
// must separate it from the last. In a CG stream, the input's name must start a line.
func (s *Stream) startOutput(in *input) error {
	var gap string
	switch to := in.to; {
	case in.writesWordTable():
		return s.startWordTable(in)
	case to == CoNLLU || to == TSV:
		gap = "\n\n"
	case to == CG && s.options.WithFilename:
		gap = "\n"
	}
	tail := bytes.ReplaceAll(s.dst.tail, []byte("\r"), nil)
	ended := len(tail) - len(bytes.TrimRight(tail, "\n"))
	if len(tail) == 0 || tail[len(tail)-1] == 0 || ended >= len(gap) {
		return nil
	}
	_, err := io.WriteString(&s.dst, gap[ended:])
	return err
}

func (s *Stream) notify(message string) {
	if s.options.Notify != nil {
		s.options.Notify(message)
	}
}

// notifyOnce gives only the first message on a topic, which each of many inputs might raise.
func (s *Stream) notifyOnce(topic, format string, args ...any) {
	if !s.told[topic] {
		s.told[topic] = true
		s.notify(fmt.Sprintf(format, args...))
	}
}

// tailWriter remembers the last bytes that were written, enough to hold two CRLFs.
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
