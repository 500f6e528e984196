// Package wordclass holds what the count-based methods share: tag counts for
// words, a guesser for unknown ones, classes of words, and the simplest tagger
// that these make, which gives each word its most frequent tag.
package wordclass

import (
	"maps"
	"slices"

	"github.com/fstag/fstag/internal/compile/model"
	"github.com/fstag/fstag/internal/fstfile/wordform"
)

// Dictionary gives a value for any word. It finds it as the runtime does: by
// the word itself, else by its lower-case form, else by its shape and ending.
type Dictionary[V any] struct {
	Words map[string]V
	// Folds serves unknown words by their lower-case form, ahead of Words.
	Folds map[string]V
	// Endings is keyed by a shape byte, then an ending's bytes backwards.
	Endings map[string]V
	// Unknown serves words that match nothing.
	Unknown V
}

// Find returns the value of word.
func (d *Dictionary[V]) Find(word string) V {
	if v, ok := d.Words[word]; ok {
		return v
	}
	if v, ok := d.folded(wordform.Fold(word)); ok {
		return v
	}
	return d.Guess(word)
}

// Knows reports whether word is listed, as it is or in lower case.
func (d *Dictionary[V]) Knows(word string) bool {
	_, ok := d.Words[word]
	if !ok {
		_, ok = d.folded(wordform.Fold(word))
	}
	return ok
}

func (d *Dictionary[V]) folded(lower string) (V, bool) {
	v, ok := d.Folds[lower]
	if !ok {
		v, ok = d.Words[lower]
	}
	return v, ok
}

// Guess returns the value of word by its shape and ending alone.
func (d *Dictionary[V]) Guess(word string) V { return d.LongestEnding(endingKey(word)) }

// LongestEnding returns the value of the longest listed beginning of a key of Endings.
func (d *Dictionary[V]) LongestEnding(key string) V { return model.Longest(d.Endings, key, d.Unknown) }

func endingKey(word string) string {
	return model.SuffixKey(wordform.ShapeOf([]byte(word)), wordform.Fold(word))
}

// Map converts each value, in a fixed order. convert is given the word for a
// value of Words, and "" for a guess.
func Map[V, W any](d *Dictionary[V], convert func(word string, v V) W) *Dictionary[W] {
	guess := func(_ string, v V) W { return convert("", v) }
	return &Dictionary[W]{
		Words:   mapInOrder(d.Words, convert),
		Folds:   mapInOrder(d.Folds, guess),
		Endings: mapInOrder(d.Endings, guess),
		Unknown: guess("", d.Unknown),
	}
}

func mapInOrder[V, W any](m map[string]V, convert func(string, V) W) map[string]W {
	converted := make(map[string]W, len(m))
	for _, key := range sortedKeys(m) {
		converted[key] = convert(key, m[key])
	}
	return converted
}

func sortedKeys[V any](m map[string]V) []string { return slices.Sorted(maps.Keys(m)) }
