package cg

import (
	"bytes"
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/fstag/fstag/internal/format/cgtag"
	"github.com/fstag/fstag/internal/fstfile/cgfile"
)

// matches reports whether a reading of cohort c is in a set.
func (m *Machine) matches(c *cohort, r *reading, set setID) bool {
	of := m.program.traits[set]
	if m.trial.byClass(of) {
		return r.class.sets.has(set)
	}
	// A wildcard may bind even if its set then fails.
	return (r.class.sets.has(set) || m.options.Plain || of&wildcards != 0) && m.interpret(c, r, set, false)
}

// interpret matches a set tag by tag. If unifying, it is within a $$.
func (m *Machine) interpret(c *cohort, r *reading, set setID, unifying bool) bool {
	if !unifying && m.trial.byClass(m.program.traits[set]) {
		return r.class.sets.has(set)
	}
	switch s := &m.program.sets[set]; {
	case !m.step():
		return false
	case s.Unify == cgfile.UnifySets:
		return m.unifySets(c, r, set)
	case len(s.Operands) > 0:
		return m.evaluate(c, r, s, unifying || s.Unify == cgfile.UnifyTags)
	}
	if of := m.program.traits[set]; m.trial.byClass(of) && of&wildcards == 0 && !r.class.sets.has(set) {
		return false
	}
	lacks := func(t tagID) bool { return !m.hasMatch(c, r, m.test(t), unifying) }
	for i, member := range m.program.sets[set].Members {
		if !slices.ContainsFunc(member, lacks) && (!unifying || m.trial.bind(binding{set, set, i})) {
			return true
		}
	}
	return false
}

// hasMatch reports whether a test matches a reading. If unifying, a wildcard matches only
// the text that its kind has matched first.
func (m *Machine) hasMatch(c *cohort, r *reading, t tagTest, unifying bool) bool {
	found := m.findTag(c, r, t)
	if !unifying || found == "" || t.Kind < cgfile.AnyLemma || t.Kind > cgfile.AnySecondary {
		return found != ""
	}
	bound := &m.trial.wildcards[t.Kind-cgfile.AnyLemma]
	*bound = cmp.Or(*bound, found)
	return found == *bound || t.Kind == cgfile.AnySecondary && r.has(*bound)
}

// evaluate matches an expression, from left to right and no further than it must.
func (m *Machine) evaluate(c *cohort, r *reading, s *cgfile.Set, unifying bool) bool {
	if m.depth++; m.depth > maxDepth {
		m.fail(errTooDeep)
	}
	matched, vetoed := m.interpret(c, r, s.Operands[0], unifying), false
	for i, operator := range s.Operators {
		if operator == cgfile.Or && (matched || vetoed) {
			break
		}
		switch operand := s.Operands[i+1]; operator {
		case cgfile.Or:
			matched = m.interpret(c, r, operand, unifying)
		case cgfile.And:
			matched = matched && m.interpret(c, r, operand, unifying)
		case cgfile.Except:
			matched = matched && !m.interpret(c, r, operand, unifying)
		case cgfile.FailFast:
			if m.interpret(c, r, operand, unifying) {
				matched, vetoed = false, true
			}
		}
	}
	if m.depth--; unifying {
		m.trial.share(s.Operands)
	}
	return matched
}

// unifySets matches &&S. Its first match records each operand of S that fits, and later
// ones need any of those.
func (m *Machine) unifySets(c *cohort, r *reading, set setID) bool {
	t := &m.trial
	recorded := func(b binding) bool { return b.set == set && b.member < 0 }
	if slices.ContainsFunc(t.bindings, recorded) {
		return slices.ContainsFunc(t.bindings, func(b binding) bool { return recorded(b) && m.interpret(c, r, b.list, false) })
	}
	found := false
	for _, operand := range m.program.sets[set].Operands {
		if m.interpret(c, r, operand, false) {
			t.add(binding{set: set, list: operand, member: -1})
			found = true
		}
	}
	return found
}

// tagTest is a tag of the grammar, or one that a varstring has spelt, ready to be matched.
type tagTest struct {
	*cgfile.Tag
	// pattern is nil unless the tag has one.
	pattern *regexp.Regexp
}

