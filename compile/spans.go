package compile

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/fstag/fstag/internal/compile/corpus"
	"github.com/fstag/fstag/internal/compile/model"
	"github.com/fstag/fstag/internal/format/spans"
	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/rules"
)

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
	if !spans.IsTagset(tags) || source.Text == "" || t.model.readings != nil {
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
		t.model.rules = append(t.model.rules, source)
	}
	return err
}

// withSpanLabels returns a plan in which the rules of spans can mend any sentence. A word that
// can be in a span can, as a last resort, have any place in one of that type, or be outside.
func (m *Model) withSpanLabels(plan *model.Plan) *model.Plan {
	if !slices.ContainsFunc(m.rules, func(s rules.Source) bool { return s.Name == spanSource }) {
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
