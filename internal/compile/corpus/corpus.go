// Package corpus reads tagged and untagged text for training and scoring.
package corpus

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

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
	// Treebank is what precedes a colon in its sent_id, which tells the sources of one file apart.
	Treebank string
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

// Spelling returns Written or, if the corpus gives none, each token with a space
// after it.
func (s Sentence) Spelling() []Written {
	if len(s.Written) > 0 {
		return s.Written
	}
	written := make([]Written, len(s.Tokens))
	for i, token := range s.Tokens {
		written[i] = Written{Form: token.Form, Words: 1, SpaceAfter: true}
	}
	return written
}

// Text returns the sentence as it was written.
func (s Sentence) Text() string {
	var text strings.Builder
	for _, w := range s.Spelling() {
		if text.WriteString(w.Form); w.SpaceAfter {
			text.WriteByte(' ')
		}
	}
	return strings.TrimSuffix(text.String(), " ")
}

// RawText returns sentences as running text, with a blank line between paragraphs.
func RawText(sentences []Sentence) string {
	var text strings.Builder
	for i, s := range sentences {
		switch {
		case i == 0:
		case s.Paragraph:
			text.WriteString("\n\n")
		default:
			text.WriteByte(' ')
		}
		text.WriteString(s.Text())
	}
	return text.String() + "\n"
}

// maxQuoteCopies is enough sentences to learn from which side of a quotation a mark is on.
const maxQuoteCopies = 500

// WithStraightQuotes returns a corpus that teaches the straight quotation mark too. The Penn
// Treebank, for one, has only opening and closing marks. If src is such, the sentences that
// have them come again at its end, with straight marks in their place.
func (src Source) WithStraightQuotes() Source {
	isCurly := func(t Token) bool { return t.Form == "“" || t.Form == "”" }
	return func(visit func(Sentence) error) error {
		var quoting []Sentence
		hasStraight := false
		err := src(func(s Sentence) error {
			hasStraight = hasStraight || slices.ContainsFunc(s.Tokens, func(t Token) bool { return t.Form == `"` })
			if !hasStraight && len(quoting) < maxQuoteCopies && slices.ContainsFunc(s.Tokens, isCurly) {
				quoting = append(quoting, Sentence{Tokens: slices.Clone(s.Tokens), File: s.File, Line: s.Line})
			}
			return visit(s)
		})
		if err != nil || hasStraight {
			return err
		}
		for _, s := range quoting {
			for i, t := range s.Tokens {
				if isCurly(t) {
					s.Tokens[i] = Token{Form: `"`, Tag: t.Tag, XPOS: t.XPOS, Feats: t.Feats}
				}
			}
		}
		return FromSentences(quoting)(visit)
	}
}
