package wordclass

import (
	"cmp"
	"errors"
	"maps"
	"slices"
	"sync"

	"github.com/fstag/fstag/internal/compile/corpus"
	"github.com/fstag/fstag/internal/compile/lexicon"
	"github.com/fstag/fstag/internal/compile/model"
)

const (
	// lanes is fixed, not the number of cores, so that sums of floats come out
	// the same everywhere. More would not help: one goroutine reads the corpus.
	lanes = 2
	// batchWords makes the cost of handing a batch over negligible.
	batchWords = 8192
)

var errEmpty = errors.New("the corpus is empty: it has no words to train on")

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
		err = errEmpty
	}
	return tallies, err
}

// Tagged is a form with the name of its tag.
type Tagged struct{ form, tag string }

// Tally counts the forms of a corpus with each tag. An empty corpus, or a word with no tag, is an error.
func Tally(src corpus.Source) (map[Tagged]int, error) {
	tally := map[Tagged]int{}
	err := src(func(s corpus.Sentence) error {
		for _, t := range s.Tokens {
			if t.Tag == "" {
				return s.Errorf("%q has no tag; to train on plain text, give `Unsupervised` and `Lexicon`", t.Form)
			}
			tally[Tagged{t.Form, t.Tag}]++
		}
		return nil
	})
	if err == nil && len(tally) == 0 {
		err = errEmpty
	}
	return tally, err
}

// TagsOf returns the tags of a tally, those of lex, which may be nil, and any more that are named.
func TagsOf(tally map[Tagged]int, lex *lexicon.Lexicon, more ...string) (*model.Tagset, error) {
	names := map[string]bool{}
	for t := range tally {
		names[t.tag] = true
	}
	for _, readings := range cmp.Or(lex, &lexicon.Lexicon{}).Words {
		for _, r := range readings {
			names[r.Tag] = true
		}
	}
	return model.NewTagset(slices.AppendSeq(more, maps.Keys(names)))
}