func (m *Machine) test(id tagID) tagTest {
	t := tagTest{Tag: &m.program.grammar.Tags[id]}
	if t.Kind == cgfile.Pattern || t.Kind == cgfile.Meta {
		var err error
		if t.pattern, err = m.program.tags.patterns[id](); err != nil {
			m.fail(fmt.Errorf("the tag %s has a bad pattern: %w", t.Text, err))
			return tagTest{Tag: &cgfile.Tag{Kind: cgfile.Never}}
		}
	}
	return t
}

// findTag returns the tag of a reading that a test matches, or "" if there is none. A test
// that matches no one tag returns its own text.
func (m *Machine) findTag(c *cohort, r *reading, t tagTest) string {
	found := false
	switch m.step(); t.Kind {
	case cgfile.Literal:
		found = r.has(t.Text)
	case cgfile.Any:
		found = true
	case cgfile.AnyLemma:
		return r.lemma
	case cgfile.AnyForm:
		return r.form.text
	case cgfile.Pattern, cgfile.Caseless, cgfile.AnySecondary:
		return m.search(r, t)
	case cgfile.Numeric:
		return findNumber(c, r, t.Text)
	case cgfile.Meta:
		text := c.textAfter()
		if found = len(text) > 0 && t.pattern.Match(text); found {
			m.capture(t, string(text))
		}
	case cgfile.Variable:
		name, value, valued := strings.Cut(t.Text, "=")
		actual, set := m.variables[name]
		found = set && (!valued || value == actual)
	case cgfile.Varstring:
		return m.findTag(c, r, m.expand(t.Tag))
	}
	if !found {
		return ""
	}
	return t.Text
}

// search returns the tag of a reading that a test of text matches. Of several, it takes
// the first in CG-3's order.
func (m *Machine) search(r *reading, t tagTest) (found string) {
	for tag := range r.allTags() {
		if m.textMatches(t, tag) && m.isSearched(tag) && (found == "" || cgtag.Rank(tag) < cgtag.Rank(found)) {
			found = tag
		}
	}
	if found != "" && t.pattern != nil {
		m.capture(t, found)
	}
	return found
}

// textMatches reports whether a test matches one tag, if it needs nothing else to tell.
func (m *Machine) textMatches(t tagTest, tag string) bool {
	switch t.Kind {
	case cgfile.Pattern:
		return t.pattern.MatchString(tag)
	case cgfile.Caseless:
		m.folded = cgtag.AppendFold(m.folded[:0], tag)
		n := len(m.folded)
		m.folded = cgtag.AppendFold(m.folded, t.Text)
		return bytes.Equal(m.folded[:n], m.folded[n:])
	case cgfile.AnySecondary:
		return cgtag.IsTextual(tag) && tag[0] == '<'
	case cgfile.Numeric:
		have, ok := cgtag.ParseNumber(tag)
		want, _ := cgtag.ParseNumber(t.Text)
		return ok && have.Overlaps(want)
	}
	return false
}

// capture adds the groups of a pattern that has matched text to those that varstrings use.
func (m *Machine) capture(t tagTest, text string) {
	if m.trial.interpreted&captures != 0 && t.pattern.NumSubexp() > 0 && len(m.trial.groups) < maxGroups {
		m.trial.groups = append(m.trial.groups, t.pattern.FindStringSubmatch(text)[1:]...)
	}
}

// findNumber returns the numeric tag of a reading that satisfies a comparison, or "".
func findNumber(c *cohort, r *reading, comparison string) (found string) {
	want, _ := cgtag.ParseNumber(comparison)
	for _, tag := range r.tags.names {
		have, ok := cgtag.ParseNumber(tag)
		if ok && want.IsExtreme() {
			want.Value = c.extreme(want)
		}
		if ok && have.Overlaps(want) {
			found = tag
		}
	}
	return found
}

// extreme returns the number that MIN or MAX stands for: the least or the greatest that a
// cohort's readings give its key.
func (c *cohort) extreme(want cgtag.Number) float64 {
	value, known := c.extremes[want]
	if known {
		return value
	}
	seen := false
	for _, r := range c.readings {
		for _, tag := range r.tags.names {
			if n, ok := cgtag.ParseNumber(tag); ok && n.Key == want.Key && (!seen || n.Value > value == (want.Value > 0)) {
				value, seen = n.Value, true
			}
		}
	}
	if c.extremes == nil {
		c.extremes = map[cgtag.Number]float64{}
	}
	c.extremes[want] = value
	return value
}
