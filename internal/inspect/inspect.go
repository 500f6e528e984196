// Package inspect shows what is inside a compiled tagger: its parts and their sizes
// ([Describe]), pictures of its automata and of a sentence's way through them ([Draw]),
// the reasons for each tag ([Explain]), and AT&T text for other tools ([Export]).
package inspect

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/fstag/fstag/internal/run/engine"
	"github.com/fstag/fstag/runtime"
)

// Part names a kind of automaton in a tagger.
type Part string

// The parts.
const (
	// Tagger is the cascade of Mealy machines that chooses tags.
	Tagger Part = "tagger"
	// Columns is the cascade that chooses XPOS and features, once the tags are final.
	Columns Part = "columns"
	// Rules is the grammar: one rule, or the intersection of all.
	Rules Part = "rules"
	// Lexicon is the letter automaton of the listed words.
	Lexicon Part = "lexicon"
	// Tokenizer is the automaton of the patterns that split raw text.
	Tokenizer Part = "tokenizer"
	// Segmenter is the transducer that weighs the words in text without spaces, and Joiner
	// the one that weighs words of several tokens.
	Segmenter Part = "segmenter"
	Joiner    Part = "joiner"
	// Clitics is the transducer of the affixes that make a token several words.
	Clitics Part = "clitics"
	// Overview is no automaton, and only Draw takes it: a picture of all the parts of a
	// file, and how they connect.
	Overview Part = "overview"
)

// Parts lists the parts that are automata.
func Parts() []Part {
	return []Part{Tagger, Columns, Rules, Lexicon, Tokenizer, Segmenter, Joiner, Clitics}
}

// Selection picks one automaton. The zero value is the stage that writes the tags.
type Selection struct {
	// Part, if it is empty, is Rules for a Rule, Lexicon for a Prefix, and else Tagger.
	Part Part
	// Stage counts from 1 among the tagger's stages, or among the automata of an
	// intersection that was too large for one. 0 is the last.
	Stage int
	// Rule names one rule, in place of the intersection.
	Rule string
	// Prefix keeps the words of the lexicon that begin with it.
	Prefix string
}

func (s Selection) part() Part {
	if s.Rule != "" {
		return cmp.Or(s.Part, Rules)
	} else if s.Prefix != "" {
		return cmp.Or(s.Part, Lexicon)
	}
	return cmp.Or(s.Part, Tagger)
}

// Check reports a selection that is wrong for any tagger.
func (s Selection) Check() error {
	switch part := s.part(); {
	case part != Overview && !slices.Contains(Parts(), part):
		return fmt.Errorf("unknown part %q; use tagger, columns, rules, lexicon, tokenizer, segmenter, joiner or clitics, or for a picture, overview", part)
	case s.Rule != "" && part != Rules:
		return errors.New("`Rule` applies only to `Part` rules")
	case s.Stage < 0:
		return errors.New("`Stage` counts from 1")
	case s.Stage > 0 && (s.Rule != "" || part != Tagger && part != Columns && part != Rules):
		return errors.New("`Stage` applies only to the tagger, to its columns and to the intersection of the rules")
	}
	return nil
}

// index returns the place of the selected stage among count.
func (s Selection) index(count int) (int, error) {
	if s.Stage > count {
		return 0, fmt.Errorf("there is no stage %d: the last of the %s is %d", s.Stage, s.part(), count)
	}
	return cmp.Or(s.Stage, count) - 1, nil
}

// open returns the selected automaton, ready to draw and to export.
func (o DrawOptions) open(text *sample) (p *picture, err error) {
	f := text.tagger.File()
	switch err := o.checkAutomaton(f); {
	case err != nil:
		return nil, err
	case o.part() == Rules:
		return openRules(text, o)
	case o.part() == Lexicon:
		return openLexicon(f, o.Prefix), nil
	case o.part() == Tokenizer:
		return openTokenizer(text)
	case o.part() == Tagger:
		return openStage(text, o)
	case o.part() == Columns:
		return openColumns(text, o)
	}
	return openWordFinder(&f.Tokenizer, o.part())
}

// sentences splits text into words as the tagger does.
func sentences(t *runtime.Tagger, text string) ([][]string, error) {
	if (*engine.Tagger)(t).File().NeedsReadings() {
		return nil, errors.New("this tagger takes its readings from an analyser, and cannot tag plain text")
	}
	var all [][]string
	for _, tokens := range t.TagText(text) {
		all = append(all, runtime.Forms(tokens))
	}
	if len(all) == 0 {
		return nil, errors.New("the text has no words")
	}
	return all, nil
}

// few joins the first names of a list, and counts the rest.
func few(names []string, limit int) string {
	if len(names) <= limit {
		return strings.Join(names, " ")
	}
	return fmt.Sprintf("%s +%d", strings.Join(names[:limit], " "), len(names)-limit)
}

func each[T, U any](items []T, convert func(T) U) []U {
	converted := make([]U, len(items))
	for i, item := range items {
		converted[i] = convert(item)
	}
	return converted
}
