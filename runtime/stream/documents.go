package stream

import (
	"errors"
	"fmt"
	"io"
	"sync"

	"github.com/fstag/fstag/internal/format/offset"
	"github.com/fstag/fstag/internal/format/prose"
)

const (
	// maxQueued is how many bytes of events may wait for a block before it is ended early.
	maxQueued = 64 << 10
	// maxProseSentence is the most text from markup that is taken as one sentence. Each of
	// its bytes may bring a jump, so the limit is lower than for plain text.
	maxProseSentence = 64 << 10
)

// documents makes one running text of many documents: the records of a file, the prose of a
// page, or one file after another. A blank line follows each, so that none affects another.
// That text is then cut into blocks and tagged like any other, whatever the documents' sizes.
// All else that the output needs travels beside it, in the annotator's notes.
type documents struct {
	*annotator
	stream *Stream
	// from and to are the formats of all the inputs.
	from, to Format
	// in is the present input, which feed reads. Both are nil between inputs.
	in   *input
	feed feed
	// more opens the next input, and returns io.EOF after the last. It is nil if there is only
	// one. following is the first input that has other formats, and so ends the text.
	more      func() (*input, error)
	following *input

	// at counts the bytes of text that Read has given. text and then gap come next.
	at        int64
	text, gap []byte

	// reading is held during Read, and closed ends it for good.
	reading sync.Mutex
	closed  bool
}

// A feed reads one input. Each step puts text in p, or sets the text and the gap that come
// next, or adds notes. It returns io.EOF at the end of the input.
type feed interface {
	step(d *documents, p []byte) (n int, err error)
	// ready reports whether a step is unlikely to wait for input.
	ready() bool
}

var blankLine = []byte("\n\n")

// tagDocuments tags an input, and any that more opens after it while their formats are the
// same. It returns the input that ended the series, if there is one.
func (s *Stream) tagDocuments(first *input, more func() (*input, error)) (following *input, err error) {
	if err := s.startOutput(first); err != nil {
		return nil, err
	}
	d := &documents{annotator: s.newAnnotator(first), stream: s, from: first.from, to: first.to, in: first, more: more}
	// The workers keep their own copy, since the storage of first is used again for the next input.
	shared := *first
	shared.isDocuments = true
	c := s.runningText(&shared)
	if d.from.isMarkup() {
		c.cutter.Limit = maxProseSentence
	}
	err = s.run(&shared, c, d, d.annotator)
	if more != nil {
		// After a failed write, a worker may still be reading. It must not call more again.
		d.reading.Lock()
		defer d.reading.Unlock()
		d.closed = true
		return d.following, err
	}
	return nil, err
}

// Read implements io.Reader. With a single input, which may be a pipe, it does not wait for
// more records once it has any text.
func (d *documents) Read(p []byte) (n int, err error) {
	d.reading.Lock()
	defer d.reading.Unlock()
	for n < len(p) && err == nil {
		added := 0
		switch {
		case d.closed:
			err = io.EOF
		case len(d.text) > 0:
			added = copy(p[n:], d.text)
			d.text = d.text[added:]
			d.stream.scripts.SampleText(d.in.name, p[n:n+added])
		case len(d.gap) > 0:
			added = copy(p[n:], d.gap)
			d.gap = d.gap[added:]
		case n > 0 && (len(d.queue.data) >= maxQueued || d.more == nil && d.feed != nil && !d.feed.ready()):
			return n, nil
		case d.feed == nil:
			err = d.startInput()
		default:
			added, err = d.step(p[n:])
		}
		n, d.at = n+added, d.at+int64(added)
	}
	return n, err
}

// step checks the script of the text here, where each input is still apart from the others.
func (d *documents) step(p []byte) (int, error) {
	n, err := d.feed.step(d, p)
	if d.stream.scripts.SampleText(d.in.name, p[:n]); errors.Is(err, io.EOF) {
		d.stream.scripts.Finish(d.in.name)
		d.in, d.feed, d.gap, err = nil, nil, blankLine, nil
	}
	return n, err
}

func (d *documents) startInput() (err error) {
	if d.in == nil {
		if d.more == nil {
			return io.EOF
		}
		if d.in, err = d.more(); err != nil {
			return err
		}
		if d.in.from != d.from || d.in.to != d.to {
			d.following, d.closed = d.in, true
			return io.EOF
		}
	}
	switch d.from {
	case JSONL:
		d.feed = d.stream.startJSONL(d.in)
	case CSV:
		d.feed = d.stream.startCSV(d.in)
	case HTML, XML, Markdown:
		d.begin(d.in.name, 0)
		d.feed = d.stream.startProse(d.in, d.at)
	default:
		d.begin(d.in.name, 0)
		d.jump(d.in.firstOffset(d.unit))
		d.feed = textFeed{}
	}
	return nil
}

// begin notes the start of a document, which is a file or the record at a line of one.
func (d *documents) begin(name string, line int) {
	q := &d.queue
	start := len(q.data)
	switch {
	case d.from.keepsRecords(d.to):
	case d.stream.options.WithFilename:
		q.data = appendSource(q.data, name, line, d.to)
	case d.from.isRecords() && d.to == CoNLLU:
		q.data = append(q.data, "# newdoc\n"...)
	default:
		return
	}
	q.events = append(q.events, event{at: d.at, length: len(q.data) - start, begins: true})
}

// jump notes that the text from here on starts at the given offset of its source.
func (d *documents) jump(to int64) {
	if d.to.hasOffsets() {
		d.queue.jumps = append(d.queue.jumps, offset.Jump{At: d.at, After: to})
	}
}

// textFeed reads a file of running text.
type textFeed struct{}

func (textFeed) step(d *documents, p []byte) (int, error) { return d.in.src.Read(p) }

func (textFeed) ready() bool { return true }

// proseFeed reads a document of HTML, XML or Markdown.
type proseFeed struct{ *prose.Reader }

func (s *Stream) startProse(in *input, at int64) feed {
	r, unit := &s.readers.documentReaders, s.unit(in)
	if r.markup != in.from {
		create := map[Format]func(offset.Unit) *prose.Reader{HTML: prose.NewHTML, XML: prose.NewXML, Markdown: prose.NewMarkdown}[in.from]
		*r = documentReaders{prose: create(unit), markup: in.from}
	}
	r.prose.Reset(in.src, in.firstOffset(unit), at)
	return proseFeed{r.prose}
}

func (f proseFeed) step(d *documents, p []byte) (int, error) {
	n, err := f.Read(p)
	if d.queue.jumps = f.TakeJumps(d.queue.jumps); !d.to.hasOffsets() {
		d.queue.jumps = d.queue.jumps[:0]
	}
	switch s := d.stream; {
	case errors.Is(err, io.EOF) && f.Notice() != "":
		s.notify(d.in.name + ": " + f.Notice())
	case errors.Is(err, prose.ErrTooLarge):
		if err = fmt.Errorf("%s: %w", d.in.name, err); s.options.SkipBad {
			s.skip(&s.skippedInputs, err)
			return n, io.EOF
		}
	}
	return n, err
}

func (proseFeed) ready() bool { return true }
