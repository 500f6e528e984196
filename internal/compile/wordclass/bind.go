package wordclass

import (
	"fmt"
	"maps"

	"github.com/fstag/fstag/internal/compile/lexicon"
	"github.com/fstag/fstag/internal/compile/model"
	"github.com/fstag/fstag/internal/fstfile"
)

// Bind returns a dictionary in which restrict has given each word of lex a new
// value, from its old one and its listed tags. Unknown words that have a listed
// word as their lower-case form get the same value.
func (d *Dictionary[V]) Bind(lex *lexicon.Lexicon, tags *model.Tagset, restrict func(old V, listed Weights) V) (*Dictionary[V], error) {
	bound := *d
	bound.Words = make(map[string]V, len(d.Words)+len(lex.Words))
	maps.Copy(bound.Words, d.Words)
	bound.Folds = maps.Clone(d.Folds)
	for _, word := range sortedKeys(lex.Words) {
		listed, _ := listedWeights(lex.Words[word], tags)
		if len(listed) == 0 {
			return nil, fmt.Errorf("%s: the model has none of the tags of %q", lex.Name, word)
		}
		bound.Words[word] = restrict(d.Find(word), listed)
		delete(bound.Folds, word)
	}
	return &bound, nil
}

// listedWeights returns the tags of readings that the tagset has, and whether
// any has a count. The most frequent comes first, or else the first listed.
func listedWeights(readings []lexicon.Reading, tags *model.Tagset) (w Weights, counted bool) {
	for _, r := range readings {
		if tag, ok := tags.Find(r.Tag); ok && tag != fstfile.Boundary {
			w = w.Add(tag, float64(r.Count))
			counted = counted || r.Count > 0
		}
	}
	const uncounted = 0.5
	for i := range w {
		w[i].Value = max(w[i].Value, uncounted)
	}
	if !counted {
		return w.Scaled(1), false
	}
	return w.Sort(), true
}
