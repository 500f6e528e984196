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
	if err := f.Check(); err != nil {
		return err
	}
	if len(paths) == 0 {
		paths = []string{"-"}
	}
	c, guard, o := NewConsole(os.Stderr), NewGuard(f.Output), f.Options
	if o.Notify = c.Print; f.Stats {
		o.Stats = new(stream.Stats)
	}
	t, err := WithLexicons(t, f.Lexicons, o)
	if err := cmp.Or(err, guard.Check(slices.Concat(ModelFile(f.Model), f.Lexicons, paths)...)); err != nil {
		return err
	}
	in := &inputs{files: walker{guard, c.Print}.files(paths)}
	atTerminal := slices.Contains(paths, "-") && isTerminal(os.Stdin)
	if atTerminal && len(paths) == 1 && !t.Info().NeedsReadings {
		o.From = cmp.Or(o.From, stream.Text)
	}
	in.typed = atTerminal && cmp.Or(o.From, stream.Text) == stream.Text
	if c.terminal && (cmp.Or(f.Output, "-") != "-" || !isTerminal(os.Stdout)) && !atTerminal {
		start := time.Now()
		defer time.AfterFunc(progressDelay, func() { c.follow(in.read.Load, totalSize(guard.quietly(paths...)), start) }).Stop()
		defer c.Stop()
	}
	var s *stream.Stream
	err = WriteFile(f.Output, func(dst io.Writer) (err error) {
		if s, err = stream.New(dst, t, o); err != nil {
			return err
		}
		if err = in.tag(s); o.Visitor != nil {
			return o.Visitor.Finish(dst, err)
		}
		return err
	})
	if err != nil {
		return withRemedy(err)
	}
	guard.Done()
	if reportSkipped(s, c); f.Stats {
		c.Print(describe(o.Stats, (*engine.Tagger)(t).File().Rules != nil))
	}
	return nil
}

// withRemedy adds to the error of a record the flag that would get past it.
func withRemedy(err error) error {
	_, isRecord := errors.AsType[record.Error](err)
	switch {
	case errors.Is(err, record.ErrTaken):
		return fmt.Errorf("%w (name the new one with --into)", err)
	case errors.Is(err, record.ErrNull):
		return fmt.Errorf("%w (keep the record with --keep-null, or drop it with --skip-bad)", err)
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
