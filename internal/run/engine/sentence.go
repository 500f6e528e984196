package engine

import (
	"slices"

	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/run/memory"
)

// pools holds what the callers of one tagger reuse.
type pools struct{ workers, readers memory.Pool }

// Readers returns a pool for package runtime's readers of raw text, whose caches must
// live and die with the tagger.
func (t *Tagger) Readers() *memory.Pool { return &t.pools.readers }

// Borrow returns an idle worker, to be given to Release.
func (t *Tagger) Borrow() *Worker {
	if w, ok := t.pools.workers.Get().(*Worker); ok {
		return w
	}
	return t.NewWorker()
}

// Release returns a borrowed worker.
func (t *Tagger) Release(w *Worker) { t.pools.workers.Put(w) }

// Sentence tags at most MaxSentence words as a batch. The results are good
// until the next one.
func (w *Worker) Sentence(words []string) ([]ID, []fstfile.Tag) {
	w.Trim(nil)
	w.Preload()
	w.ids = w.ids[:0]
	for _, word := range words {
		// A newline would be taken for a boundary.
		if word == "\n" {
			word = "\r"
		}
		w.key = append(w.key[:0], word...)
		w.ids = append(w.ids, w.Table.Find(w.key))
	}
	return w.ids, w.Run(w.ids)
}

// Tag returns the tags of one sentence, as fstrun gives them.
func (t *Tagger) Tag(words []string) []fstfile.Tag {
	w := t.Borrow()
	defer t.Release(w)
	all := make([]fstfile.Tag, 0, len(words))
	for piece := range slices.Chunk(words, MaxSentence) {
		_, tags := w.Sentence(piece)
		all = append(all, tags...)
	}
	return all
}
