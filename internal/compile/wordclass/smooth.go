package wordclass

import (
	"slices"
	"strings"

	"github.com/fstag/fstag/internal/compile/lexicon"
	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/fstfile/wordform"
)

const (
	// rareCount is the most times that a word is seen and still stands for unknown ones.
	rareCount = 20
	// wordPrior is how many sightings a word's guessed tags count for.
	wordPrior = 0.4
	// unseenCount is the count given to a word that the corpus lacks.
	unseenCount = 0.1
	// variantShare is the weight of a word's other spellings against its ending.
	variantShare = 0.6
	// unseenRatio to the likeliest tag keeps a tag that the word was not seen with.
	unseenRatio = 0.004
)

// smoother lets a word take tags that it was not seen with, as its ending, its
// other spellings and the hints suggest.
type smoother struct {
	*Counts
	seen  map[string]Weights
	hints *lexicon.Lexicon
	// capitals sums, by lower-case form, the counts of words that have capitals.
	capitals map[string]Weights
	// recased gives, by the tag of a lower-case word, its tags with capitals.
	recased map[fstfile.Tag]Weights
	// hinted gives the tags of rare words by their hints, which may be in any tagset.
	hinted map[string]Weights
}

// smooth fills Words and Folds from the counts seen. Words starts as the lexicon's.
func (c *Counts) smooth(seen map[string]Weights, hints *lexicon.Lexicon) {
	s := smoother{c, seen, hints, map[string]Weights{}, map[fstfile.Tag]Weights{}, map[string]Weights{}}
	for _, word := range sortedKeys(seen) {
		s.observe(word)
	}
	for word, listed := range c.Words {
		c.Words[word] = s.bound(word, listed)
	}
	for word := range seen {
		s.add(word)
	}
	if hints != nil {
		for word := range hints.Words {
			if s.hinted[s.hintKey(word)] != nil {
				s.add(word)
			}
		}
	}
}

func (s *smoother) observe(word string) {
	w, lower := s.seen[word], wordform.Fold(word)
	if lower != word {
		s.capitals[lower] = s.capitals[lower].plus(w, w.Sum())
	}
	if s.Seen[word] > rareCount {
		return
	}
	if key := s.hintKey(word); key != "" {
		s.hinted[key] = s.hinted[key].plus(w, 1)
	}
	if lower != word {
		for _, x := range s.seen[lower].Scaled(1) {
			s.recased[x.Tag] = s.recased[x.Tag].plus(w, x.Value)
		}
	}
}

func (s *smoother) hintKey(word string) string {
	var names []string
	for _, r := range s.hints.Readings(word) {
		names = append(names, r.Tag)
	}
	slices.Sort(names)
	return strings.Join(slices.Compact(names), "\t")
}

// add weighs a word that the lexicon may lack, and its unknown spellings.
func (s *smoother) add(word string) {
	if s.Words[word] != nil {
		return
	}
	seen := s.seen[word]
	w := seen.plus(s.prior(word), wordPrior)
	least := unseenRatio * w[0].Value
	w = slices.DeleteFunc(w, func(x Weight) bool { return x.Value < least && seen.Of(x.Tag) == 0 })
	s.Words[word] = w.Scaled(max(seen.Sum(), unseenCount))

	switch lower := wordform.Fold(word); {
	case lower == word:
		s.Folds[lower] = s.recase(w).plus(s.capitals[lower], 1).top(maxGuessed, unseenRatio).Scaled(unseenCount)
	case s.seen[lower] == nil && s.lexicon.Words[lower] == nil && s.hinted[s.hintKey(lower)] == nil && seen != nil:
		s.Folds[lower] = s.prior(lower).top(maxGuessed, unseenRatio).Scaled(unseenCount)
	}
}

// bound weighs the listed tags of a word of the lexicon.
func (s *smoother) bound(word string, listed Weights) Weights {
	w := s.prior(word).Restrict(listed).Scaled(wordPrior)
	counted := slices.ContainsFunc(s.lexicon.Words[word], func(r lexicon.Reading) bool { return r.Count > 0 })
	for i, x := range w {
		w[i].Value += s.seen[word].Of(x.Tag)
		if counted {
			w[i].Value += listed.Of(x.Tag)
		}
	}
	return w.Sort().Scaled(max(s.seen[word].Sum(), unseenCount))
}

// prior guesses the tags of word from all but its own counts.
func (s *smoother) prior(word string) Weights {
	prior := s.Guess(word).Scaled(1)
	if hinted := s.hinted[s.hintKey(word)]; hinted != nil {
		prior = agree(prior, hinted.plus(prior, 1).Scaled(1), s.Unknown)
	}
	variants := s.capitals[word]
	if lower := wordform.Fold(word); lower != word {
		variants = s.recase(s.seen[lower])
	}
	if variants == nil {
		return prior
	}
	return prior.Scaled(1-variantShare).plus(variants, variantShare)
}

// agree multiplies two opinions that both started from base.
func agree(a, b, base Weights) Weights {
	const floor = 0.01
	both := slices.Clone(b)
	for i, x := range both {
		both[i].Value *= (a.Of(x.Tag) + floor) / (base.Of(x.Tag) + floor)
	}
	return both.Sort().Scaled(1)
}

// recase turns the weights of a lower-case word into shares for it with capitals.
func (s *smoother) recase(lower Weights) Weights {
	var w Weights
	for _, x := range lower.Scaled(1) {
		w = w.plus(s.recased[x.Tag].plus(Weights{x}, 1), x.Value)
	}
	return w
}
