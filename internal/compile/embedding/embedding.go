// Package embedding describes words by the company that they keep in untagged text.
//
// It counts the neighbours of each lower-case form, takes the square roots of their
// shares, and reduces those vectors by a truncated singular value decomposition. This is
// Hellinger PCA (Lebret and Collobert, 2014). The text is streamed, and memory is bounded
// however long it is.
package embedding

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/fstag/fstag/internal/compile/corpus"
	"github.com/fstag/fstag/internal/compile/wordcount"
	"github.com/fstag/fstag/internal/fstfile/wordform"
)

const (
	// Dimensions is the length of a vector.
	Dimensions = 64
	// leastCount is how often a word must occur for its neighbours to say anything.
	leastCount = 3
)

// Word is what a text says of one lower-case form, in all its spellings.
type Word struct {
	Form  string
	Count int
	// Inner counts the uses that follow a word in lower case. Of those, Capitalized start
	// with a capital letter and Upper are all in capitals.
	Inner, Capitalized, Upper int
	// Vector has unit length. Words that occur in like places have like vectors.
	Vector []float32
}

// Learn reads a text whose vocabulary has been counted, and returns up to n of its words, the
// commonest first. All but the commonest neighbours are counted by their class, which classOf gives as a
// small number from 0, so that a rare one is still informative.
func Learn(text corpus.Source, v wordcount.Counts, n int, classOf func(form string) int) ([]Word, error) {
	words := commonWords(v)
	if words = words[:min(len(words), n)]; len(words) == 0 {
		return nil, nil
	}
	rows, columns, err := countNeighbours(text, v, words, classOf)
	if err != nil {
		return nil, err
	}
	for i, vector := range reduce(rows, columns) {
		words[i].Vector = vector
	}
	return words, nil
}

// commonWords joins the spellings of each word, and returns those that occur often enough.
func commonWords(v wordcount.Counts) []Word {
	byFold := map[string]Word{}
	for form, usage := range v {
		fold := wordform.Fold(form)
		w := byFold[fold]
		w.Form, w.Count, w.Inner = fold, w.Count+usage.All, w.Inner+usage.Inner
		if form != fold && wordform.ShapeOf([]byte(form)) == wordform.Upper {
			w.Upper += usage.Inner
		} else if form != fold {
			w.Capitalized += usage.Inner
		}
		byFold[fold] = w
	}
	maps.DeleteFunc(byFold, func(_ string, w Word) bool { return w.Count < leastCount })
	return slices.SortedFunc(maps.Values(byFold), func(a, b Word) int {
		return cmp.Or(cmp.Compare(b.Count, a.Count), strings.Compare(a.Form, b.Form))
	})
}
