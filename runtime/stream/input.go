package stream

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"

	"github.com/fstag/fstag/internal/format/block"
	"github.com/fstag/fstag/internal/format/conllu"
	"github.com/fstag/fstag/internal/format/detect"
	"github.com/fstag/fstag/internal/format/textio"
	"github.com/fstag/fstag/internal/run/pipeline"
)

// maxHead is how far into an input its format is looked for.
const maxHead = 8 << 10

// input is one file or pipe, with its formats settled.
type input struct {
	from, to Format
	text     *textio.Reader
	// src is text from its start, however much was read to tell the format.
	src io.Reader
	// layout is that of CoNLL-U input.
	layout *conllu.Layout
	// open is what a block that is cut at the limit leaves to the next one: whether
	// its sentence has had a word.
	open bool
}

func (s *Stream) open(src io.Reader, name string) (*input, error) {
	o := s.options
	text := textio.NewReader(src, name, textio.Options{
		Encoding: o.Encoding,
		AllowNUL: o.NullFlush || o.From.analysed(),
		KeepCR:   o.From.analysed(),
		Notify:   o.Notify,
	})
	in := &input{from: o.From, text: text, src: text}
	if in.from == "" {
		read, head := readHead(text)
		in.from = cmp.Or(Format(detect.Format(name, head)), Text)
		in.src = io.MultiReader(bytes.NewReader(read), text)
	}
	in.to = cmp.Or(o.To, in.from.usualOutput())
	if err := checkFormats(in.from, in.to); err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	if o.Confidence && in.from.analysed() {
		return nil, fmt.Errorf("%s: %s streams have no place for a confidence", name, in.from)
	}
	if s.tagger.File().Readings != nil && !in.from.analysed() {
		return nil, fmt.Errorf("%s: this model was trained on an analyser's output: give it --from apertium or --from cg", name)
	}
	return in, nil
}

// readHead reads until it has the lines that tell the format, and returns all
// that it read and those lines. The reader repeats any error when read again.
func readHead(r *textio.Reader) (read, head []byte) {
	read = make([]byte, 0, maxHead)
	for {
		n, err := r.Read(read[len(read):maxHead])
		read = read[:len(read)+n]
		if n := headLength(read); n > 0 {
			return read, read[:n]
		}
		if err != nil || len(read) == maxHead {
			return read, read
		}
	}
}

// headLength finds the first line that is no comment or markup, or returns 0. It
// never waits past what could end a sentence, as the writer may be waiting too.
func headLength(data []byte) int {
	for start, begun := 0, false; ; {
		i := bytes.IndexAny(data[start:], "\n\x00")
		if i < 0 {
			return 0
		}
		line := bytes.TrimSpace(data[start : start+i])
		start += i + 1
		blank := len(line) == 0
		if data[start-1] == 0 || blank && begun || !blank && !bytes.ContainsAny(line[:1], "#<[") {
			return start
		}
		begun = !blank
	}
}

// naming starts the errors of a processor with the input's name.
func (in *input) naming(process pipeline.Processor) pipeline.Processor {
	return func(out *pipeline.Output, b *block.Block) error {
		err := process(out, b)
		if fault, ok := errors.AsType[*LineError](err); ok {
			fault.Name = in.text.Name()
			return err
		}
		if err != nil {
			return fmt.Errorf("%s: %w", in.text.Name(), err)
		}
		return nil
	}
}
