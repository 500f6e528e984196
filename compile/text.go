package compile

import (
	"bytes"
	"strings"

	"github.com/fstag/fstag/internal/compile/corpus"
	"github.com/fstag/fstag/internal/compile/privacy"
	"github.com/fstag/fstag/internal/compile/wordclass"
	"github.com/fstag/fstag/internal/compile/wordcount"
	"github.com/fstag/fstag/internal/fstfile/sections"
	"github.com/fstag/fstag/internal/fstfile/tokenfile"
	"github.com/fstag/fstag/internal/run/engine"
)

// openText returns untagged text, split by a tokenizer.
func (e Env) openText(paths []string, splitter *tokenfile.Tokenizer) corpus.Source {
	reading := e.text()
	// The option that chooses a format applies to the corpora only.
	reading.Notify = func(message string) {
		e.notef("%s", strings.TrimSuffix(message, " (choose another format with `Format`)"))
	}
	return corpus.Files(paths, corpus.Options{Untagged: true, Text: reading, Tokenizer: splitter})
}

// vocabularyWords take about a megabyte of a file, and leave room in a worker's table.
const vocabularyWords = 80_000

// commonestWords picks the words of a file's vocabulary. None is rare enough to be a secret.
func commonestWords(text wordcount.Counts) []string {
	counts := map[string]int{}
	for word, usage := range text {
		if usage.All >= privacy.Common && len(word) <= sections.MaxVocabularyWord && !privacy.Private(word) {
			counts[word] = usage.All
		}
	}
	return wordclass.Commonest(counts, vocabularyWords)
}

// addVocabulary gives a file the commonest words of the options' text, or else the given ones.
func (o Options) addVocabulary(f *sections.File, words []string) error {
	if len(o.Text) > 0 {
		counts, err := wordcount.Count(o.openText(o.Text, &f.Tokenizer))
		if err != nil {
			return err
		}
		words = commonestWords(counts)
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
	want := t.NewVocabulary(v.List())
	return want != nil && bytes.Equal(want.Words, v.Words) && bytes.Equal(want.Guesses, v.Guesses) && (want.Hints != v.Hints || bytes.Equal(want.Rows, v.Rows))
}
