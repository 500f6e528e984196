package compile

import (
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/fstag/fstag/internal/compile/corpus"
	"github.com/fstag/fstag/internal/compile/model"
	"github.com/fstag/fstag/internal/format/spans"
	"github.com/fstag/fstag/internal/format/textio"
	"github.com/fstag/fstag/internal/fstfile"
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
	if m.saved.Readings == nil {
		return m.saved.Rules, rules.Options{Tags: tags}
	}
	own := slices.Clip(m.saved.Rules)
	if len(m.saved.Readings.Constraints) > 0 {
		own = append(own, rules.Source{Name: tsxSource, Text: strings.Join(m.saved.Readings.Constraints, "\n")})
	}
	return own, rules.Options{Tags: tags, Features: m.saved.Readings.Features}
}

// compileRules is grammar for the options' rules, and gives their warnings.
func (o Options) compileRules(own []rules.Source, settings rules.Options) (*rules.Grammar, error) {
	settings.Budget = o.RuleStates
	g, err := o.grammar(own, o.Rules, settings)
	if g == nil {
		return nil, err
	}
	for _, warning := range g.Warnings {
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
	tags := slices.Concat(slices.Collect(maps.Values(o.Words.Unknown))...)
	for _, r := range readingsOf(lex) {
		tags = append(tags, r.Tag)
	}
	if o.HMM.Init != "" {
		start, err := OpenModel(o.HMM.Init, o.Env)
		if err != nil {
			return nil, err
		}
		tags = append(tags, start.Tagset()...)
	}
	if slices.Sort(tags); len(tags) == 0 {
		return nil, nil // The method says what it lacks.
	}
	g, err := t.grammarFor(slices.Compact(tags))
	return g.Forbidden, err
}

// spanSource names the rules that keep span labels well formed.
const spanSource = "span labels"

// maxSlips is the share of a corpus's spans that may be ill formed by mistake. In IOB1, nearly all are.
const maxSlips = 0.25

// hasEnds reports whether span labels are of BIOES, and not of IOB2.
func hasEnds(tags []string) bool {
	return slices.ContainsFunc(tags, func(tag string) bool {
		place, _ := spans.Split(tag)
		return place == 'E' || place == 'S'
	})
}

// spanRules returns the rules that forbid ill-formed sequences of span labels.
func spanRules(tags []string) rules.Source {
	// opens has each type's labels that leave a span open, and continues those that need one.
	var kinds []string
	opens, continues := map[string][]string{}, map[string][]string{}
	for _, tag := range tags {
		place, kind := spans.Split(tag)
		if place == 'B' || place == 'I' {
			opens[kind] = append(opens[kind], strconv.Quote(tag))
		}
		if place == 'I' || place == 'E' {
			continues[kind], kinds = append(continues[kind], strconv.Quote(tag)), append(kinds, kind)
		}
	}
	var text strings.Builder
	for _, kind := range slices.Compact(slices.Sorted(slices.Values(kinds))) {
		if opens[kind] == nil {
			continue
		}
		name, open, inner := strings.TrimSpace(kind+" span"), strings.Join(opens[kind], ", "), strings.Join(continues[kind], ", ")
		if fmt.Fprintf(&text, "%q: not((start | not {%s}) {%s})\n", name+" has a start", open, inner); hasEnds(tags) {
			fmt.Fprintf(&text, "%q: not({%s} (end | not {%s}))\n", name+" has an end", open, inner)
		}
	}
	return rules.Source{Name: spanSource, Text: text.String()}
}

// addSpanRules gives the model the rules of IOB2 or BIOES, if its corpus keeps them.
func (t *trainer) addSpanRules(tags []string) error {
	source := spanRules(tags)
	if !spans.IsTagset(tags) || source.Text == "" || t.model.saved.Readings != nil {
		return nil
	}
	all, slips, needsEnd := 0, 0, hasEnds(tags)
	err := t.input.Corpus(func(s corpus.Sentence) error {
		labels := make([]string, len(s.Tokens))
		for i, token := range s.Tokens {
			labels[i] = token.Tag
		}
		for _, span := range spans.Find(labels) {
			first, last := labels[span.Start][0], labels[span.End-1][0]
			if all++; first != 'B' && first != 'S' || needsEnd && last != 'E' && last != 'S' {
				slips++
			}
		}
		return nil
	})
	if float64(slips) > maxSlips*float64(all) {
		t.options.notef("note: %d of the corpus's %d spans are neither IOB2 nor BIOES, so the tagger may give its labels in any order", slips, all)
	} else {
		t.model.saved.Rules = append(t.model.saved.Rules, source)
	}
	return err
}

// withSpanLabels returns a plan in which the rules of spans can mend any sentence. A word that
// can be in a span can, as a last resort, have any place in one of that type, or be outside.
func (m *Model) withSpanLabels(plan *model.Plan) *model.Plan {
	if !slices.ContainsFunc(m.saved.Rules, func(s rules.Source) bool { return s.Name == spanSource }) {
		return plan
	}
	tags, wider := m.method.Tagset(), *plan
	wider.Sets = make([][]fstfile.Tag, len(plan.Sets))
	for i, set := range plan.Sets {
		var names []string
		for _, tag := range set {
			if name := tags.Names()[tag]; name != spans.Outside {
				names = append(names, "B"+name[1:], "S"+name[1:], "E"+name[1:], "I"+name[1:], spans.Outside)
			}
		}
		wider.Sets[i] = slices.Clone(set)
		for _, name := range names {
			if tag, ok := tags.Find(name); ok && !slices.Contains(wider.Sets[i], tag) {
				wider.Sets[i] = append(wider.Sets[i], tag)
			}
		}
	}
	return &wider
}
