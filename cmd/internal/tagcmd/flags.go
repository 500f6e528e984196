// Package tagcmd holds the flags and the work that fstrun and `fstc tag` share.
package tagcmd

import (
	"errors"
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/spf13/pflag"

	"github.com/fstag/fstag/cmd/internal/atomicfile"
	"github.com/fstag/fstag/internal/format/textio"
	"github.com/fstag/fstag/internal/run/engine"
	"github.com/fstag/fstag/runtime"
	"github.com/fstag/fstag/runtime/stream"
)

// UsageError is a fault in the command line, for exit status 2.
type UsageError struct{ Err error }

func (e UsageError) Error() string { return e.Err.Error() }

func (e UsageError) Unwrap() error { return e.Err }

// Flags says how to tag.
type Flags struct {
	Options stream.Options
	// Lexicon and Output are paths, or empty.
	Lexicon, Output string
	Stats           bool
}

// Register adds the flags to set.
func (f *Flags) Register(set *pflag.FlagSet) {
	o := &f.Options
	set.StringVar((*string)(&o.From), "from", "", "read `FORMAT`: "+List(stream.Inputs(), ", ")+" (default: text, unless the input shows another)")
	set.StringVar((*string)(&o.To), "to", "", "write `FORMAT`: "+List(stream.Outputs(), ", ")+" (default: by the input's format)")
	set.BoolVar(&o.All, "all", false, "add every tag that the lexicon and rules leave, the chosen one first")
	set.BoolVar(&o.Lemma, "lemma", false, "add lemmas")
	set.BoolVar(&o.MarkGuessed, "mark-guessed", false, "mark the words that no lexicon lists")
	set.BoolVar(&o.Confidence, "confidence", false, "add the probability that each tag is right")
	set.StringVar(&f.Lexicon, "lexicon", "", "add or override the words in `FILE`")
	set.StringVar(&o.Encoding, "encoding", "", "read the input and the lexicon in the encoding `NAME` (default: detected)")
	set.IntVarP(&o.Workers, "jobs", "j", 0, "use `N` cores (default: all)")
	set.BoolVarP(&o.NullFlush, "null-flush", "z", false, "at each NUL, end the sentence and write a NUL")
	set.StringVarP(&f.Output, "output", "o", "", "write to `FILE`, which appears only when complete")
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
	if err := f.Options.Check(); err != nil {
		return UsageError{err}
	}
	return nil
}

// Run tags the files in order: standard input for "-", or if there are none.
func (f *Flags) Run(t *engine.Tagger, files []string, stdout, stderr io.Writer) error {
	if err := f.Check(); err != nil {
		return err
	}
	o := f.Options
	// A message that cannot be shown is no reason to stop tagging.
	o.Notify = func(message string) { _, _ = fmt.Fprintln(stderr, message) }
	if f.Stats {
		o.Stats = new(stream.Stats)
	}
	prepared, err := f.prepare((*runtime.Tagger)(t), o)
	if err != nil {
		return err
	}
	write := func(dst io.Writer) error { return tagFiles(dst, prepared, files, o) }
	if f.Output == "" || f.Output == "-" {
		err = write(stdout)
	} else {
		err = atomicfile.Write(f.Output, write)
	}
	if err == nil && f.Stats {
		o.Notify(describe(o.Stats, t.File().Rules != nil))
	}
	return err
}

// prepare returns the tagger with the user's lexicon, if there is one.
func (f *Flags) prepare(t *runtime.Tagger, o stream.Options) (*runtime.Tagger, error) {
	if f.Lexicon == "" {
		return t, nil
	}
	if t.Info().NeedsReadings {
		return nil, UsageError{errors.New("--lexicon does not apply to a model that takes its readings from an analyser")}
	}
	var entries []runtime.Entry
	err := withFile(f.Lexicon, func(src io.Reader, name string) (err error) {
		entries, err = stream.ReadLexicon(src, name, t, o)
		return err
	})
	if err != nil {
		return nil, err
	}
	return t.WithLexicon(entries)
}

func tagFiles(dst io.Writer, t *runtime.Tagger, files []string, o stream.Options) error {
	s, err := stream.New(dst, t, o)
	if err != nil {
		return err
	}
	if len(files) == 0 {
		files = []string{"-"}
	}
	for _, path := range files {
		if err := withFile(path, s.Tag); err != nil {
			return err
		}
	}
	return nil
}

// withFile opens a file for read, or gives it standard input for "-".
func withFile(path string, read func(src io.Reader, name string) error) error {
	if path == "-" {
		return read(os.Stdin, textio.Name(path))
	}
	file, err := os.Open(path)
	if err != nil {
		return err
	}
	return errors.Join(read(file, path), file.Close())
}

func describe(s *stream.Stats, rules bool) string {
	text := fmt.Sprintf("sentences: %d\nwords: %d\nguessed words: %d (%.2f%%)",
		s.Sentences, s.Words, s.Guessed, 100*float64(s.Guessed)/float64(max(s.Words, 1)))
	if rules {
		text += fmt.Sprintf("\nsentences changed by rules: %d\nsentences with no accepted path: %d\nsentences at the search's bound: %d",
			s.Repaired, s.Broken, s.Bounded)
	}
	return text
}
