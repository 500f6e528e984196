package rulecheck

import (
	"slices"

	"github.com/fstag/fstag/internal/fstfile"
)

// alternative is one reading of a word.
type alternative struct {
	symbol symbol
	tag    fstfile.Tag
	// form and lemma are classes of spellings.
	form, lemma uint32
	features    []uint32
	// classes holds its class in each rule's own automaton, once needed.
	classes []fstfile.Symbol
	// demands is nil until it is needed.
	demands []demand
}

// facts answers a diagram's questions about one choice for a word.
type facts struct {
	m       *Matcher
	options []alternative
	chosen  int
}

func (f facts) holds(fact fstfile.Fact, value int) bool {
	chosen := &f.options[f.chosen]
	switch fact {
	case fstfile.WordFact:
		return int(chosen.form) == value
	case fstfile.TagFact:
		return int(f.m.tagClasses[chosen.tag]) == value
	case fstfile.LemmaFact:
		return int(chosen.lemma) == value
	case fstfile.FeatureFact:
		return slices.Contains(chosen.features, uint32(value))
	}
	for i := range f.options {
		if i != f.chosen && (facts{f.m, f.options, i}).passesAsOther(fact, value) {
			return true
		}
	}
	return false
}

func (f facts) passesAsOther(fact fstfile.Fact, value int) bool {
	if fact == fstfile.OtherTagFact {
		return f.holds(fstfile.TagFact, value)
	}
	return f.m.rules.Readings[value].Classify(f.holds) == 1
}

// classesOf returns the class, in each rule, of one choice among options.
func (m *Matcher) classesOf(options []alternative, chosen int) []fstfile.Symbol {
	a := &options[chosen]
	if a.classes == nil {
		a.classes = make([]fstfile.Symbol, len(m.rules.Rules))
		for r := range a.classes {
			a.classes[r] = m.rules.Rules[r].Automaton.Tokens.Classify(facts{m, options, chosen}.holds)
		}
		m.cachedBytes += 2 * len(a.classes)
	}
	return a.classes
}
