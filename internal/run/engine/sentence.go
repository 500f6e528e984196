package engine

import (
	"math/rand/v2"
	"runtime"
	"slices"
	"sync"

	"github.com/fstag/fstag/internal/fstfile"
)

// pool lends workers. It has one for each core, so a program's memory does not grow with its goroutines.
type pool struct {
	seats []seat
	// recent has the seats that each core last used, which spares it a search.
	recent sync.Pool
}

// seat is locked while its worker is lent. That is nil until it is first needed.
type seat struct {
	sync.Mutex
	worker *Worker
	// No two cores write to one cache line.
	_ [48]byte
}

func newPool() *pool { return &pool{seats: make([]seat, runtime.GOMAXPROCS(0))} }

// take locks the first free seat, so that few callers fill few word tables. If none is free, it waits.
func (p *pool) take() *seat {
	if s, ok := p.recent.Get().(*seat); ok && s.TryLock() {
		return s
	}
	for i := range p.seats {
		if p.seats[i].TryLock() {
			return &p.seats[i]
		}
	}
	s := &p.seats[rand.IntN(len(p.seats))]
	s.Lock()
	return s
}

// Borrow returns an idle worker, and may wait for one. So until Release, the caller must not borrow
// another, wait for input, or call a user's code.
func (t *Tagger) Borrow() *Worker {
	s := t.pool.take()
	if s.worker == nil {
		s.worker = t.NewWorker()
		s.worker.seat = s
	} else if s.worker.tagger != t {
		s.worker.switchTo(t)
	}
	return s.worker
}

// Release returns a borrowed worker.
func (t *Tagger) Release(w *Worker) {
	w.seat.Unlock()
	t.pool.recent.Put(w.seat)
}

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
