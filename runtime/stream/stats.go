package stream

import (
	"github.com/fstag/fstag/internal/run/engine"
	"github.com/fstag/fstag/internal/run/pipeline"
	"github.com/fstag/fstag/internal/run/rulecheck"
)

// Stats counts what a stream has tagged.
type Stats struct {
	Sentences, Words int64
	// Guessed counts the words that no lexicon lists.
	Guessed int64
	// Repaired counts the sentences whose tags the rules changed. Broken counts those
	// for which no tagging obeys all the rules, and Bounded those in which the search
	// for such a tagging reached its limit.
	Repaired, Broken, Bounded int64
}

func (s *Stats) add(other Stats) {
	s.Sentences += other.Sentences
	s.Words += other.Words
	s.Guessed += other.Guessed
	s.Repaired += other.Repaired
	s.Broken += other.Broken
	s.Bounded += other.Bounded
}

func (s *Stats) addRules(c rulecheck.Counts) {
	s.add(Stats{Repaired: int64(c.Repaired), Broken: int64(c.Broken), Bounded: int64(c.Bounded)})
}

func (w *worker) count(b *pipeline.Batch) {
	for start, end := range engine.Sentences(b.IDs) {
		w.stats.Sentences++
		w.stats.Words += int64(end - start)
		for _, id := range b.IDs[start:end] {
			if w.Engine.Guessed(id) {
				w.stats.Guessed++
			}
		}
	}
	w.stats.addRules(w.Engine.TakeCounts())
}

func (s *Stream) collectStats() {
	for _, w := range s.workers {
		if w != nil && s.options.Stats != nil {
			s.options.Stats.add(w.stats)
			w.stats = Stats{}
		}
	}
}
