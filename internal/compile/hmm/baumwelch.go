package hmm

import (
	"fmt"
	"slices"

	"github.com/fstag/fstag/internal/compile/corpus"
	"github.com/fstag/fstag/internal/compile/model"
	"github.com/fstag/fstag/internal/compile/ngram"
	"github.com/fstag/fstag/internal/compile/wordclass"
)

// entry numbers a value of the dictionary: a word, or a guess that words share.
type entry int32

// settled is the group of the entries that are not re-estimated.
const settled = 0

// learner is a model under re-estimation.
type learner struct {
	*transitions
	in        model.Input
	tags      *model.Tagset
	entries   *wordclass.Dictionary[entry]
	emissions []wordclass.Weights
	// Entries of one group have the same tags, and are re-estimated together
	// (Kupiec 1992): a rare word's own counts would only echo its first guess.
	groups     []int
	groupCount int
	// own holds the words that have a group each.
	own map[string]bool
}

// FromCounts runs Baum-Welch on an untagged corpus, from the weights that wordclass.Count found in it.
func FromCounts(in model.Input, words *wordclass.Counts, o Options) (*Model, error) {
	l, err := startFromLexicon(in, words, o)
	if err != nil {
		return nil, err
	}
	return l.baumWelch(o)
}

// baumWelch streams the corpus once a round, so its memory follows the model's size.
func (l *learner) baumWelch(o Options) (*Model, error) {
	in := l.in
	for round := 1; round <= o.Rounds; round++ {
		in.Progress("re-estimating", round-1, o.Rounds)
		l.cache()
		e, err := l.expect()
		if err != nil {
			return nil, err
		}
		if round == 1 && e.stuck > 0 {
			in.Logf("note: the model allows no tag at %d places in the text; training passes over those transitions", e.stuck)
		}
		in.Logf("round %d: log-likelihood %.3f (%.6f a word)", round, e.log, e.log/float64(e.words))
		l.maximize(e)
	}
	in.Progress("re-estimating", o.Rounds, o.Rounds)
	l.round()
	emissions := wordclass.Map(l.entries, func(_ string, e entry) wordclass.Weights { return tidy(l.emissions[e]) })
	return &Model{tags: l.tags, transitions: l.transitions, emissions: emissions}, nil
}

func newLearner(in model.Input, tags *model.Tagset, d *wordclass.Dictionary[wordclass.Weights], ownWords []string) *learner {
	l := &learner{in: in, tags: tags, own: map[string]bool{}}
	own, groups := l.own, map[string]int{"": settled}
	for _, word := range ownWords {
		own[word] = true
	}
	l.entries = wordclass.Map(d, func(word string, w wordclass.Weights) entry {
		key := fmt.Sprint(word == "", slices.Sorted(slices.Values(w.Tags())))
		if own[word] {
			key += word
		}
		if _, ok := groups[key]; !ok {
			groups[key] = len(groups)
		}
		l.emissions, l.groups = append(l.emissions, slices.Clone(w)), append(l.groups, groups[key])
		return entry(len(l.emissions) - 1)
	})
	l.groupCount = len(groups)
	return l
}

// expectation holds the counts that a text has on average under a model.
type expectation struct {
	grams *ngram.Table
	// emitted is laid out as learner.emissions, with nil for an entry not met.
	emitted      [][]float64
	log          float64
	words, stuck int

	lattice lattice
	sums    sums
	beta    []float64
	entries []entry
}

func (l *learner) expect() (*expectation, error) {
	tallies, err := wordclass.Scan(l.in.Corpus, func() *expectation {
		return &expectation{grams: ngram.NewTable(l.order, l.tagCount), emitted: make([][]float64, len(l.emissions))}
	}, l.expectSentence)
	sum := tallies[0]
	for _, e := range tallies[1:] {
		sum.grams.AddTable(e.grams)
		for id, counts := range e.emitted {
			for k, n := range counts {
				sum.emittedBy(entry(id), len(counts))[k] += n
			}
		}
		sum.log, sum.words, sum.stuck = sum.log+e.log, sum.words+e.words, sum.stuck+e.stuck
	}
	return sum, err
}

func (e *expectation) emittedBy(id entry, tags int) []float64 {
	if e.emitted[id] == nil {
		e.emitted[id] = make([]float64, tags)
	}
	return e.emitted[id]
}

// expectSentence runs forward and backward, scaling both by the same factors.
func (l *learner) expectSentence(e *expectation, sentence corpus.Sentence) {
	e.entries = e.entries[:0]
	for _, token := range sentence.Tokens {
		e.entries = append(e.entries, l.entries.Find(token.Form))
	}
	paths, s := &e.lattice, &e.sums
	paths.reset(l.transitions, len(e.entries), func(i int) wordclass.Weights { return l.emissions[e.entries[i]] })
	s.forward(paths)
	e.log, e.words = e.log+s.log, e.words+len(e.entries)

	last := len(paths.columns) - 1
	e.beta = zeroed(e.beta, paths.cells())
	for cell := paths.starts[last]; cell < paths.cells(); cell++ {
		e.beta[cell] = 1
	}
	for i := last; i > 0; i-- {
		paths.arcs(i, s.alive, func(from, to int, g ngram.Gram, emission float64) {
			p := s.step(paths, i, g) * emission * e.beta[to] / s.scales[i]
			e.beta[from] += p
			if !s.stuck[i] && p > 0 {
				e.grams.Add(g, s.alpha[from]*p)
			}
		})
		if s.stuck[i] {
			e.stuck++
		}
		if i < last {
			counts := e.emittedBy(e.entries[i-1], len(paths.columns[i]))
			for cell := paths.starts[i]; cell < paths.starts[i+1]; cell++ {
				counts[paths.choice(i, cell)] += s.alpha[cell] * e.beta[cell]
			}
		}
	}
}
