// Package workshop is the part of the playground that compiles, explains and draws.
package workshop

import (
	"strings"

	"github.com/fstag/fstag/internal/inspect"
	"github.com/fstag/fstag/tools/playground/internal/tagging"
)

// Session holds the tagger that the page has chosen.
type Session struct{ tagging.Session }

// Explain gives the reasons for the tags of a text.
func (s *Session) Explain(text string, _ []byte) (*inspect.Explanation, []byte, error) {
	tagger, err := s.Tagger()
	if err != nil {
		return nil, nil, err
	}
	e, err := inspect.Explain(tagger, text, inspect.ExplainOptions{})
	return e, nil, err
}

// Draw returns a picture in the DOT language.
func (s *Session) Draw(o inspect.DrawOptions, _ []byte) (string, []byte, error) {
	tagger, err := s.Tagger()
	if err != nil {
		return "", nil, err
	}
	var picture strings.Builder
	err = inspect.Draw(&picture, tagger, o)
	return picture.String(), nil, err
}
