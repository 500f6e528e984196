package stream

import (
	"github.com/fstag/fstag/internal/run/engine"
	"github.com/fstag/fstag/internal/run/segment"
	"github.com/fstag/fstag/internal/run/wordtable"
)

// cachedWords is shared out among a stream's workers, so that memory does not
// grow with their number.
const cachedWords = 2 * wordtable.MaxIDs

// worker is what one core keeps from block to block.
type worker struct {
	engine *engine.Worker
	stats  Stats

	capacity int
	queue    *segment.Queue
	raw      *segment.Raw
	// printer is that of the present input.
	printer *printer
}

func newWorker(t *engine.Tagger, workers int) *worker {
	w := &worker{capacity: min(max(cachedWords/workers, wordtable.MinIDs), wordtable.MaxIDs)}
	w.engine = t.NewWorker(w.capacity)
	w.queue = segment.NewQueue(w.engine, func(b *segment.Batch) { w.printer.print(b) })
	return w
}

// rawText returns the worker's tokenizer, which only some formats need.
func (s *Stream) rawText(w *worker) *segment.Raw {
	if w.raw == nil {
		w.raw = segment.NewRaw(w.queue, &s.tagger.File().Tokenizer, w.capacity)
	}
	return w.raw
}
