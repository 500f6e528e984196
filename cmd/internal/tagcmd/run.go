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
	s, err := f.NewSession(t, stderr)
	if err != nil {
		return err
	}
	return s.Run(paths, f.Output, stdout)
}

// Session makes any number of outputs with the same flags, one after another. Each is faster
// than a run of its own, since the words met so far are still known.
type Session struct {
	tagger  *runtime.Tagger
	options stream.Options
	console *console
	// stream is nil before the first output, and after one that failed.
	stream *stream.Stream
}

// NewSession checks the flags, and reads any lexicon that they name.
func (f *Flags) NewSession(t *engine.Tagger, stderr io.Writer) (s *Session, err error) {
	if err := f.Check(); err != nil {
		return nil, err
	}
	s = &Session{options: f.Options, console: &console{stderr: stderr}}
	if s.options.Notify = s.console.print; f.Stats {
		s.options.Stats = new(stream.Stats)
	}
	s.tagger, err = f.withLexicon((*runtime.Tagger)(t), s.console.print)
	return s, err
}

// Tagger returns the tagger, with the user's lexicon.
func (s *Session) Tagger() *engine.Tagger { return (*engine.Tagger)(s.tagger) }

// Run tags into the file output or, if that is empty or "-", into stdout.
func (s *Session) Run(paths []string, output string, stdout io.Writer) (err error) {
	if len(paths) == 0 {
		paths = []string{"-"}
	}
	if output == "-" {
		output = ""
	}
	c := s.console
	in := &inputs{walker: walker{paths: paths, outputs: outputFiles(output, stdout), notify: c.print}}
	if isTerminal(c.stderr) && (output != "" || !isTerminal(stdout)) && (!slices.Contains(paths, "-") || !isTerminal(os.Stdin)) {
		start, all := time.Now(), walker{paths: paths, outputs: in.walker.outputs}
		defer time.AfterFunc(progressDelay, func() { c.follow(in.read.Load, totalSize(all), start) }).Stop()
		defer c.stop()
	}
	if s.options.Stats != nil {
		*s.options.Stats = stream.Stats{}
	}
	if output == "" {
		err = s.write(in, stdout)
	} else {
		err = WriteFile(output, func(dst io.Writer) error { return s.write(in, dst) })
	}
	if err != nil {
		s.stream = nil
		return withRemedy(err)
	}
	if reportSkipped(s.stream, c); s.options.Stats != nil {
		c.print(describe(s.options.Stats, s.Tagger().File().Rules != nil))
	}
	return nil
}

func (s *Session) write(in *inputs, dst io.Writer) (err error) {
	if s.stream != nil {
		s.stream.Reset(dst)
	} else if s.stream, err = stream.New(dst, s.tagger, s.options); err != nil {
		return err
	}
	return in.tag(s.stream)
}

// withLexicon returns the tagger with the user's lexicon added, if the flags name one.
func (f *Flags) withLexicon(t *runtime.Tagger, notify func(message string)) (*runtime.Tagger, error) {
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
