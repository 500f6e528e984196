package stream

import (
	"bytes"

	"github.com/fstag/fstag/internal/format/block"
	"github.com/fstag/fstag/internal/run/pipeline"
	"github.com/fstag/fstag/internal/run/tokenizer"
)

// A reader finds the words and sentence ends of a block, and adds them to a worker.
type reader func(w *worker, b *block.Block) error

func (s *Stream) runningText(in *input) codec {
	return s.words(in, s.tagger.Tokenizer().Cutter(), func(w *worker, _ *block.Block) error {
		w.Text(false)
		return nil
	})
}

func (s *Stream) lines(in *input) codec {
	return s.words(in, s.tagger.Tokenizer().LineCutter(), func(w *worker, b *block.Block) error {
		w.Text(true)
		w.endLastLine(b)
		return nil
	})
}

func (s *Stream) tokens(in *input) codec {
	return s.words(in, tokenizer.LineCutter(), func(w *worker, b *block.Block) error {
		w.Tokens()
		w.endLastLine(b)
		return nil
	})
}

// endLastLine ends the sentence of a final line that has no newline.
func (w *worker) endLastLine(b *block.Block) {
	if !b.Unfinished && !bytes.HasSuffix(b.Data, []byte("\n")) && (len(b.Data) > 0 || b.Continued) {
		w.EndSentence()
	}
}

// words returns a codec for plain words, as opposed to an analyser's stream of readings.
func (s *Stream) words(in *input, cutter block.Cutter, read reader) codec {
	labels := s.plainLabels(in)
	c := codec{cutter: cutter}
	c.start = func(w *worker) pipeline.Processor {
		w.printer = s.newPrinter(w, in, labels)
		return func(out *pipeline.Output, b *block.Block) error { return w.tag(out, b, in, read) }
	}
	if s.options.NullFlush && !in.isDocuments {
		return flushingAtNUL(c)
	}
	return c
}

// tag reads, tags and prints one block.
func (w *worker) tag(out *pipeline.Output, b *block.Block, in *input, read reader) error {
	p := w.printer
	p.out, p.offset, p.open, p.goesOn = out, b.Offset, false, !b.Last
	// The blocks of an overlong sentence are tagged one after another, since they share in.open.
	if (b.Continued || b.Unfinished) && !out.Wait() {
		return nil
	}
	if b.Continued {
		p.open = in.open
	}
	b.Continued = b.Continued && (p.open || in.from == Lines || in.from == Tokens)
	if p.copier.start(b.Data); p.needsHeading {
		p.writeHeading(b.Data)
	}
	w.Start(b.Data)
	if err := read(w, b); err != nil {
		w.Flush()
		return err
	}
	w.Finish()
	out.Buf = p.copier.finish(out.Buf)
	if b.Unfinished {
		in.open = p.open
	}
	return nil
}

// flushingAtNUL makes each NUL end a block, as the end of the input would.
func flushingAtNUL(c codec) codec {
	cut, start := c.cutter.Cut, c.start
	c.cutter.Cut = func(data []byte, seen int) int {
		if i := bytes.LastIndexByte(data[seen:], 0); i >= 0 {
			after := seen + i + 1
			if after == len(data) {
				return after
			}
			return after + cut(data[after:], 0)
		}
		return cut(data, seen)
	}
	c.start = func(w *worker) pipeline.Processor {
		process := start(w)
		return func(out *pipeline.Output, b *block.Block) error {
			for i := bytes.IndexByte(b.Data, 0); i >= 0; i = bytes.IndexByte(b.Data, 0) {
				request := block.Block{Data: b.Data[:i], Offset: b.Offset, Line: b.Line, Continued: b.Continued, Last: true}
				b.Line += bytes.Count(request.Data, []byte("\n"))
				b.Data, b.Offset, b.Continued = b.Data[i+1:], b.Offset+int64(i+1), false
				if err := process(out, &request); err != nil {
					return err
				}
				out.Buf = append(out.Buf, 0)
			}
			return process(out, b)
		}
	}
	return c
}
