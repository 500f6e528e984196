package tokenizer

import (
	"cmp"
	"errors"
	"slices"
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
func Build(lines []string, learned *segmenter.Model, lex *lexicon.Lexicon) (tokenfile.Tokenizer, sections.Size, error) {
	d, err := build(lines, learned, lex)
	return d.Tokenizer, d.size, err
}

// Rebuild is Build for a compiled tokenizer, whose learned tables are kept as they are. With
// nil lines, its patterns are kept too.
func Rebuild(old tokenfile.Tokenizer, lines []string, lex *lexicon.Lexicon) (tokenfile.Tokenizer, error) {
	if lines == nil {
		d, err := build(linesOf(string(old.Source)), nil, lex)
		old.Phrases, old.Segmenter = d.Phrases, cmp.Or(old.Segmenter, d.Segmenter)
		return old, err
	}
	d, err := build(Include(lines, linesOf(string(old.Source))), nil, lex)
	d.Known, d.Common = old.Known, old.Common
	d.Segmenter, d.Joiner, d.Clitics = cmp.Or(old.Segmenter, d.Segmenter), old.Joiner, old.Clitics
	return d.Tokenizer, cmp.Or(err, d.amendTables())
}

// amendTables drops the tables that the file turns off. It adds the file's enclitics to the
// learned suffixes, in place of any other file's.
func (d *description) amendTables() error {
	for _, part := range d.without {
		dropTable[part](&d.Tokenizer)
	}
	if d.Clitics == nil && d.enclitics == nil {
		return nil
	}
	c := *cmp.Or(d.Clitics, &tokenfile.Clitics{Prefixes: []tokenfile.Affix{{}}, Suffixes: []tokenfile.Affix{{}}})
	learned := slices.DeleteFunc(slices.Clone(c.Suffixes), func(a tokenfile.Affix) bool { return a.Rule != tokenfile.Weighed })
	c.Suffixes, d.Clitics = slices.Concat(learned, d.enclitics), &c
	return tokenfile.CheckAffixes(c.Suffixes)
}

func build(lines []string, learned *segmenter.Model, lex *lexicon.Lexicon) (*description, error) {
	d, err := compile(Part, lines)
	if err == nil {
		err = cmp.Or(learned.Compile(&d.Tokenizer, lex), d.amendTables())
	}
	if err == nil && learned != nil {
		err = errors.Join(packSet(&d.Known, learned.Known), packSet(&d.Common, learned.Common))
	}
	if err != nil || lex == nil {
		return d, err
	}
	forms := d.phrases
	for form := range lex.Words {
		// A joiner weighs the lexicon's phrases against each other. The stop after a word that is
		// also listed without it, as "art" may be, most often ends a sentence.
		stem, isDotted := strings.CutSuffix(form, ".")
		if (d.Joiner == nil || !strings.Contains(form, " ")) && (!isDotted || lex.Words[stem] == nil && lex.Words[wordform.Fold(stem)] == nil) {
			forms = append(forms, form)
		}
	}
	return d, packPhrases(&d.Tokenizer, forms)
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

// dropTable has a function for each name that may follow "without".
var dropTable = map[string]func(*tokenfile.Tokenizer){
	"segmenter": func(t *tokenfile.Tokenizer) { t.Segmenter = nil },
	"joiner":    func(t *tokenfile.Tokenizer) { t.Joiner = nil },
	"clitics":   func(t *tokenfile.Tokenizer) { t.Clitics = nil },
}
