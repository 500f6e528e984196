package wordclass

import (
	"errors"
	"sync"

	"github.com/fstag/fstag/internal/compile/corpus"
)

const (
	// lanes is fixed, not the number of cores, so that sums of floats come out
	// the same everywhere. More would not help: one goroutine reads the corpus.
	lanes = 2
	// batchWords makes the cost of handing a batch over negligible.
	batchWords = 8192
)

// Scan streams a corpus through several goroutines, each with a tally of its
// own from start, and returns the tallies. Which tally sees which sentences, and
// in what order, depends on the corpus alone. An empty corpus is an error.
func Scan[T any](src corpus.Source, start func() T, visit func(T, corpus.Sentence)) ([]T, error) {
	var workers sync.WaitGroup
	tallies := make([]T, lanes)
	queues := make([]chan []corpus.Sentence, lanes)
	for i := range tallies {
		tallies[i], queues[i] = start(), make(chan []corpus.Sentence, 2)
		workers.Go(func() {
			for batch := range queues[i] {
				for _, s := range batch {
					visit(tallies[i], s)
				}
			}
		})
	}
	var batch []corpus.Sentence
	words, sent := 0, 0
	err := src(func(s corpus.Sentence) error {
		batch = append(batch, s)
		if words += len(s.Tokens); words >= batchWords {
			queues[sent%lanes] <- batch
			batch, words = nil, 0
			sent++
		}
		return nil
	})
	queues[sent%lanes] <- batch
	for _, queue := range queues {
		close(queue)
	}
	workers.Wait()
	if err == nil && sent == 0 && words == 0 {
		err = errors.New("the corpus is empty: it has no words to train on")
	}
	return tallies, err
}

// requireTags makes a word with no tag an error.
func requireTags(src corpus.Source) corpus.Source {
	return func(visit func(corpus.Sentence) error) error {
		return src(func(s corpus.Sentence) error {
			for _, t := range s.Tokens {
				if t.Tag == "" {
					return s.Errorf("%q has no tag; to train on plain text, give `Unsupervised` and `Lexicon`", t.Form)
				}
			}
			return visit(s)
		})
	}
}
