// Package tagcmd holds the flags and the work that fstrun and `fstc tag` share.
package tagcmd

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/spf13/cobra"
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
	// Model is what Open takes. Output is a path, or empty.
	Model, Output string
	// Lexicons are paths, of which the last wins.
	Lexicons []string
	// Stats asks for counts on standard error.
	Stats bool
}

// Register adds the flags to a command.
func (f *Flags) Register(cmd *cobra.Command) {
	set, o := cmd.Flags(), &f.Options
	set.StringVar((*string)(&o.From), "from", "", "read `FORMAT`: "+strings.Join(names(stream.Inputs()), ", ")+" (default: text, unless the input shows another)")
	set.StringVar((*string)(&o.To), "to", "", "write `FORMAT`: "+strings.Join(names(stream.Outputs()), ", ")+" (default: by the input's format)")
	set.StringVar(&o.Field, "field", "", "tag the field or column `NAME` of each record (default: text)")
	set.StringVar(&o.Into, "into", "", "add the tags to each record as `NAME` (default: sentences, or tagged in csv)")
	set.BoolVar(&o.SkipBad, "skip-bad", false, "leave out bad records, bad bytes and binary files, and count them")
	set.BoolVar(&o.KeepNull, "keep-null", false, "keep a JSON record whose text is null, with null sentences")
	set.StringVar((*string)(&o.Offsets), "offsets", "", "count the offsets of json in `UNIT`: bytes, chars or utf16 (default: bytes)")
	set.BoolVarP(&o.WithFilename, "with-filename", "H", false, "name the file that each sentence or record came from")
	set.BoolVar(&o.All, "all", false, "add every tag that the lexicon and rules leave, the chosen one first")
	set.BoolVar(&o.Lemma, "lemma", false, "add lemmas")
	set.BoolVar(&o.Full, "full", false, "add lemmas, XPOS and features, and by default write conllu")
	set.BoolVar(&o.MarkGuessed, "mark-guessed", false, "mark the words that no lexicon lists")
	set.BoolVar(&o.Confidence, "confidence", false, "add the probability that each tag is right")
	set.StringArrayVar(&f.Lexicons, "lexicon", nil, "add or override the words in `FILE`; may be repeated, and the last wins")
	set.StringVar(&o.Encoding, "encoding", "", "read the input and the lexicon in the encoding `NAME` (default: utf-8)")
	set.IntVarP(&o.Workers, "jobs", "j", 0, "use `N` cores (default: all)")
	set.BoolVarP(&o.NullFlush, "null-flush", "z", false, "at each NUL, end the sentence and write a NUL")
	set.StringVarP(&f.Output, "output", "o", "", "write to `FILE`, which appears only when complete: compressed, if it ends in .gz or .zst")
	set.BoolVar(&f.Stats, "stats", false, "print counts on standard error at the end")
	Choices(cmd, "from", names(stream.Inputs())...)
	Choices(cmd, "to", names(stream.Outputs())...)
	Choices(cmd, "offsets", "bytes", "chars", "utf16")
}

func names(formats []stream.Format) (names []string) {
	for _, f := range formats {
		names = append(names, string(f))
	}
	return names
}

// Choices makes the shell complete a flag with the given values.
func Choices(cmd *cobra.Command, flag string, values ...string) {
	cobra.CheckErr(cmd.RegisterFlagCompletionFunc(flag, cobra.FixedCompletions(values, cobra.ShellCompDirectiveNoFileComp)))
}

// RefuseRepeats makes each flag that holds one value refuse a second, which would replace it.
func RefuseRepeats(set *pflag.FlagSet) {
	set.VisitAll(func(flag *pflag.Flag) {
		if kind := flag.Value.Type(); kind != "bool" && kind != "func" && !strings.HasSuffix(kind, "Array") && !strings.HasSuffix(kind, "Slice") {
			flag.Value = &single{Value: flag.Value}
		}
	})
}

// single is a flag's value that can be set once. given is nil until it has been.
type single struct {
	pflag.Value
	given *string
}

func (s *single) Set(value string) error {
	if s.given != nil && *s.given != value {
		return fmt.Errorf("it cannot be repeated, and is already %q", *s.given)
	}
	s.given = &value
	return s.Value.Set(value)
}

// Check returns a UsageError if the flags are wrong whatever the model.
func (f *Flags) Check() error {
	_, err := compressor(f.Output)
	if err := cmp.Or(f.Options.Check(), err); err != nil {
		return UsageError{err}
	}
	return nil
}
