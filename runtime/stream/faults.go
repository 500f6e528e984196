package stream

import (
	"errors"
	"fmt"

	"github.com/fstag/fstag/internal/format/analyser"
	"github.com/fstag/fstag/internal/format/block"
	"github.com/fstag/fstag/internal/run/pipeline"
)

// faultLog reports what is wrong with one analyser's stream. With NullFlush the run is a
// server, which no request may end: a fault is told at once, and fails the run only when
// its input ends. The log is used only in calls that the pipeline makes in turn.
type faultLog struct {
	in      *input
	options *Options
	warned  bool
	// first is the first of so many faults that the run has survived.
	first    error
	survived int
}

// process runs a block through a processor, which tells listener of what it finds.
func (l *faultLog) process(listener *analyser.Listener, run pipeline.Processor) pipeline.Processor {
	var current *pipeline.Output
	inTurn := func(report func(*analyser.Error)) func(*analyser.Error) {
		return func(e *analyser.Error) {
			e.Offset += int64(l.in.text.Skipped())
			current.Defer(func() error { report(e); return nil })
		}
	}
	if *listener = (analyser.Listener{Warn: inTurn(l.warn)}); l.options.NullFlush {
		listener.Survive = inTurn(l.survive)
	}
	return func(out *pipeline.Output, b *block.Block) error {
		current = out
		err := run(out, b)
		if fault, ok := errors.AsType[*analyser.Error](err); ok {
			fault.Offset += int64(l.in.text.Skipped())
		}
		if b.Last {
			out.Defer(l.outcome)
		}
		return err
	}
}

func (l *faultLog) notify(e *analyser.Error) {
	if l.options.Notify != nil {
		l.options.Notify(fmt.Sprintf("%s: %v", l.in.text.Name(), e))
	}
}

func (l *faultLog) warn(e *analyser.Error) {
	if !l.warned {
		l.warned = true
		l.notify(e)
	}
}

func (l *faultLog) survive(e *analyser.Error) {
	if l.survived++; l.first == nil {
		l.first = e
	}
	l.notify(e)
}

func (l *faultLog) outcome() error {
	if l.first == nil {
		return nil
	}
	return fmt.Errorf("%s: faults that the run went past: %d; the first was at %w", l.in.text.Name(), l.survived, l.first)
}
