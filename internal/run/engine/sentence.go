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

// Sentence tags at most fstfile.MaxSentence words as a batch. The columns are good
// until the next one.
func (w *Worker) Sentence(words []string, r Request) *Columns {
	w.Trim(nil)
	w.Preload()
	w.ids = w.ids[:0]
	for _, word := range words {
		// A newline would be taken for a boundary.
		if word == "\n" {
			word = "\r"
		}
		w.form = append(w.form[:0], word...)
		w.ids = append(w.ids, w.Table.Find(w.form))
	}
	return w.Fill(w.ids, r)
}

// Tag returns the tags of one sentence, as fstrun gives them.
func (t *Tagger) Tag(words []string) []fstfile.Tag {
	w := t.Borrow()
	defer t.Release(w)
	all := make([]fstfile.Tag, 0, len(words))
	for piece := range slices.Chunk(words, fstfile.MaxSentence) {
		all = append(all, w.Sentence(piece, Request{}).Tags...)
	}
	return all
}
