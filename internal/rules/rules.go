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
	"maps"
	"slices"
	"strings"
	"sync"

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
	// Part has the automata as a file holds them.
	Part *fstfile.Rules
	// Warnings lists what is probably not meant: an empty file, a member of a set that is no tag,
	// a rule that can never fire or that follows from another, and a grammar that accepts no sentence.
	Warnings []*Diagnostic

	sources []Source
	sizes   []sections.Size
	// tagClasses and views serve Forbidden.
	tagClasses map[string]int
	views      []*tagView
	mutex      sync.Mutex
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
	groups := intersectAll(automata, cmp.Or(options.Budget, DefaultBudget))

	g := &Grammar{Part: tokens.pack(), sources: loaded.bundles, tagClasses: map[string]int{}, views: each(groups, newTagView)}
	for tag, name := range options.Tags {
		g.tagClasses[name] = tokens.tagClasses[tag]
	}
	g.Part.Rules = packed
	for i, group := range groups {
		group.unminimized.Part = fmt.Sprint(sizePrefix, i+1)
		g.sizes = append(g.sizes, group.unminimized)
		g.Part.Groups = append(g.Part.Groups, group.pack())
	}
	g.Warnings = slices.Concat(loaded.warnings, checked.warnings, review(checked.rules, automata, groups, tokens, options.Lexicon))
	for _, w := range g.Warnings {
		w.Warning = true
	}
	return g, nil
}

// sizePrefix starts the name under which a file records the size of a group.
const sizePrefix = "rules "

// Unsourced names the source that Stored makes up for a file that has rules, but not their source.
// It lacks any definitions that they had.
const Unsourced = "the tagger's rules"

// Store puts g and its sources in a file, in place of any rules that it has.
func (g *Grammar) Store(f *sections.File) {
	others := slices.DeleteFunc(slices.Clone(f.Info.Unminimized), func(s sections.Size) bool { return strings.HasPrefix(s.Part, sizePrefix) })
	f.Rules, f.Info.Unminimized, f.Info.Grammar = g.Part, slices.Concat(others, g.sizes), nil
	for _, s := range g.sources {
		f.Info.Grammar = append(f.Info.Grammar, sections.RuleFile{Name: s.Name, Text: s.Text})
		for _, name := range slices.Sorted(maps.Keys(s.Included)) {
			f.Info.Grammar = append(f.Info.Grammar, sections.RuleFile{Name: name, Text: s.Included[name], Included: true})
		}
	}
}

// Stored returns the sources of a file's rules. They need no other file.
func Stored(f *sections.File) (sources []Source) {
	for _, file := range f.Info.Grammar {
		if file.Included && sources != nil {
			sources[len(sources)-1].Included[file.Name] = file.Text
		} else {
			sources = append(sources, Source{file.Name, file.Text, map[string]string{}})
		}
	}
	if sources != nil || f.Rules == nil {
		return sources
	}
	var text strings.Builder
	for _, r := range f.Rules.Rules {
		fmt.Fprintf(&text, "%q: %s\n", r.Name, r.Text)
	}
	return []Source{{Unsourced, text.String(), map[string]string{}}}
}
