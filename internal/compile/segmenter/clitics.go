package segmenter

import (
	"fmt"
	"maps"
	"slices"

	"github.com/fstag/fstag/internal/build/letters"
	"github.com/fstag/fstag/internal/compile/jsonfile"
	"github.com/fstag/fstag/internal/compile/lexicon"
	"github.com/fstag/fstag/internal/fstfile/tokenfile"
	"github.com/fstag/fstag/internal/fstfile/wordform"
	"github.com/fstag/fstag/internal/run/tokenizer/segment"
)

// Clitics is the uncompiled form of tokenfile.Clitics.
type Clitics struct {
	Prefixes []tokenfile.Affix `json:"prefixes"`
	Suffixes []tokenfile.Affix `json:"suffixes"`
	// Tags names the classes of stems, from 1.
	Tags tagClasses `json:"tags"`
	// Stems has the fields of tokenfile.Stem in their order, up to Listed, which is 0 or 1.
	Stems   map[string][4]uint8 `json:"stems"`
	Weights map[string]int16    `json:"weights"`
	// WeighsLists is set if training has learned what a place in a word list is worth.
	WeighsLists bool `json:"weighs_lists,omitempty"`
}

func stemOf(fields [4]uint8) tokenfile.Stem {
	return tokenfile.Stem{Class: fields[0], Corpus: fields[1], Text: fields[2], Listed: fields[3] != 0}
}

func fieldsOf(s tokenfile.Stem) [4]uint8 {
	if s.Listed {
		return [4]uint8{s.Class, s.Corpus, s.Text, 1}
	}
	return [4]uint8{s.Class, s.Corpus, s.Text, 0}
}

func stemKey(form string) string { return string(segment.StemKey([]byte(wordform.Fold(form)))) }

func (c *Clitics) check() error {
	if c == nil {
		return nil
	}
	if err := tokenfile.CheckAffixes(c.Prefixes); err != nil {
		return jsonfile.Within("prefixes", err)
	}
	if err := tokenfile.CheckAffixes(c.Suffixes); err != nil {
		return jsonfile.Within("suffixes", err)
	}
	if err := (tokenfile.Stem{Class: uint8(min(len(c.Tags), 255))}).Check(); err != nil {
		return jsonfile.Within("tags", err)
	}
	for _, key := range slices.Sorted(maps.Keys(c.Stems)) {
		if err := stemOf(c.Stems[key]).Check(); err != nil {
			return fmt.Errorf("stems[%q]: %w", key, err)
		}
	}
	return nil
}

// listed returns a stem that a word list has too, under a tag. Unless the worth of that is
// learned, it counts as much as two places in the treebank.
func (c *Clitics) listed(s tokenfile.Stem, tag string) tokenfile.Stem {
	if s.Class == 0 {
		s.Class = c.Tags.of(tag)
	}
	if s.Listed = c.WeighsLists; !s.Listed {
		s.Corpus = max(s.Corpus, magnitude(2))
	}
	return s
}

// eachStem gives visit the key and the first tag of each form of a lexicon, which may be nil.
func eachStem(lex *lexicon.Lexicon, visit func(key, tag string)) {
	if lex == nil {
		return
	}
	for _, form := range slices.Sorted(maps.Keys(lex.Words)) {
		visit(stemKey(form), lex.Words[form][0].Tag)
	}
}

// compile packs the tables. The words of the lexicon may bear clitics, but are never cut.
func (c *Clitics) compile(lex *lexicon.Lexicon) (packed *tokenfile.Clitics, err error) {
	stems, weights := map[string]uint32{}, map[string]int{}
	for key, fields := range c.Stems {
		stems[key] = stemOf(fields).Value()
	}
	eachStem(lex, func(key, tag string) {
		s := c.listed(tokenfile.StemOf(stems[key]), tag)
		s.Whole = true
		stems[key] = s.Value()
	})
	for key, weight := range c.Weights {
		weights[key] = int(weight) + tokenfile.ZeroWeight
	}
	packed = &tokenfile.Clitics{Prefixes: c.Prefixes, Suffixes: c.Suffixes}
	if packed.Stems, _, err = letters.FromMap(stems); err != nil {
		return nil, err
	}
	packed.Weights, _, err = letters.FromMap(weights)
	return packed, err
}
