package wordclass

import (
	"fmt"
	"slices"

	"github.com/fstag/fstag/internal/compile/corpus"
	"github.com/fstag/fstag/internal/compile/model"
	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/fstfile/wordform"
)

// use is one occurrence of a word: the features of its left and its right neighbour.
type use [2]int32

// textWord is a word of the sample, or all the words of a shape that the lexicon says nothing of.
type textWord struct {
	// key is the word's key in Counts.Words if it is listed, or the shape's in Counts.Endings if it is pooled.
	key            string
	listed, pooled bool
	count          float64
	uses           []use
	// prior holds the shares of its tags before any context is seen, and shares their estimates.
	prior, shares Weights
	// evidence is how many uses the prior counts for.
	evidence float64
}

// sampleUses returns the words of the start of the text, and each feature's share of it.
func (c *Counts) sampleUses(in model.Input, o Options) (words []*textWord, overall []float64, err error) {
	numbers := map[string]int32{}
	words = []*textWord{{}} // The boundary has no tags.
	text := []int32{0}
	err = in.Corpus.First(SampleWords)(func(s corpus.Sentence) error {
		for _, t := range s.Tokens {
			w := c.identify(t.Form, in, o)
			name := w.key
			if w.pooled {
				name = "\x00" + name
			}
			if numbers[name] == 0 {
				numbers[name], words = int32(len(words)), append(words, c.describe(w))
			}
			words[numbers[name]].count++
			text = append(text, numbers[name])
		}
		words[0].count++
		text = append(text, 0)
		return nil
	})
	features := numberFeatures(words, len(text))
	overall = make([]float64, 2*(maxFeatures+1))
	for i, number := range text {
		if w := words[number]; number != 0 {
			u := use{2 * features[text[i-1]], 2*features[text[i+1]] + 1}
			overall[u[0]] += 1 / float64(len(text))
			overall[u[1]] += 1 / float64(len(text))
			if len(w.uses) < maxUses {
				w.uses = append(w.uses, u)
			}
		}
	}
	return words[1:], overall, err
}

// identify finds the entry that a form has in the dictionary.
func (c *Counts) identify(form string, in model.Input, o Options) textWord {
	if _, ok := c.Words[form]; ok {
		return textWord{key: form, listed: true}
	}
	if lower := wordform.Fold(form); c.Words[lower] != nil {
		return textWord{key: lower, listed: true}
	}
	// A dictionary seldom lists numbers, and its words say nothing about them.
	key := endingKey(form)
	if shape := wordform.Shape(key[0]); (shape == wordform.Digits || shape == wordform.Number) &&
		c.Endings[key[:1]] == nil && len(o.OpenTags) == 0 && in.Unknown.Of(key) == nil {
		return textWord{key: key[:1], pooled: true}
	}
	return textWord{key: form}
}

// describe gives a word its first shares. A pooled shape may have any tag.
func (c *Counts) describe(w textWord) *textWord {
	if w.evidence = readingPrior; w.pooled {
		for tag := 1; tag < c.Tags.Len(); tag++ {
			w.prior = append(w.prior, Weight{fstfile.Tag(tag), 1})
		}
	} else {
		w.prior = c.Find(w.key)
	}
	w.prior = w.prior.Scaled(1)
	for _, r := range c.lexicon.Words[w.key] {
		w.evidence += float64(r.Count)
	}
	return &w
}

// numberFeatures returns what each word stands for as a neighbour. 0 is all the rarest.
func numberFeatures(words []*textWord, total int) []int32 {
	names, counts := make([]string, len(words)), map[string]int{}
	for i, w := range words {
		switch tags := w.prior.Tags(); {
		case i == 0 || w.pooled || int(w.count) >= max(total/ownShare, ownUses):
			names[i] = fmt.Sprint(i)
		case w.listed:
			names[i] = fmt.Sprint(slices.Sorted(slices.Values(tags)))
		default:
			names[i] = fmt.Sprint(tags[:1])
		}
		counts[names[i]] += int(w.count)
	}
	numbers := map[string]int32{}
	for i, name := range Commonest(counts, maxFeatures) {
		numbers[name] = int32(i + 1)
	}
	features := make([]int32, len(words))
	for i, name := range names {
		features[i] = numbers[name]
	}
	return features
}
