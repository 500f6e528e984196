// Package workshop is the part of the playground that compiles, explains, searches and draws.
package workshop

import (
	"strings"

	"github.com/fstag/fstag/internal/inspect"
	"github.com/fstag/fstag/query"
	"github.com/fstag/fstag/tools/playground/internal/tagging"
)

// Session holds the tagger that the page has chosen.
type Session struct{ tagging.Session }

// Reasons explains one word. Lines is what fstc explain prints of it.
type Reasons struct {
	inspect.Word
	Lines  string   `json:"lines"`
	Broken []string `json:"broken,omitempty"`
}

// Explain gives the reasons for the tag of each word of a text.
func (s *Session) Explain(text string, _ []byte) (all []Reasons, _ []byte, err error) {
	e, err := inspect.Explain(s.Tagger, text, inspect.ExplainOptions{})
	if err != nil {
		return nil, nil, err
	}
	for _, sentence := range e.Sentences {
		for _, w := range sentence.Words {
			all = append(all, Reasons{w, w.String(), sentence.Broken})
		}
	}
	return all, nil, nil
}

// Search is a query, and the text to search.
type Search struct{ Query, Text string }

// Find returns the matches of a query in each sentence.
func (s *Session) Find(search Search, _ []byte) ([][]query.Match, []byte, error) {
	q, err := query.Compile(search.Query, s.Tagger)
	if err != nil {
		return nil, nil, err
	}
	sentences, err := s.Tagger.TextDetails(search.Text)
	matches := make([][]query.Match, len(sentences))
	for i, sentence := range sentences {
		matches[i] = q.Find(sentence)
	}
	return matches, nil, err
}

// Draw returns a picture in the DOT language.
func (s *Session) Draw(o inspect.DrawOptions, _ []byte) (string, []byte, error) {
	var picture strings.Builder
	err := inspect.Draw(&picture, s.Tagger, o)
	return picture.String(), nil, err
}
