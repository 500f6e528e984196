package stream

import (
	"github.com/fstag/fstag/internal/run/engine"
	"github.com/fstag/fstag/internal/run/pipeline"
	"github.com/fstag/fstag/internal/run/readings"
)

// roomyWorkers is the most workers that have word tables of the full size.
const roomyWorkers = 4

// worker is what one core keeps from block to block, and from input to input.
type worker struct {
	*pipeline.Worker
	stats Stats
	// from is the format of the last input. printer writes the output for plain words,
	// and units tags and writes an analyser's stream.
	from      Format
	printer   *printer
	units     *readings.Tagger
	templates templates
}

// worker returns the ith worker, ready for an input. Its word table holds either plain
// words or the lexical units of one analyser's format, so a new worker is made when that changes.
func (s *Stream) worker(i int, from Format) *worker {
	w := s.workers[i]
	if w == nil || w.from != from && (w.from.analysed() || from.analysed()) {
		w = new(worker)
		w.Worker = pipeline.NewWorker(s.tagger, func(b *pipeline.Batch) { w.printer.print(b) })
		o := &s.options
		w.Engine.Table.Lean = len(s.workers) > roomyWorkers
		w.Request = engine.Request{Confidence: o.Confidence, Guessed: o.MarkGuessed, Remaining: o.All, Outputs: o.Full}
		if o.Visitor != nil {
			w.Request = o.Visitor.Request()
		}
		s.workers[i] = w
	}
	w.from = from
	return w
}
