package stream

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/fstag/fstag/internal/format/offset"
	"github.com/fstag/fstag/internal/format/textio"
	"github.com/fstag/fstag/internal/run/visit"
)

// Options says what to read and write. The zero value detects each input's
// format, and uses all cores.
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
	// Full adds lemmas, XPOS and features, and makes CoNLL-U the usual output for all but records.
	Full bool
	// MarkGuessed marks the words that no lexicon lists.
	MarkGuessed bool
	// Confidence adds the probability that each tag is right. Not every model can give
	// that: see runtime.Info.
	Confidence bool
	// NullFlush makes a NUL end a sentence, and copies it to the output. In records and
	// markup, a NUL ends a whole file.
	NullFlush bool
	// Bare, First and Mark are for Apertium streams. Bare leaves surface forms out,
	// as apertium-tagger does without -p. The others are its -f and -m.
	Bare, First, Mark bool
	// CG is for a model that has a Constraint Grammar.
	CG CGOptions
	// Encoding names the encoding of input that has no byte-order mark. If empty, it is UTF-8.
	Encoding string
	// Workers is how many cores to use. 0 means all.
	Workers int
	// Notify, if not nil, is told of each guess about an input, of what is skipped, and of
	// text that the model may not suit. It may be called from any goroutine.
	Notify func(message string)
	// Stats, if not nil, is added to by each call of Tag or TagAll.
	Stats *Stats

	// Field names the field or column of a record that holds its text. If empty, it is "text".
	Field string
	// Into names the field that is added to each record. If empty, it is "sentences" in JSON
	// and "tagged" in CSV.
	Into string
	// SkipBad leaves out the records that are broken or have no text, the bytes that are no
	// character, and the inputs that are not text at all, where they would be errors. Stream.Skipped counts them.
	SkipBad bool
	// KeepNull keeps a JSON record whose text is null or NaN, and gives it null for its sentences.
	KeepNull bool
	// Offsets is what the offsets in JSON output count. If empty, it is Bytes.
	Offsets Unit
	// WithFilename adds the name of each input to its output.
	WithFilename bool
	// Visitor is for fstc grep, which writes its own output. Other programs leave it nil.
	Visitor visit.Visitor
}

// Unit is what an offset counts.
type Unit string

// The units.
const (
	// Bytes counts the bytes of UTF-8, as Go indexes a string.
	Bytes Unit = "bytes"
	// Chars counts code points, as Python does.
	Chars Unit = "chars"
	// UTF16 counts the code units of UTF-16, as JavaScript and Java do.
	UTF16 Unit = "utf16"
)

// Check reports an unknown name, or options that cannot go together.
func (o Options) Check() error {
	switch {
	case o.Workers < 0:
		return errors.New("the number of workers cannot be negative")
	case o.Offsets != "" && o.Offsets != Bytes && o.Offsets != Chars && o.Offsets != UTF16:
		return fmt.Errorf("offsets cannot count %q: choose from bytes, chars, utf16", o.Offsets)
	case o.Into == o.field():
		return fmt.Errorf("the field %q cannot hold both the text and its tags", o.Into)
	}
	return cmp.Or(checkFormats(o.From, o.To), textio.CheckEncoding(o.Encoding))
}

func (o *Options) field() string { return cmp.Or(o.Field, "text") }

// unit returns what an input's offsets count. Bytes cost nothing to count, so they serve
// where the output has no offsets.
func (s *Stream) unit(in *input) offset.Unit {
	switch {
	case in.to.hasOffsets() && s.options.Offsets == Chars:
		return offset.Chars
	case in.to.hasOffsets() && s.options.Offsets == UTF16:
		return offset.UTF16
	}
	return offset.Bytes
}
