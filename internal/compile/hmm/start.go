package hmm

import (
	"fmt"
	"maps"

	"github.com/fstag/fstag/internal/compile/model"
	"github.com/fstag/fstag/internal/compile/ngram"
	"github.com/fstag/fstag/internal/compile/wordclass"
	"github.com/fstag/fstag/internal/fstfile"
)

// startFromLexicon makes Baum-Welch's first model from the counts that the text has if
// each word takes its tags in the proportions of its weights, whatever its context.
func startFromLexicon(in model.Input, words *wordclass.Counts, o Options) (*learner, error) {
	l := newLearner(in, words.Tags, words.Dictionary, wordclass.Commonest(words.Seen, o.OwnWords))
	if !o.Published {
		l.settle(words)
	}
	l.transitions = newTransitions(o.Order, words.Tags.Len())
	l.weights[1] = 1
	for tag := range l.tagCount {
		l.grams[1].Add(ngram.Of(fstfile.Tag(tag)), 1)
	}
	e, err := l.forbid()
	if err != nil {
		return nil, err
	}
	l.estimate(e.grams)
	switch {
	case len(o.Weights) > 0:
		l.setWeights(o.Weights)
	case o.Order == maxOrder:
		l.setWeights([]float64{0.5, 0.45, 0.05})
	default:
		l.setWeights([]float64{0.99, 0.01})
	}
	for id, w := range l.emissions {
		count := 0.1 // for an entry that the text lacks
		for _, n := range e.emitted[id] {
			count += n
		}
		l.emissions[id] = w.Scaled(count)
	}
	l.normalizeEmissions()
	return l, nil
}

// startFromModel copies a model for Baum-Welch to improve.
func startFromModel(in model.Input, o Options) (*learner, error) {
	m := o.Start
	if err := CheckWeights(o.Weights, m.order); err != nil {
		return nil, fmt.Errorf("`HMM.Weights`: %w", err)
	}
	if in.Lexicon != nil {
		bound, err := m.bind(in.Lexicon)
		if err != nil {
			return nil, err
		}
		m = bound
	}
	seen, err := wordclass.Survey(in, m.emissions)
	if err != nil {
		return nil, err
	}
	l := newLearner(in, m.tags, m.emissions, wordclass.Commonest(seen, o.OwnWords))
	t := *m.transitions
	l.transitions = &t
	for n := range l.forbidden {
		l.forbidden[n] = maps.Clone(l.forbidden[n])
	}
	l.setWeights(o.Weights)
	l.normalizeEmissions()
	if in.Forbidden != nil {
		_, err = l.forbid()
	}
	return l, err
}

// forbid asks the rules about every pair of tags, and about the triples that
// the text can have: a large tagset has too many to ask about all. It returns
// the text's counts, with none for what is forbidden.
func (l *learner) forbid() (*expectation, error) {
	if l.in.Forbidden == nil {
		l.cache()
		return l.expect()
	}
	names := l.tags.Names()
	for a := range names {
		for b := range names {
			if a+b > 0 && l.in.Forbidden(names[a], names[b]) {
				l.forbidden[2][ngram.Of(fstfile.Tag(a), fstfile.Tag(b))] = true
			}
		}
	}
	l.cache()
	e, err := l.expect()
	if err != nil || l.order < maxOrder {
		return e, err
	}
	for g := range e.grams.All() {
		if g[1] != fstfile.Boundary && l.in.Forbidden(wordclass.TagNames(l.tags, g[:])...) {
			l.forbidden[maxOrder][g] = true
		}
	}
	l.cache()
	return l.expect()
}

// settledUses of a word are enough for its contexts to have settled its shares. Baum-Welch would
// only spoil them, since it gains most by giving a frequent word a rare tag of its own.
const settledUses = 50

// settle keeps the emissions of frequent words as they start, unless a word has a group of its own.
func (l *learner) settle(words *wordclass.Counts) {
	for word, w := range words.Words {
		if id := l.entries.Words[word]; w.Sum() >= settledUses && !l.own[word] {
			l.groups[id] = settled
		}
	}
}
