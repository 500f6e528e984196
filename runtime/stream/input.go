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
	"github.com/fstag/fstag/internal/format/offset"
	"github.com/fstag/fstag/internal/format/prose"
	"github.com/fstag/fstag/internal/format/textio"
	"github.com/fstag/fstag/internal/run/pipeline"
)

// maxHead is how far into an input its format is looked for.
const maxHead = 8 << 10

// errSkipped says that an input is not text, and has been counted as skipped.
var errSkipped = errors.New("skipped")

// input is one file or pipe, with its formats settled.
type input struct {
	name     string
	from, to Format
	text     *textio.Reader
	// src yields the text from its start, however much was read to tell the format.
	src io.Reader
	// isDocuments is set if it stands for a series of documents, and isLater if it is a
	// request other than its pipe's first.
	isDocuments, isLater bool
	// source is its name as the output writes it, if the output does.
	source []byte
	// badLines lists the lines with bad bytes that no record has yet been read past. fault is
	// the first such line of a server, which fails the run only when its input ends.
	badLines []int
	fault    error
	// layout is that of CoNLL-U input.
	layout *conllu.Layout
	// open and progress are what one block leaves to the next. open is set if a sentence
	// that was cut at the limit has had a word.
	open     bool
	progress recordProgress
}

// readers holds the buffers of the last input, for the next one to use. Without that,
// allocating them would take longer than tagging a small file.
type readers struct {
	text        *textio.Reader
	head, block []byte
	documentReaders
}

// documentReaders has a reader for one format at most, since each may come to hold many megabytes.
type documentReaders struct {
	jsonl *jsonlReader
	csv   *csvReader
	// prose reads the format markup.
	prose  *prose.Reader
	markup Format
}

// open settles the formats of an input. The one that it last returned must have been read.
func (s *Stream) open(src io.Reader, name string) (*input, error) {
	o, r := &s.options, &s.readers
	if r.text == nil {
		r.text, r.head = new(textio.Reader), make([]byte, maxHead)
	}
	in := &input{name: name, from: o.From, text: r.text}
	r.text.Reset(src, name, textio.Options{
		Skip:     s.skipBytes(in),
		Encoding: o.Encoding,
		Declared: func(head []byte) (string, bool) { return o.declaredEncoding(name, head) },
		AllowNUL: o.NullFlush || o.From.analysed(),
		KeepCR:   o.From.analysed(),
		Notify:   o.Notify,
	})
	read, head, err := readHead(r.text, r.head, o.From == "")
	if o.SkipBad && len(read) == 0 && errors.Is(err, textio.ErrBinary) {
		s.skip(&s.skippedInputs, err)
		return nil, errSkipped
	}
	if in.src = io.MultiReader(bytes.NewReader(read), r.text); in.from == "" {
		in.from = Format(detect.Input(name, head, o.field()))
	}
	if in.to = cmp.Or(o.To, in.from.usualOutput(o.Full)); o.Visitor != nil {
		in.to = visited
	}
	if err := s.checkInput(in); err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	return in, nil
}

// skipBytes returns textio.Options.Skip for an input. No request may end a server.
func (s *Stream) skipBytes(in *input) func(*LineError) {
	if !s.options.SkipBad && !s.options.NullFlush {
		return nil
	}
	return func(fault *LineError) {
		s.skip(&s.skippedRecords, fault)
		if !s.options.SkipBad {
			in.fault = cmp.Or(in.fault, error(fault))
		} else if !s.options.NullFlush && (in.from == "" || in.from.isRecords()) {
			in.badLines = append(in.badLines, fault.Line)
		}
	}
}

// declaredEncoding is textio.Options.Declared for an input. Only HTML or XML declares one.
func (o *Options) declaredEncoding(name string, head []byte) (encoding string, final bool) {
	head = head[:min(len(head), maxHead)]
	final = len(head) == maxHead || bytes.IndexByte(head, 0) >= 0
	if o.From == HTML || o.From == XML || o.From == "" && (detect.IsHTML(name, head) || detect.IsXML(name, head)) {
		return prose.DeclaredEncoding(head), final
	}
	mayBeHTML := o.From == "" && bytes.HasPrefix(bytes.TrimSpace(head), []byte("<")) && detect.HeadLength(head) == 0
	return "", final || !mayBeHTML
}

// checkInput refuses an input that the model or the options do not suit, and points out
// options that have no effect on it.
func (s *Stream) checkInput(in *input) error {
	o := &s.options
	if in.to == visited && in.from.analysed() {
		return fmt.Errorf("%s streams cannot be searched: search the text, or CoNLL-U", in.from)
	}
	if err := checkFormats(in.from, o.To); err != nil {
		return err
	}
	if o.Confidence && in.from.analysed() {
		return fmt.Errorf("%s streams have no place for a confidence", in.from)
	}
	if o.Full && in.from.analysed() {
		return fmt.Errorf("%s streams have no place for XPOS and features: their readings hold the analyser's own", in.from)
	}
	if s.tagger.File().CG != nil && !in.from.analysed() {
		return errors.New("a Constraint Grammar works on an analyser's output: give it --from apertium or --from cg")
	}
	if s.tagger.File().Readings != nil && !in.from.analysed() {
		return errors.New("this model was trained on an analyser's output: give it --from apertium or --from cg")
	}
	if o.Field != "" && !in.from.isRecords() {
		s.notifyOnce("field", "%s: reading it as %s, which has no fields", in.name, in.from)
	}
	if o.Offsets != "" && !in.to.hasOffsets() {
		s.notifyOnce("offsets", "%s: writing it as %s, which has no offsets; json has them", in.name, in.to)
	}
	return nil
}

// readHead reads once or, if the format is to be detected, until it has the lines that show
// it. It returns all that it read, and those lines. The reader repeats any error when read again.
func readHead(r *textio.Reader, buffer []byte, detecting bool) (read, head []byte, err error) {
	for read = buffer[:0]; ; {
		n, err := r.Read(buffer[len(read):])
		if read = buffer[:len(read)+n]; !detecting {
			return read, nil, err
		}
		if n := detect.HeadLength(read); n > 0 {
			return read, read[:n], err
		}
		if err != nil || len(read) == len(buffer) {
			return read, read, err
		}
	}
}

// writesNewCoNLLU reports whether the output is CoNLL-U that is not a copy of the input.
func (in *input) writesNewCoNLLU() bool { return in.to == CoNLLU && in.from != CoNLLU }

// firstOffset returns the offset of the text's first byte, which follows any UTF-8 byte-order mark.
func (in *input) firstOffset(unit offset.Unit) int64 {
	if in.isLater {
		return 0
	}
	return unit.Count([]byte("\ufeff")[:in.text.Skipped()])
}

// naming starts the errors of a processor with the input's name.
func (in *input) naming(process pipeline.Processor) pipeline.Processor {
	return func(out *pipeline.Output, b *block.Block) error {
		err := process(out, b)
		if fault, ok := errors.AsType[*LineError](err); ok {
			fault.Name = in.name
			return err
		}
		if err != nil {
			return fmt.Errorf("%s: %w", in.name, err)
		}
		return nil
	}
}
