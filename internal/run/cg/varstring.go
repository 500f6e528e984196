package cg

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/fstag/fstag/internal/format/cgtag"
	"github.com/fstag/fstag/internal/fstfile/cgfile"
)

// maxTagBytes bounds a tag that a varstring spells, which could otherwise double at each pass.
const maxTagBytes = 64 << 10

// expand returns the tag that a varstring spells now.
func (m *Machine) expand(v *cgfile.Tag) tagTest {
	never := tagTest{Tag: &cgfile.Tag{Kind: cgfile.Never}}
	text := v.Text
	for i, name := range cgtag.Placeholders(v.Text) {
		if i < len(v.Sets) {
			var parts []string
			for _, id := range m.appendTagsOf(nil, v.Sets[i], false) {
				parts = append(parts, m.program.grammar.Tags[id].Text)
			}
			text = m.replace(text, name, strings.Join(parts, "_"))
		}
	}
	for i, group := range m.trial.groups[:min(len(m.trial.groups), maxGroups)] {
		text = m.replace(text, "$"+strconv.Itoa(i+1), group)
	}
	text = changeCase(text)
	if t, ok := m.cache.expanded[text]; ok {
		return t
	}
	tag, err := cgtag.Parse(strings.TrimLeft(text, "^"))
	for err == nil && tag.Kind == cgfile.Varstring {
		tag, err = cgtag.Parse(tag.Text)
	}
	t := tagTest{Tag: &tag}
	if err == nil && tag.Pattern != "" {
		t.pattern, err = regexp.Compile(tag.Pattern)
		m.cache.spend(patternBytes + 100*len(tag.Pattern))
	}
	// The text comes from the input, which must not be able to stop a run.
	if err != nil {
		t = never
	}
	m.trimCache()
	m.cache.expanded[text] = t
	m.cache.spend(2 * (entryBytes + len(text)))
	return t
}

// patternBytes is about what a small compiled pattern costs.
const patternBytes = 4 << 10

func (m *Machine) replace(text, name, value string) string {
	if len(text)+strings.Count(text, name)*len(value) > maxTagBytes {
		m.fail(fmt.Errorf("a varstring has grown past %d KiB, so the grammar seems to loop", maxTagBytes>>10))
		return text
	}
	return strings.ReplaceAll(text, name, value)
}

// changeCase obeys %u and %l, which change the case of the next letter, and %U and %L,
// which change all that follows. It starts from the last.
func changeCase(text string) string {
	for end := len(text); ; {
		at := strings.LastIndexByte(text[:end], '%')
		if at < 0 {
			return text
		}
		if end = at; at+2 >= len(text) || !strings.ContainsAny(text[at+1:at+2], "uUlL") {
			continue
		}
		mark, changed, rest := text[at+1], text[at+2:], ""
		if mark == 'u' || mark == 'l' {
			_, size := utf8.DecodeRuneInString(changed)
			changed, rest = changed[:size], changed[size:]
		}
		if mark == 'u' || mark == 'U' {
			changed = cgtag.Upper(changed)
		} else {
			changed = strings.ToLower(changed)
		}
		text = text[:at] + changed + rest
	}
}

// appendTagsOf appends the tags that a set stands for when a rule writes it. A set that
// unifies stands for what it is bound to.
func (m *Machine) appendTagsOf(tags []tagID, set setID, unifying bool) []tagID {
	if m.depth++; m.depth > maxDepth || len(tags) > maxTagBytes {
		m.fail(errTooDeep)
	}
	defer func() { m.depth-- }()
	switch s := &m.program.sets[set]; {
	case !m.step():
	case s.Unify == cgfile.UnifySets:
		for _, b := range m.trial.bindings {
			if b.set == set && b.member < 0 {
				tags = m.appendTagsOf(tags, b.list, false)
			}
		}
	case len(s.Operands) > 0:
		for _, operand := range s.Operands {
			tags = m.appendTagsOf(tags, operand, unifying || s.Unify == cgfile.UnifyTags)
		}
	case unifying:
		if b, ok := m.trial.bound(set); ok && b.list == set {
			tags = append(tags, s.Members[b.member]...)
		}
	default:
		// Members that start alike share those tags.
		var before []tagID
		for _, member := range s.Members {
			shared := 0
			for shared < min(len(before), len(member)) && before[shared] == member[shared] {
				shared++
			}
			tags, before = append(tags, member[shared:]...), member
		}
	}
	return tags
}

// written returns the tags that a rule writes for a set at a hit.
func (m *Machine) written(set setID, h hit) []string {
	m.trial.resume(h)
	return m.spell(set)
}

// spell returns the tags of a set, with its varstrings expanded.
func (m *Machine) spell(set setID) (texts []string) {
	for _, id := range slices.Compact(m.appendTagsOf(nil, set, false)) {
		t := &m.program.grammar.Tags[id]
		if t.Kind == cgfile.Varstring {
			t = m.expand(t).Tag
		}
		if t.Text != "" {
			texts = append(texts, t.Text)
		}
	}
	return texts
}
