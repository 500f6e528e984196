// Package brill learns transformation rules that correct another tagger's tags
// (Brill, 1995), and compiles them exactly into stages that follow that
// tagger's own (after Roche and Schabes, 1995).
package brill

import (
	"fmt"
	"math"

	"github.com/fstag/fstag/internal/compile/lexicon"
	"github.com/fstag/fstag/internal/compile/model"
	"github.com/fstag/fstag/internal/fstfile"
)

// Model is the model.Method that applies a list of rules to a first tagger's tags.
type Model struct {
	first     firstTagger
	rules     []rule
	immediate bool
}

// firstTagger is a tagger as it runs once compiled. Rules thus correct just what
// they will meet, even where the method's machine only approximates its decoder.
type firstTagger struct {
	// name is the method's name in model files.
	name   string
	method model.Method
	plan   *model.Plan
}

func newFirstTagger(name string, method model.Method) (firstTagger, error) {
	// No stage is built from this plan, so it needs no budget.
	plan, err := method.Plan(math.MaxInt32)
	if err != nil {
		return firstTagger{}, fmt.Errorf("first tagger: %w", err)
	}
	return firstTagger{name, method, plan}, nil
}

// read returns what rules can see of a sentence.
func (f *firstTagger) read(forms []string) ([]word, []fstfile.Tag) {
	tapes := f.plan.Run(forms)
	words, tags := make([]word, len(forms)), make([]fstfile.Tag, len(forms))
	for i, form := range forms {
		words[i] = newWord(form, f.plan.Sets[tapes[fstfile.SetTape][i]])
		tags[i] = fstfile.Tag(tapes[len(tapes)-1][i])
	}
	return words, tags
}

// Tagset implements model.Method.
func (m *Model) Tagset() *model.Tagset { return m.first.method.Tagset() }

// Tag implements model.Method. It applies the rules one after another.
func (m *Model) Tag(forms []string) []fstfile.Tag {
	words, tags := m.first.read(forms)
	for i := range m.rules {
		m.rules[i].apply(words, tags, m.immediate)
	}
	return tags
}

// Bind implements model.Method. No rule gives a word a tag that the first tagger
// rules out, so only that one needs binding.
func (m *Model) Bind(lex *lexicon.Lexicon) (model.Method, error) {
	method, err := m.first.method.Bind(lex)
	if err != nil {
		return nil, err
	}
	bound := *m
	if bound.first, err = newFirstTagger(m.first.name, method); err != nil {
		return nil, err
	}
	return &bound, nil
}
