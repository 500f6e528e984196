package stream

import (
	"bytes"
	"cmp"
	"errors"

	"github.com/fstag/fstag/internal/format/record"
)

// shownFaults is how many skipped records and files are described. The rest are only counted.
const shownFaults = 10

// piece is a part of the output that comes before a record's sentences.
type piece struct {
	data []byte
	// escape is set if the data belongs within a JSON string.
	escape bool
}

// A recordReader reads the records of one format, and says how each is written back.
type recordReader interface {
	// next reads a record, and sets the feed's line, head and tail.
	next(f *recordFeed) error
	// text returns the record's text. It spoils the head.
	text() []byte
	Ready() bool
	NextLine() int
}

// recordFeed reads a file of records.
type recordFeed struct {
	stream *Stream
	in     *input
	reader recordReader
	// keep is set if the records are written back, and not only their sentences.
	keep bool
	// file is the member or field that names the input, if one is to be added.
	file []byte

	// line is that of the present record. The output has head before its sentences and tail
	// after them. If pending is set, the head has been noted only up to the piece done.
	line    int
	head    []piece
	tail    []byte
	done    int
	pending bool
}

func (f *recordFeed) ready() bool { return f.pending || f.reader.Ready() }

func (f *recordFeed) add(data []byte) { f.head = append(f.head, piece{data: data}) }

func (f *recordFeed) step(d *documents, _ []byte) (int, error) {
	if !f.pending {
		f.head, f.tail, f.done, f.line = f.head[:0], f.tail[:0], 0, 0
		err := f.reader.next(f)
		if f.hasBadBytes() && err == nil {
			return 0, nil
		} else if err != nil {
			return 0, f.stream.skipRecord(f.in, f.line, err)
		}
		d.begin(f.in.name, f.line)
	}
	// A large head is noted a part at a time, with a blank line after each at which a block can end.
	d.gap = blankLine
	if f.pending = f.keep && !f.noteHead(d); f.pending {
		return 0, nil
	}
	d.text = f.reader.text()
	d.jump(0)
	if start := len(d.queue.data); f.keep {
		d.queue.data = append(d.queue.data, f.tail...)
		d.write(d.at+int64(len(d.text)), start)
	}
	return 0, nil
}

// hasBadBytes reports whether any were skipped within the present record. A table's header,
// whose line is 0, cannot be left out.
func (f *recordFeed) hasBadBytes() (found bool) {
	for in := f.in; len(in.badLines) > 0 && in.badLines[0] < f.reader.NextLine(); in.badLines = in.badLines[1:] {
		found = f.line > 0 && in.badLines[0] >= f.line
	}
	return found
}

// noteHead notes some more of the head, and reports whether that was all of it.
func (f *recordFeed) noteHead(d *documents) bool {
	q := &d.queue
	start := len(q.data)
	for f.done < len(f.head) && len(q.data)-start < maxQueued {
		p := &f.head[f.done]
		part := p.data[:min(len(p.data), maxQueued)]
		if p.escape {
			q.data = appendEscaped(q.data, part)
		} else {
			q.data = append(q.data, part...)
		}
		if p.data = p.data[len(part):]; len(p.data) == 0 {
			f.done++
		}
	}
	d.write(d.at, start)
	return f.done == len(f.head)
}

// skipRecord returns the error for a record that could not be read, or nil if it is to be skipped.
func (s *Stream) skipRecord(in *input, line int, err error) error {
	if _, bad := errors.AsType[record.Error](err); !bad {
		return err
	}
	err = &LineError{Name: in.name, Line: line, Err: err}
	if !s.options.SkipBad {
		return err
	}
	s.skip(&s.skippedRecords, err)
	return nil
}

func (s *Stream) skip(count *int64, fault error) {
	if *count++; s.skippedRecords+s.skippedInputs <= shownFaults {
		s.notify(fault.Error() + " (skipped)")
	}
}

// Skipped counts the records, and the whole inputs, that Options.SkipBad has passed over. A line
// with bad bytes counts as a record.
func (s *Stream) Skipped() (records, inputs int64) { return s.skippedRecords, s.skippedInputs }

func (s *Stream) newRecordFeed(in *input, reader recordReader) (*recordFeed, record.Names) {
	o := &s.options
	f := &recordFeed{stream: s, in: in, reader: reader, keep: in.from.keepsRecords(in.to)}
	names := record.Names{Text: o.field()}
	switch {
	case !f.keep:
	case in.to == CSV:
		names.Added = cmp.Or(o.Into, record.TaggedColumn)
	default:
		names.Added = cmp.Or(o.Into, "sentences")
		if o.WithFilename {
			f.file = appendQuoted([]byte(`,"`+record.FileField+`":`), printable(in.name))
		}
	}
	return f, names
}

// keepFileField tells the user, once, that a record's own field is left as it is.
func (s *Stream) keepFileField(in *input) {
	s.notifyOnce("file field", "%s: the records have a field %q of their own, which is kept in place of the file's name", in.name, record.FileField)
}

// jsonlReader reads JSON Lines.
type jsonlReader struct {
	record.JSONL
	object record.Object
	// opening starts the member that holds the sentences.
	opening []byte
}

func (s *Stream) startJSONL(in *input) feed {
	if s.readers.jsonl == nil {
		s.readers.documentReaders = documentReaders{jsonl: new(jsonlReader)}
	}
	r := s.readers.jsonl
	f, names := s.newRecordFeed(in, r)
	r.Reset(in.src, names)
	r.opening = appendOpening(r.opening[:0], names.Added)
	return f
}

func appendOpening(dst []byte, name string) []byte {
	return append(appendQuoted(append(dst, ','), name), ":["...)
}

func (r *jsonlReader) next(f *recordFeed) error {
	o := &r.object
	err := r.Next(o)
	opening, closing := r.opening, "]"
	if errors.Is(err, record.ErrNull) && f.stream.options.KeepNull {
		opening, closing, err = bytes.TrimSuffix(opening, []byte("[")), "null", nil
	}
	if f.line = o.Line; err != nil || !f.keep {
		return err
	}
	f.add(o.Head[0])
	f.add(o.Head[1])
	if !o.HasFile {
		f.add(f.file)
	} else if f.file != nil {
		f.stream.keepFileField(f.in)
	}
	f.add(opening)
	// The tail is a brace and white space. Only a great deal of that is dropped.
	if len(o.Tail) > maxQueued {
		o.Tail = bytes.TrimSpace(o.Tail)
	}
	f.tail = append(append(append(f.tail, closing...), o.Tail...), '\n')
	return nil
}

func (r *jsonlReader) text() []byte { return r.object.DecodeText() }
