// Package rules compiles grammars of categorical rules, which say what cannot
// happen in a tagged sentence:
//
//	set Verb = {VB, VBP, VBZ}
//	no-verb-after-article: not(DT Verb)
//	if -1 PRP and +1 DT then VBP
//
// Each rule becomes a minimal automaton over the classes of tokens that it
// tells apart. Their intersection is one minimal automaton or, past a budget,
// several that run in step. docs/reference/rules.md describes the language.
package rules

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/fstfile/sections"
	"github.com/fstag/fstag/internal/rules/internal/syntax"
)

// DefaultBudget is the number of states that an intersection of rules may have
// unless Options says otherwise. The runtime's table has a row for as many.
const DefaultBudget = 4096

// Source is the text of a file of rules.
type Source struct {
	// Name is used in messages, and includes are found from its folder.
	Name string `json:"name"`
	// Text is UTF-8.
	Text string `json:"text"`
	// Included, if not nil, holds the text of each file that it includes, by its path with slashes.
	Included map[string]string `json:"included"`
}

// Diagnostic is an error or a warning about a place in a source.
type Diagnostic = syntax.Diagnostic

// Options says what a grammar is compiled for.
type Options struct {
	// Tags names the tags in the order of their numbers, which count from 1. An
	// empty name before them, as a compiled file lists it, is ignored.
	Tags []string
	// Features lists the single tags that readings are known to have, for a
	// tagger of Apertium or CG streams. It is empty for any other.
	Features []string
	// Lexicon, if not nil, adds a warning for each rule that it keeps from ever firing.
	Lexicon *Lexicon
	// Budget bounds the states of each intersection. 0 means DefaultBudget.
	Budget int
	// Read reads an included file. If it is nil, a source can include only what it holds.
	Read func(path string) (Source, error)
}

// Grammar is a compiled set of rules. It is safe for concurrent use.
type Grammar struct {
	part     *fstfile.Rules
	sources  []Source
	sizes    []sections.Size
	warnings []*Diagnostic
	// tagClasses and views serve Forbidden.
	tagClasses map[string]int
	views      []*tagView
}

// Compile compiles the rules of all the sources together. A fault in one of
// them is a *Diagnostic.
func Compile(sources []Source, options Options) (*Grammar, error) {
	if len(options.Tags) == 0 || options.Tags[0] != "" {
		options.Tags = append([]string{""}, options.Tags...)
	}
	if n := len(options.Tags) - 1; n < 1 || n > fstfile.MaxTags {
		return nil, fmt.Errorf("rules need from 1 to %d tags, and there are %d", fstfile.MaxTags, n)
	}
	if options.Budget < 0 {
		return nil, errors.New("the budget of states for rules cannot be negative")
	}
	options.Budget = cmp.Or(options.Budget, DefaultBudget)
	loaded, err := load(sources, options.Read)
	if err != nil {
		return nil, err
	}
	checked, err := check(loaded.statements, options)
	if err != nil {
		return nil, err
	}
	tokens, err := newAlphabet(checked, options)
	if err != nil {
		return nil, err
	}
	automata := make([]*automaton, len(checked.rules))
	packed := make([]fstfile.Rule, len(checked.rules))
	for i, r := range checked.rules {
		if automata[i], err = buildRule(r, tokens); err == nil {
			packed[i], err = packRule(r, automata[i], tokens)
		}
		if err != nil {
			return nil, r.Pos.Errorf("the rule cannot be compiled: %v; split it, or shorten the stretch that it has to remember", err)
		}
	}
	groups := intersectAll(automata, options.Budget)

	g := &Grammar{part: tokens.pack(), sources: loaded.bundles, tagClasses: map[string]int{}, views: each(groups, newTagView)}
	for tag, name := range options.Tags {
		g.tagClasses[name] = tokens.tagClasses[tag]
	}
	g.part.Rules = packed
	for i, group := range groups {
		group.unminimized.Part = fmt.Sprint(sizePrefix, i+1)
		g.sizes = append(g.sizes, group.unminimized)
		g.part.Groups = append(g.part.Groups, group.pack())
	}
	g.warnings = slices.Concat(loaded.warnings, checked.warnings, review(checked.rules, automata, groups, tokens, options.Lexicon))
	for _, w := range g.warnings {
		w.Warning = true
	}
	return g, nil
}

// Warnings lists what is probably not meant: an empty file, a member of a set
// that is no tag, a rule that can never fire or that follows from another, and
// a grammar that accepts no sentence.
func (g *Grammar) Warnings() []*Diagnostic { return slices.Clone(g.warnings) }

// Part returns the automata as a file holds them. The caller
// must not change them.
func (g *Grammar) Part() *fstfile.Rules { return g.part }
