package compile

import (
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"github.com/fstag/fstag/internal/format/textio"
	"github.com/fstag/fstag/internal/rules"
)

func (e Env) readRules(path string) (rules.Source, error) {
	text, err := textio.ReadFile(path, e.text())
	return rules.Source{Name: path, Text: string(text)}, err
}

// bundleRules reads grammars for a model to carry.
func (e Env) bundleRules(paths []string) (sources []rules.Source, err error) {
	sources = make([]rules.Source, len(paths))
	for i, path := range paths {
		if sources[i], err = rules.Bundle(path, e.readRules); err != nil {
			return nil, err
		}
	}
	return sources, nil
}

// grammar compiles a tagger's own rules and those in the given files together, or returns nil if
// there are none. A file takes the place of the tagger's of the same name, as it is likely a later edition.
func (e Env) grammar(own []rules.Source, paths []string, o rules.Options) (*rules.Grammar, error) {
	var sources []rules.Source
	own = slices.Clone(own)
	for _, path := range paths {
		source, err := e.readRules(path)
		if err != nil {
			return nil, err
		}
		sources, own = append(sources, source), slices.DeleteFunc(own, func(old rules.Source) bool {
			same := old.Name == filepath.Base(path)
			if same && old.Text != source.Text {
				e.notef("%s replaces the model's own rules of that name", path)
			}
			return same
		})
	}
	if len(sources)+len(own) == 0 {
		return nil, nil
	}
	o.Read = e.readRules
	return rules.Compile(append(sources, own...), o)
}

// tsxSource is what messages call the rules that come from a TSX file.
const tsxSource = "the TSX's constraints"

// rulesFor returns the rules that a model carries, and the settings to compile them for the given tags.
func (m *Model) rulesFor(tags []string) ([]rules.Source, rules.Options) {
	if m.readings == nil {
		return m.rules, rules.Options{Tags: tags}
	}
	own := slices.Clip(m.rules)
	if len(m.readings.Constraints) > 0 {
		own = append(own, rules.Source{Name: tsxSource, Text: strings.Join(m.readings.Constraints, "\n")})
	}
	return own, rules.Options{Tags: tags, Features: m.readings.Features}
}

// compileRules is grammar for the options' rules, and gives their warnings.
func (o Options) compileRules(own []rules.Source, settings rules.Options) (*rules.Grammar, error) {
	settings.Budget = o.RuleStates
	g, err := o.grammar(own, o.Rules, settings)
	if g == nil {
		return nil, err
	}
	for _, warning := range g.Warnings() {
		// A TSX may say a thing twice, and nobody wrote the text that a warning shows.
		if warning.File != tsxSource && warning.File != spanSource {
			o.notef("%v", warning)
		}
	}
	return g, nil
}

// grammarFor compiles the options' rules, so that a fault is reported by its file's path.
// Warnings wait until the rules are compiled into a file.
func (t *trainer) grammarFor(tags []string) (*rules.Grammar, error) {
	own, settings := t.model.rulesFor(tags)
	return t.options.grammar(own, t.options.Rules, settings)
}

// forbidden returns model.Input.Forbidden. The tags are those of the lexicon, and of any
// model that training starts from.
func (t *trainer) forbidden() (func(...string) bool, error) {
	o, lex := &t.options, t.input.Lexicon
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
	g, err := t.grammarFor(slices.Sorted(maps.Keys(tags)))
	if err != nil {
		return nil, err
	}
	return g.Forbidden, nil
}
