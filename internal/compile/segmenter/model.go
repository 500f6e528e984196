// Package segmenter learns the tables that find words where spaces do not show them, and
// compiles them into a tokenizer. docs/reference/segmentation.md describes the method.
package segmenter

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/fstag/fstag/internal/compile/corpus"
	"github.com/fstag/fstag/internal/compile/jsonfile"
	"github.com/fstag/fstag/internal/compile/lexicon"
	"github.com/fstag/fstag/internal/fstfile/tokenfile"
)

// Model is what a treebank has taught. Each part is nil unless the treebank needs it.
type Model struct {
	// Scripts names those that Segmenter splits.
	Scripts   []string `json:"scripts,omitempty"`
	Segmenter *Scores  `json:"segmenter,omitempty"`
	Joiner    *Scores  `json:"joiner,omitempty"`
	Clitics   *Clitics `json:"clitics,omitempty"`
	// Known and Common are the word lists of the tokenizer's heuristics, which fstfile describes.
	Known  []string `json:"known,omitempty"`
	Common []string `json:"common,omitempty"`
}

// Clues are what informs training beside the treebank. Any may be nil.
type Clues struct {
	Lexicon, Hints *lexicon.Lexicon
	// Text is untagged text, split by the tokenizer's patterns alone.
	Text corpus.Source
}

// Train learns the parts that some sentences need. The tokenizer has its patterns and lists,
// and no learned part.
func Train(sentences []corpus.Sentence, needs Needs, part tokenfile.Tokenizer, clues Clues) (m *Model, err error) {
	m = &Model{Scripts: needs.Scripts}
	tags := commonTags(sentences)
	if len(needs.Scripts) > 0 {
		if m.Segmenter, err = trainScores(newLetterReader(part, needs.Scripts), sentences, tags, clues); err != nil {
			return nil, err
		}
	}
	if needs.Joiner {
		if m.Joiner, err = trainScores(newTokenReader(part), sentences, tags, clues); err != nil {
			return nil, err
		}
	}
	if needs.Clitics {
		m.Clitics, err = trainClitics(sentences, tags, clues)
	}
	return m, err
}

// Check reports a model that could not be compiled.
func (m *Model) Check() error {
	if err := checkScripts(m.Scripts); err != nil {
		return jsonfile.Within("scripts", err)
	}
	if (m.Segmenter == nil) != (len(m.Scripts) == 0) {
		return errors.New("scripts and segmenter need each other")
	}
	if err := m.Segmenter.check(kindsFor(m.Scripts)); err != nil {
		return jsonfile.Within("segmenter", err)
	}
	if err := m.Joiner.check(kindsFor(nil)); err != nil {
		return jsonfile.Within("joiner", err)
	}
	return jsonfile.Within("clitics", m.Clitics.check())
}

// Compile adds a model's parts to a tokenizer that has its patterns. The model may be nil. The
// forms of the lexicon, which may be nil too, are to be found as words.
func (m *Model) Compile(t *tokenfile.Tokenizer, lex *lexicon.Lexicon) (err error) {
	parts := *cmp.Or(m, new(Model))
	if parts.Segmenter == nil {
		parts.Scripts = scriptsOfLexicon(lex)
		parts.Segmenter = dictionaryScores(parts.Scripts)
	}
	patterns := *t
	if parts.Segmenter != nil {
		t.Segmenter = &tokenfile.Segmenter{Ranges: rangesOf(parts.Scripts)}
		if t.Segmenter.Scores, err = parts.Segmenter.compile(newLetterReader(patterns, parts.Scripts), lex); err != nil {
			return fmt.Errorf("segmenter: %w", err)
		}
	}
	if parts.Joiner != nil {
		t.Joiner = new(tokenfile.WordScores)
		if *t.Joiner, err = parts.Joiner.compile(newTokenReader(patterns), lex); err != nil {
			return fmt.Errorf("joiner: %w", err)
		}
	}
	if parts.Clitics != nil {
		if t.Clitics, err = parts.Clitics.compile(lex); err != nil {
			return fmt.Errorf("clitics: %w", err)
		}
	}
	return nil
}
