package tokenizer

import (
	"errors"
	"fmt"
	"strings"

	"github.com/fstag/fstag/internal/build/letters"
	"github.com/fstag/fstag/internal/compile/lexicon"
	"github.com/fstag/fstag/internal/compile/segmenter"
	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/fstfile/sections"
	"github.com/fstag/fstag/internal/fstfile/tokenfile"
	"github.com/fstag/fstag/internal/fstfile/wordform"
	"github.com/fstag/fstag/internal/run/tokenizer"
)

// Build is Compile, with the tables that a treebank has taught and the words of a lexicon,
// which raw text must then yield. Either may be nil.
func Build(lines []string, learned *segmenter.Model, lex *lexicon.Lexicon) (t tokenfile.Tokenizer, size sections.Size, err error) {
	d, err := parse(Part, lines)
	if err != nil {
		return t, size, err
	}
	if t, size, err = d.compile(Part, lines); err != nil {
		return t, size, err
	}
	if err := learned.Compile(&t, lex, d.without); err != nil {
		return t, size, err
	}
	if learned != nil {
		if err := errors.Join(packSet(&t.Known, learned.Known), packSet(&t.Common, learned.Common)); err != nil {
			return t, size, err
		}
	}
	if lex == nil {
		return t, size, nil
	}
	forms := d.phrases
	for form := range lex.Words {
		// A joiner weighs the lexicon's phrases against each other. The stop after a word that is
		// also listed without it, as "art" may be, most often ends a sentence.
		stem, isDotted := strings.CutSuffix(form, ".")
		if (t.Joiner == nil || !strings.Contains(form, " ")) && (!isDotted || lex.Words[stem] == nil && lex.Words[wordform.Fold(stem)] == nil) {
			forms = append(forms, form)
		}
	}
	err = packPhrases(&t, forms)
	return t, size, err
}

// packPhrases lists those of some normalized forms that have several tokens.
func packPhrases(t *tokenfile.Tokenizer, forms []string) error {
	var phrases []string
	patterns := tokenizer.New(t)
	for _, form := range forms {
		phrases = append(phrases, patterns.PhraseSpellings(form)...)
	}
	return packSet(&t.Phrases, phrases)
}

// packSet builds the automaton of some words, unless there are none.
func packSet(to *fstfile.Letters, words []string) (err error) {
	set := map[string]int{}
	for _, word := range words {
		set[word] = 1
	}
	if len(set) > 0 {
		*to, _, err = letters.FromMap(set)
	}
	return err
}

func (d *description) addWithout(names []string) error {
	parts := map[string]*bool{"segmenter": &d.without.Segmenter, "joiner": &d.without.Joiner, "clitics": &d.without.Clitics}
	for _, name := range names {
		if parts[name] == nil {
			return fmt.Errorf("unknown part %.60q; use some of segmenter, joiner and clitics", name)
		}
		*parts[name] = true
	}
	return nil
}
