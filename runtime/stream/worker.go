package stream

import (
	"github.com/fstag/fstag/internal/run/pipeline"
	"github.com/fstag/fstag/internal/run/readings"
)

// worker is what one core keeps from block to block, and from input to input.
type worker struct {
	*pipeline.Worker
	stats Stats
	// from is the format of the last input. printer writes the present one, unless it is
	// an analyser's stream, which is for units.
	from    Format
	printer *printer
	units   *readings.Tagger
}

// worker returns the ith worker, ready for an input. A worker's table holds words or the
// units of one kind of stream, so it starts afresh when the kind changes.
func (s *Stream) worker(i int, from Format) *worker {
	w := s.workers[i]
	if w == nil || w.from != from && (w.from.analysed() || from.analysed()) {
		w = new(worker)
		w.Worker = pipeline.NewWorker(s.tagger, func(b *pipeline.Batch) { w.printer.print(b) })
		s.workers[i] = w
	}
	w.from = from
	return w
}
