package compile

import (
	"bytes"
	"maps"

	"github.com/fstag/fstag/compile/internal/corpus"
	"github.com/fstag/fstag/compile/internal/privacy"
	"github.com/fstag/fstag/compile/internal/wordclass"
	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/run/engine"
)

const (
	// vocabularyWords take about a megabyte of a file, and leave room in a worker's table.
	vocabularyWords = 80_000
	// maxCounted bounds the distinct words that are counted at once, to some 100 MB.
	maxCounted = 2_000_000
)

// learnVocabulary returns the commonest words of a text, for a file's vocabulary. It
// returns nil if there is no text.
func learnVocabulary(text corpus.Source) ([]string, error) {
	if text == nil {
		return nil, nil
	}
	counts, floor := map[string]int{}, 1
	dropRare := func() { maps.DeleteFunc(counts, func(_ string, n int) bool { return n <= floor }) }
	err := text(func(s corpus.Sentence) error {
		for _, token := range s.Tokens {
			if len(token.Form) <= fstfile.MaxVocabularyWord {
				counts[token.Form]++
			}
		}
		for ; len(counts) > maxCounted; floor++ {
			dropRare()
		}
		return nil
	})
	floor = 1
	dropRare()
	maps.DeleteFunc(counts, func(word string, _ int) bool { return privacy.Private(word) })
	return wordclass.Commonest(counts, vocabularyWords), err
}

// addVocabulary gives a file the commonest words of the options' text, or else the given ones.
func (o Options) addVocabulary(f *fstfile.File, words []string) error {
	if len(o.Text) > 0 {
		var err error
		if words, err = learnVocabulary(o.openTextWith(o.Text, &f.Tokenizer)); err != nil {
			return err
		}
	}
	if len(words) > 0 && f.Readings == nil {
		f.Vocabulary = engine.New(f).NewVocabulary(words)
	}
	return nil
}

// vocabularyHolds reports whether a file's vocabulary says of each word what its other parts do.
func vocabularyHolds(t *engine.Tagger) bool {
	v := t.File().Vocabulary
	if v == nil {
		return true
	}
	var words []string
	for rest := v.Words; rest[0] > 0; rest = rest[1+rest[0]:] {
		words = append(words, string(rest[1:][:rest[0]]))
	}
	want := t.NewVocabulary(words)
	return want != nil && bytes.Equal(want.Words, v.Words) && bytes.Equal(want.Guesses, v.Guesses) && (want.Hints != v.Hints || bytes.Equal(want.Rows, v.Rows))
}
