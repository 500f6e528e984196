// Package wordcount counts the forms of an untagged text of any length, in bounded memory.
package wordcount

import (
	"maps"

	"github.com/fstag/fstag/internal/compile/corpus"
	"github.com/fstag/fstag/internal/fstfile/wordform"
)

const (
	// maxCounted bounds the forms that are counted at one time, at about 200 MB.
	maxCounted = 1 << 21
	// longestForm, in bytes, keeps runs of text that are no words out of the count.
	longestForm = 64
)

// Usage counts the uses of one form.
type Usage struct {
	// All counts every use. Inner counts those that follow a word in lower case, where
	// a capital letter says something about the word and not about its place.
	All, Inner int
}

// Counts holds the usage of each form of a text.
type Counts map[string]Usage

// Count reads a text once. If it has too many distinct forms to hold, the rarest are
// dropped along the way, so their counts may be too low.
func Count(text corpus.Source) (Counts, error) { return count(text, maxCounted) }

func count(text corpus.Source, limit int) (Counts, error) {
	type entry struct {
		Usage
		lower bool
	}
	entries := map[string]*entry{}
	err := text(func(s corpus.Sentence) error {
		afterLower := false
		for _, token := range s.Tokens {
			if len(token.Form) > longestForm {
				afterLower = false
				continue
			}
			e := entries[token.Form]
			if e == nil {
				e = &entry{lower: wordform.ShapeOf([]byte(token.Form)) == wordform.Lower}
				entries[token.Form] = e
			}
			if e.All++; afterLower {
				e.Inner++
			}
			afterLower = e.lower
		}
		if len(entries) > limit {
			for rare := 1; len(entries) > limit/2; rare *= 2 {
				maps.DeleteFunc(entries, func(_ string, e *entry) bool { return e.All <= rare })
			}
		}
		return nil
	})
	v := make(Counts, len(entries))
	for form, e := range entries {
		v[form] = e.Usage
	}
	return v, err
}
