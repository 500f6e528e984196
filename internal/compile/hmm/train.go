package hmm

import (
	"fmt"
	"math"
	"slices"

	"github.com/fstag/fstag/internal/compile/corpus"
	"github.com/fstag/fstag/internal/compile/model"
	"github.com/fstag/fstag/internal/compile/ngram"
	"github.com/fstag/fstag/internal/compile/wordclass"
)

// Options are the settings of Train, which must be in range.
type Options struct {
	wordclass.Options
	// Order is 2 for bigrams and 3 for trigrams.
	Order int
	// Weights interpolates the estimates, that of the longest context first. If
	// it is empty, supervised training finds them by deleted interpolation.
	Weights []float64
	// Rounds is how often Baum-Welch re-estimates.
	Rounds int
	// OwnWords is how many frequent words Baum-Welch re-estimates one by one.
	// It ties the others to those with the same tags.
	OwnWords int
	// Start, if not nil, is the model that Baum-Welch improves. It sets the order.
	Start *Model
}

// DefaultOptions returns the default settings.
func DefaultOptions() Options { return Options{Order: maxOrder, Rounds: 8} }

// sumSlack allows for probabilities that are written with few digits.
const sumSlack = 0.011

// CheckWeights reports weights that cannot be those of a model of the given order. There may be none.
func CheckWeights(weights []float64, order int) error {
	sum := 0.0
	for _, weight := range weights {
		sum += weight
	}
	if len(weights) > 0 && (len(weights) != order || slices.Min(weights) < 0 || !(math.Abs(sum-1) <= sumSlack)) {
		return fmt.Errorf("%v must be %d numbers, none negative, that sum to 1", weights, order)
	}
	return nil
}

// Train counts a tagged corpus, or runs Baum-Welch on an untagged one.
func Train(in model.Input, o Options) (*Model, error) {
	if o.Start != nil {
		l, err := startFromModel(in, o)
		if err != nil {
			return nil, err
		}
		return l.baumWelch(o)
	}
	in.Progress("counting", 0, 2)
	words, err := wordclass.Count(in, o.Options)
	if err != nil {
		return nil, err
	}
	if in.Unsupervised {
		return FromCounts(in, words, o)
	}
	in.Progress("counting", 1, 2)
	t := newTransitions(o.Order, words.Tags.Len())
	counts, err := countGrams(in.Corpus, words.Tags, o.Order)
	if err != nil {
		return nil, err
	}
	in.Progress("counting", 2, 2)
	if t.estimate(counts); len(o.Weights) > 0 {
		t.setWeights(o.Weights)
	} else {
		t.interpolate(counts)
	}
	t.round()
	totals := t.tagCounts(counts)
	emissions := wordclass.Map(words.Dictionary, func(_ string, w wordclass.Weights) wordclass.Weights {
		w = slices.Clone(w)
		for i, x := range w {
			w[i].Value /= totals.At(ngram.Of(x.Tag))
		}
		return tidy(w)
	})
	return &Model{tags: words.Tags, transitions: t, emissions: emissions}, nil
}

func countGrams(src corpus.Source, tags *model.Tagset, order int) (*ngram.Table, error) {
	counts := ngram.NewTable(order, tags.Len())
	return counts, src(func(s corpus.Sentence) error {
		var g ngram.Gram
		for _, token := range s.Tokens {
			tag, _ := tags.Find(token.Tag)
			g = ngram.Gram{g[1], g[2], tag}
			counts.Add(g.Last(order), 1)
		}
		counts.Add(ngram.Gram{g[1], g[2]}.Last(order), 1)
		return nil
	})
}
