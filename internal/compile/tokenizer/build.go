package tokenizer

import (
	"fmt"
	"maps"
	"slices"

	"github.com/fstag/fstag/internal/build/letters"
	"github.com/fstag/fstag/internal/compile/lexicon"
	"github.com/fstag/fstag/internal/compile/segmenter"
	"github.com/fstag/fstag/internal/fstfile/sections"
	"github.com/fstag/fstag/internal/fstfile/tokenfile"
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
	// A joiner weighs the lexicon's phrases against each other.
	if lex != nil && t.Joiner == nil {
		err = packPhrases(&t, slices.AppendSeq(d.phrases, maps.Keys(lex.Words)))
	}
	return t, size, err
}

// packPhrases lists those of some normalized forms that hold spaces.
func packPhrases(t *tokenfile.Tokenizer, forms []string) (err error) {
	phrases := map[string]int{}
	for _, form := range forms {
		for _, spelling := range tokenizer.PhraseSpellings(form) {
			phrases[spelling] = 1
		}
	}
	if len(phrases) > 0 {
		t.Phrases, _, err = letters.FromMap(phrases)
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
