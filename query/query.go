// Package query finds words and phrases in tagged text by their grammar, in the query
// language of fstc grep, which docs/guides/search.md describes.
package query

import (
	"github.com/fstag/fstag/internal/grep"
	"github.com/fstag/fstag/internal/rules"
	"github.com/fstag/fstag/runtime"
)

// Query is a compiled query. It is safe for concurrent use.
type Query struct{ compiled *grep.Query }

// Match is the words of a sentence from index Start up to End. Target is the index of the word
// that @ marks, or -1 if there is none.
type Match = grep.Match

// Compile compiles a query for the sentences that a tagger tags. A mistake in it, or a tag that
// the tagger lacks, is a *rules.Diagnostic.
func Compile(text string, tagger *runtime.Tagger) (*Query, error) {
	compiled, err := grep.Compile(rules.Source{Name: "query", Text: text}, tagger, false)
	if err == nil {
		err = compiled.CheckModel()
	}
	if err != nil {
		return nil, err
	}
	return &Query{compiled}, nil
}

// Find returns the matches in a sentence from Tagger.TextDetails: the leftmost, at its longest,
// and so on from its end.
func (q *Query) Find(sentence []runtime.WordDetail) []Match { return q.compiled.Find(sentence) }
