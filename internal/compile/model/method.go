// Package model is the contract between the training methods and the compiler.
package model

import (
	"context"
	"maps"
	"slices"

	"github.com/fstag/fstag/internal/compile/corpus"
	"github.com/fstag/fstag/internal/compile/lexicon"
	"github.com/fstag/fstag/internal/compile/wordcount"
	"github.com/fstag/fstag/internal/fstfile"
)

// Method is a trained model of any kind. Its JSON form is the value of the
// model file's field that bears the method's name, and it names tags by their
// text. Each method's package has a function Train(Input, Options) that makes
// one, and a function Decode(data []byte, tags *Tagset) that reads and checks one.
type Method interface {
	MarshalJSON() ([]byte, error)
	// Tagset returns the model's tags.
	Tagset() *Tagset
	// Tag decodes one sentence of normalized forms by the method's own
	// algorithm, with no automaton. It is safe for concurrent use.
	Tag(words []string) []fstfile.Tag
	// Bind returns a model in which each word of lex can take only the tags
	// listed there. The caller has checked that the model has those tags.
	Bind(lex *lexicon.Lexicon) (Method, error)
	// Plan describes the automata. It may refuse early, saying what to lower,
	// if a stage would have more than budget transitions.
	Plan(budget int) (*Plan, error)
}

// Input is what every method trains from.
type Input struct {
	// Context is never nil. Once it is done, reading a corpus fails with its error. A
	// method that works for long without reading one should ask it too.
	Context context.Context
	// Corpus may be read many times. Its tags are ignored if Unsupervised is set.
	Corpus       corpus.Source
	Unsupervised bool
	// Labelled is text that another tagger labelled, or nil. Corpus has authority over it. It may
	// be many times larger, and may be read many times.
	Labelled corpus.Source
	// Text is further, untagged text in the same language, or nil. It may be far larger
	// than memory, and may be read many times.
	Text corpus.Source
	// TextCounts counts the forms of Text.
	TextCounts wordcount.Counts
	// Lexicon binds, and Hints only inform. Either may be nil.
	Lexicon, Hints *lexicon.Lexicon
	// Unknown, if not nil, gives the tags of unlisted words. wordclass.Count obeys it.
	Unknown *UnknownTags
	// Complete is set if no text can have a word that Lexicon lacks.
	Complete bool
	// Forbidden, if not nil, reports whether the rules reject every sentence
	// that holds this run of tags, whatever its words. "" is the boundary.
	Forbidden func(tags ...string) bool
	// Private, if not nil, picks the forms of Text that a model must not list. Those that it picks in
	// Corpus are stand-ins, which no later text will have.
	Private func(form string) bool
	// Progress is told how far a task is. It is never nil.
	Progress func(task string, done, total int)
	// Logf reports a line of results, such as a round's convergence. It is never nil.
	Logf func(format string, args ...any)
}

// UnknownTags holds the tags that the user gives to words which no lexicon lists, in any case.
type UnknownTags struct {
	// Endings is keyed as Guesser.Suffixes is, and the longest key decides. Where its value is
	// nil, the method guesses as it otherwise would.
	Endings map[string][]string
	// Words holds the whole words that their endings would misjudge.
	Words map[string][]string
}

// Of returns the tags for a key of Guesser.Suffixes, or nil. A nil UnknownTags has none.
func (u *UnknownTags) Of(key string) []string {
	if u == nil {
		return nil
	}
	return Longest(u.Endings, key, nil)
}

// Tags lists all the tags, with repeats. A nil UnknownTags has none.
func (u *UnknownTags) Tags() []string {
	if u == nil {
		return nil
	}
	return slices.Concat(slices.AppendSeq(slices.Collect(maps.Values(u.Endings)), maps.Values(u.Words))...)
}
