package compile

import (
	"maps"
	"slices"

	"github.com/fstag/fstag/internal/compile/lexicon"
	"github.com/fstag/fstag/internal/compile/model"
	"github.com/fstag/fstag/internal/compile/wordclass"
	"github.com/fstag/fstag/internal/format/textio"
	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/rules"
)

func (e Env) readRules(path string) (rules.Source, error) {
	text, err := textio.ReadFile(path, e.text())
	return rules.Source{Name: path, Text: string(text)}, err
}

// grammar compiles the rules in the given files, and any others, together.
func (e Env) grammar(paths []string, o rules.Options, others ...rules.Source) (*rules.Grammar, error) {
	sources := make([]rules.Source, len(paths))
	for i, path := range paths {
		var err error
		if sources[i], err = e.readRules(path); err != nil {
			return nil, err
		}
	}
	o.Read = e.readRules
	return rules.Compile(append(sources, others...), o)
}

// rulesPart returns nil if the options name no rules.
func (o Options) rulesPart(m *Model, plan *model.Plan) (*rules.Grammar, error) {
	if m.readings != nil {
		return o.streamRules(m)
	}
	if len(o.Rules) == 0 {
		return nil, nil
	}
	tags := m.method.Tagset()
	if m.lexicon == nil {
		return o.wordRules(tags.Names(), nil)
	}
	lex := &rules.Lexicon{SetOf: func(word string) int { return int(plan.Symbols(word)[fstfile.SetTape]) }}
	for _, set := range plan.Sets {
		lex.Sets = append(lex.Sets, wordclass.TagNames(tags, set))
	}
	return o.wordRules(tags.Names(), lex)
}

// wordRules compiles the options' rules for a tagger of plain words, and gives their warnings.
// lex is nil unless one is bound.
func (o Options) wordRules(tags []string, lex *rules.Lexicon) (*rules.Grammar, error) {
	g, err := o.grammar(o.Rules, rules.Options{Tags: tags, Lexicon: lex, Budget: o.RuleStates})
	if err != nil {
		return nil, err
	}
	for _, warning := range g.Warnings() {
		o.notef("%v", warning)
	}
	return g, nil
}

// forbidden returns model.Input.Forbidden. The tags are those of the lexicon, and of any
// model that training starts from. Warnings wait until the rules are compiled into a file.
func (o *TrainOptions) forbidden(lex *lexicon.Lexicon) (func(...string) bool, error) {
	if !o.Unsupervised || len(o.Rules) == 0 {
		return nil, nil
	}
	tags := map[string]bool{}
	if lex != nil {
		for _, readings := range lex.Words {
			for _, r := range readings {
				tags[r.Tag] = true
			}
		}
	}
	for _, tag := range slices.Concat(slices.Collect(maps.Values(o.Words.Unknown))...) {
		tags[tag] = true
	}
	if o.HMM.Init != "" {
		start, err := OpenModel(o.HMM.Init, o.Env)
		if err != nil {
			return nil, err
		}
		for _, tag := range start.Tagset() {
			tags[tag] = true
		}
	}
	if len(tags) == 0 {
		return nil, nil // The method says what it lacks.
	}
	g, err := o.grammar(o.Rules, rules.Options{Tags: slices.Sorted(maps.Keys(tags))})
	if err != nil {
		return nil, err
	}
	return g.Forbidden, nil
}
