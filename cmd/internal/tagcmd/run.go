package tagcmd

import (
	"cmp"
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
func (f *Flags) Run(t *runtime.Tagger, paths []string) error {
	s, err := f.NewSession(t, os.Stderr)
	if err != nil {
		return err
	}
	return s.Run(paths, f.Output)
}

// Session makes any number of outputs with the same flags, one after another. Each is faster
// than a run of its own, since the words met so far are still known.
type Session struct {
	tagger  *runtime.Tagger
	options stream.Options
	console *Console
	// loaded holds the paths of the model and the lexicons.
	loaded []string
	// stream is nil before the first output, and after one that failed.
	stream *stream.Stream
}

// NewSession checks the flags, and reads any lexicon that they name.
func (f *Flags) NewSession(t *runtime.Tagger, stderr io.Writer) (s *Session, err error) {
	if err := f.Check(); err != nil {
		return nil, err
	}
	s = &Session{options: f.Options, console: NewConsole(stderr), loaded: append(ModelFile(f.Model), f.Lexicons...)}
	if s.options.Notify = s.console.Print; f.Stats {
		s.options.Stats = new(stream.Stats)
	}
	s.tagger, err = WithLexicons(t, f.Lexicons, s.options)
	return s, err
}

// Tagger returns the tagger, with the user's lexicon.
func (s *Session) Tagger() *engine.Tagger { return (*engine.Tagger)(s.tagger) }

// Run tags into the file output or, if that is empty or "-", into standard output.
func (s *Session) Run(paths []string, output string) error {
	if len(paths) == 0 {
		paths = []string{"-"}
	}
	if output == "-" {
		output = ""
	}
	c, guard := s.console, NewGuard(output)
	if err := guard.Check(slices.Concat(s.loaded, paths)...); err != nil {
		return err
	}
	in := &inputs{files: walker{guard, c.Print}.files(paths)}
	atTerminal := slices.Contains(paths, "-") && isTerminal(os.Stdin)
	if atTerminal && len(paths) == 1 && !s.tagger.Info().NeedsReadings {
		s.options.From = cmp.Or(s.options.From, stream.Text)
	}
	in.typed = atTerminal && cmp.Or(s.options.From, stream.Text) == stream.Text
	if c.terminal && (output != "" || !isTerminal(os.Stdout)) && !atTerminal {
		start := time.Now()
		defer time.AfterFunc(progressDelay, func() { c.follow(in.read.Load, totalSize(guard.quietly(paths...)), start) }).Stop()
		defer c.Stop()
	}
	if s.options.Stats != nil {
		*s.options.Stats = stream.Stats{}
	}
	if err := WriteFile(output, func(dst io.Writer) error { return s.write(in, dst) }); err != nil {
		s.stream = nil
		return withRemedy(err)
	}
	guard.Done()
	if reportSkipped(s.stream, c); s.options.Stats != nil {
		c.Print(describe(s.options.Stats, s.Tagger().File().Rules != nil))
	}
	return nil
}

func (s *Session) write(in *inputs, dst io.Writer) (err error) {
	if s.stream != nil {
		s.stream.Reset(dst)
	} else if s.stream, err = stream.New(dst, s.tagger, s.options); err != nil {
		return err
	}
	if err = in.tag(s.stream); s.options.Visitor != nil {
		return s.options.Visitor.Finish(dst, err)
	}
	return err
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

func reportSkipped(s *stream.Stream, c *Console) {
	records, files := s.Skipped()
	if records > 0 {
		c.Print("skipped " + Count(records, "bad record"))
	}
	if files > 0 {
		c.Print("skipped " + Count(files, "unreadable file"))
	}
}

// Count spells a number with its noun, as in "2 words".
func Count[N int | int64](n N, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return fmt.Sprint(n, " ", noun)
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
