// Package tagcmd holds the flags and the work that fstrun and `fstc tag` share.
package tagcmd

import (
	"cmp"
	"strings"

	"github.com/spf13/pflag"

	"github.com/fstag/fstag/runtime/stream"
)

// UsageError is a fault in the command line. A program that meets one exits with status 2.
type UsageError struct{ Err error }

func (e UsageError) Error() string { return e.Err.Error() }

func (e UsageError) Unwrap() error { return e.Err }

// Flags says how to tag.
type Flags struct {
	Options stream.Options
	// Lexicon and Output are paths, or empty.
	Lexicon, Output string
	// Stats asks for counts on standard error.
	Stats bool
}

// Register adds the flags to set.
func (f *Flags) Register(set *pflag.FlagSet) {
	o := &f.Options
	set.StringVar((*string)(&o.From), "from", "", "read `FORMAT`: "+List(stream.Inputs(), ", ")+" (default: text, unless the input shows another)")
	set.StringVar((*string)(&o.To), "to", "", "write `FORMAT`: "+List(stream.Outputs(), ", ")+" (default: by the input's format)")
	set.StringVar(&o.Field, "field", "", "tag the field or column `NAME` of each record (default: text)")
	set.StringVar(&o.Into, "into", "", "add the tags to each record as `NAME` (default: sentences, or tagged in csv)")
	set.BoolVar(&o.SkipBad, "skip-bad", false, "leave out bad records and binary files, and count them")
	set.StringVar((*string)(&o.Offsets), "offsets", "", "count the offsets of json in `UNIT`: bytes, chars or utf16 (default: bytes)")
	set.BoolVarP(&o.WithFilename, "with-filename", "H", false, "name the file that each sentence or record came from")
	set.BoolVar(&o.All, "all", false, "add every tag that the lexicon and rules leave, the chosen one first")
	set.BoolVar(&o.Lemma, "lemma", false, "add lemmas")
	set.BoolVar(&o.MarkGuessed, "mark-guessed", false, "mark the words that no lexicon lists")
	set.BoolVar(&o.Confidence, "confidence", false, "add the probability that each tag is right")
	set.StringVar(&f.Lexicon, "lexicon", "", "add or override the words in `FILE`")
	set.StringVar(&o.Encoding, "encoding", "", "read the input and the lexicon in the encoding `NAME` (default: detected)")
	set.IntVarP(&o.Workers, "jobs", "j", 0, "use `N` cores (default: all)")
	set.BoolVarP(&o.NullFlush, "null-flush", "z", false, "at each NUL, end the sentence and write a NUL")
	set.StringVarP(&f.Output, "output", "o", "", "write to `FILE`, which appears only when complete: compressed, if it ends in .gz or .zst")
	set.BoolVar(&f.Stats, "stats", false, "print counts on standard error at the end")
}

// List joins the names of formats.
func List(formats []stream.Format, separator string) string {
	names := make([]string, len(formats))
	for i, f := range formats {
		names[i] = string(f)
	}
	return strings.Join(names, separator)
}

// Check returns a UsageError if the flags are wrong whatever the model.
func (f *Flags) Check() error {
	_, err := compressor(f.Output)
	if err := cmp.Or(f.Options.Check(), err); err != nil {
		return UsageError{err}
	}
	return nil
}
