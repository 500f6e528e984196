package tagcmd

import (
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"time"

	"github.com/fstag/fstag/internal/format/record"
	"github.com/fstag/fstag/internal/run/engine"
	"github.com/fstag/fstag/runtime"
	"github.com/fstag/fstag/runtime/stream"
)

// Run tags files and folders in order. It reads standard input for "-", or if there are none.
func (f *Flags) Run(t *engine.Tagger, paths []string, stdout, stderr io.Writer) error {
	if err := f.Check(); err != nil {
		return err
	}
	c := &console{stderr: stderr}
	o := f.Options
	if o.Notify = c.print; f.Stats {
		o.Stats = new(stream.Stats)
	}
	prepared, err := f.WithLexicon((*runtime.Tagger)(t), c.print)
	if err != nil {
		return err
	}
	if len(paths) == 0 {
		paths = []string{"-"}
	}
	output := f.Output
	if output == "-" {
		output = ""
	}
	in := &inputs{walker: walker{paths: paths, outputs: outputFiles(output, stdout), notify: c.print}}
	if isTerminal(stderr) && (output != "" || !isTerminal(stdout)) && (!slices.Contains(paths, "-") || !isTerminal(os.Stdin)) {
		start, all := time.Now(), walker{paths: paths, outputs: in.walker.outputs}
		defer time.AfterFunc(progressDelay, func() { c.follow(in.read.Load, totalSize(all), start) }).Stop()
		defer c.stop()
	}
	write := func(dst io.Writer) error {
		s, err := stream.New(dst, prepared, o)
		if err != nil {
			return err
		}
		if err = in.tag(s); err == nil {
			reportSkipped(s, c)
		}
		return withRemedy(err)
	}
	if output == "" {
		err = write(stdout)
	} else {
		err = WriteFile(output, write)
	}
	if err == nil && f.Stats {
		c.print(describe(o.Stats, t.File().Rules != nil))
	}
	return err
}

// WithLexicon returns the tagger with the user's lexicon added, if the flags name one.
// Notify is told of any guess about that file.
func (f *Flags) WithLexicon(t *runtime.Tagger, notify func(message string)) (*runtime.Tagger, error) {
	if f.Lexicon == "" {
		return t, nil
	}
	if t.Info().NeedsReadings {
		return nil, UsageError{errors.New("--lexicon does not apply to a model that takes its readings from an analyser")}
	}
	var entries []runtime.Entry
	err := withFile(f.Lexicon, func(src io.Reader, name string) (err error) {
		entries, err = stream.ReadLexicon(src, name, t, stream.Options{Encoding: f.Options.Encoding, Notify: notify})
		return err
	})
	if err != nil {
		return nil, err
	}
	return t.WithLexicon(entries)
}

// withRemedy adds to the error of a record the flag that would get past it.
func withRemedy(err error) error {
	_, isRecord := errors.AsType[record.Error](err)
	switch {
	case errors.Is(err, record.ErrTaken):
		return fmt.Errorf("%w (name the new one with --into)", err)
	case errors.Is(err, record.ErrNoField) && isRecord:
		return fmt.Errorf("%w (name another with --field, or go on with --skip-bad)", err)
	case errors.Is(err, record.ErrNoField):
		return fmt.Errorf("%w (name another with --field)", err)
	case isRecord:
		return fmt.Errorf("%w (go on with --skip-bad)", err)
	}
	return err
}

func reportSkipped(s *stream.Stream, c *console) {
	plural := func(n int64) string {
		if n == 1 {
			return ""
		}
		return "s"
	}
	records, files := s.Skipped()
	if records > 0 {
		c.print(fmt.Sprintf("skipped %d bad record%s", records, plural(records)))
	}
	if files > 0 {
		c.print(fmt.Sprintf("skipped %d binary file%s", files, plural(files)))
	}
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
