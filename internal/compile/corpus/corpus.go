// Package corpus reads tagged and untagged text for training and scoring.
package corpus

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"github.com/fstag/fstag/internal/format/textio"
)

// Token is one word of a corpus.
type Token struct {
	// Form is normalized as the runtime normalizes words before look-up.
	Form string
	// Tag and Lemma are empty where the corpus gives none.
	Tag, Lemma string
	// XPOS and Feats hold those columns of CoNLL-U, whichever gives Tag. They are empty for _.
	XPOS, Feats string
	// Nonstandard marks a typo or an abbreviation, whose lemma is that of the word that was meant.
	Nonstandard bool
	// Doubt is the probability of Second, the UPOS that a tagger would have chosen next, or is 0.
	Doubt  float32
	Second string
	// spelling is the form as it was written, if that is not Form.
	spelling string
}

// Spelling returns the word as the corpus has it. A tagger under test must be given this,
// since one of format version 1 may know an escape such as -LRB- and not its plain spelling.
func (t Token) Spelling() string { return cmp.Or(t.spelling, t.Form) }

// Sentence is a run of one or more tokens.
type Sentence struct {
	Tokens []Token
	// File and Line locate its start.
	File string
	Line int
	// Written spells the sentence as its text did. Only CoNLL-U and raw text
	// give it.
	Written []Written
	// Paragraph and Document are set if the sentence is marked as starting one.
	Paragraph, Document bool
}

// Written is a stretch of text that stands for one word, or for several.
type Written struct {
	// Form is not normalized.
	Form string
	// Words counts the tokens that it stands for.
	Words      int
	SpaceAfter bool
}

// Source streams a corpus from its start each time that it is called. It stops
// at the first error, its own or visit's. Sentences are the visitor's to keep.
type Source func(visit func(Sentence) error) error

// FromSentences returns a source of sentences held in memory.
func FromSentences(sentences []Sentence) Source {
	return func(visit func(Sentence) error) error {
		for _, s := range sentences {
			if err := visit(s); err != nil {
				return err
			}
		}
		return nil
	}
}

// All reads the whole corpus into memory.
func (src Source) All() ([]Sentence, error) {
	var all []Sentence
	err := src(func(s Sentence) error {
		all = append(all, s)
		return nil
	})
	return all, err
}

// Forms returns the sentence's words.
func (s Sentence) Forms() []string {
	forms := make([]string, len(s.Tokens))
	for i, t := range s.Tokens {
		forms[i] = t.Form
	}
	return forms
}

// Errorf returns an error at the line where the sentence starts.
func (s Sentence) Errorf(format string, args ...any) error {
	return &textio.LineError{Name: s.File, Line: s.Line, Err: fmt.Errorf(format, args...)}
}

// Until returns a source that stops with the context's error once the context is done.
func (src Source) Until(ctx context.Context) Source {
	return func(visit func(Sentence) error) error {
		return src(func(s Sentence) error {
			if err := ctx.Err(); err != nil {
				return err
			}
			return visit(s)
		})
	}
}

// ErrEnough lets a visitor end a source from First early, with no error.
var ErrEnough = errors.New("the sample is complete")

// First returns a source of the first sentences, up to the one that completes so many words. A nil
// source has none.
func (src Source) First(words int) Source {
	return func(visit func(Sentence) error) error {
		if src == nil {
			return nil
		}
		left := words
		err := src(func(s Sentence) error {
			if left -= len(s.Tokens); left <= 0 {
				return cmp.Or(visit(s), ErrEnough)
			}
			return visit(s)
		})
		if errors.Is(err, ErrEnough) {
			return nil
		}
		return err
	}
}
