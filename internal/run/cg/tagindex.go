package cg

import (
	"regexp"
	"strings"
	"sync"

	"github.com/fstag/fstag/internal/format/cgtag"
	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/fstfile/cgfile"
)

// tagIndex finds all the tags of a grammar that match one tag of a reading. Its plain twin
// is Machine.findTag.
type tagIndex struct {
	grammar *cgfile.Grammar
	traits  []traits
	literal map[string][]tagID
	// caseless is keyed by folded text.
	caseless map[string][]tagID
	// bare lists the caseless tags and patterns that stand in no quotes or brackets.
	bare []tagID
	// others lists the tags that neither the maps nor the automata find.
	others []tagID
	// patterns compiles each tag's pattern when it is first needed.
	patterns map[tagID]func() (*regexp.Regexp, error)
}

func newTagIndex(g *cgfile.Grammar) tagIndex {
	x := tagIndex{
		grammar: g, traits: make([]traits, len(g.Tags)),
		literal: make(map[string][]tagID, len(g.Tags)), caseless: map[string][]tagID{},
		patterns: map[tagID]func() (*regexp.Regexp, error){},
	}
	automated := make([]bool, len(g.Tags))
	for _, a := range g.Automata {
		for _, tags := range a.Matches {
			for _, t := range tags {
				automated[t] = true
			}
		}
	}
	for i := 1; i < len(g.Tags); i++ {
		id, t := tagID(i), &g.Tags[i]
		x.traits[i] = traitsOf(t)
		switch t.Kind {
		case cgfile.Literal:
			x.literal[t.Text] = append(x.literal[t.Text], id)
		case cgfile.Caseless:
			folded := string(cgtag.AppendFold(nil, t.Text))
			x.caseless[folded] = append(x.caseless[folded], id)
		case cgfile.Pattern, cgfile.Numeric, cgfile.AnySecondary:
			if !automated[i] && x.traits[i]&dynamic == 0 {
				x.others = append(x.others, id)
			}
		}
		if t.Kind == cgfile.Pattern || t.Kind == cgfile.Meta {
			x.patterns[id] = sync.OnceValues(func() (*regexp.Regexp, error) { return regexp.Compile(t.Pattern) })
		}
		if (t.Kind == cgfile.Pattern || t.Kind == cgfile.Caseless) && !cgtag.IsTextual(t.Text) {
			x.bare = append(x.bare, id)
		}
	}
	return x
}

func traitsOf(t *cgfile.Tag) (found traits) {
	if strings.Count(t.Pattern, "(") > strings.Count(t.Pattern, "(?:") {
		found = captures
	}
	if t.Kind != cgfile.Literal {
		found |= special
	}
	switch t.Kind {
	case cgfile.Meta:
		found |= readsText
	case cgfile.Variable:
		found |= readsVariables
	case cgfile.Varstring:
		spelt, _ := cgtag.Parse(t.Text)
		found |= expands | captures | traitsOf(&spelt)
	case cgfile.AnyLemma, cgfile.AnyForm, cgfile.AnySecondary:
		found |= wildcards
	case cgfile.Numeric:
		if n, _ := cgtag.ParseNumber(t.Text); n.IsExtreme() {
			found |= readsCohort
		}
	}
	return found
}

// appendMatches appends the grammar's tags that match a reading's tag.
func (m *Machine) appendMatches(found []tagID, text string) []tagID {
	x := &m.program.tags
	found = append(found, x.literal[text]...)
	if !m.isSearched(text) {
		return found
	}
	if len(x.caseless) > 0 {
		m.folded = cgtag.AppendFold(m.folded[:0], text)
		found = append(found, x.caseless[string(m.folded)]...)
	}
	for i := range x.grammar.Automata {
		a, state := &x.grammar.Automata[i], 0
		merge := (*[256]byte)(a.Merge)
		// At is inlined only where its package is imported.
		for j := range len(text) {
			state = int(fstfile.Cells.At(a.Next, state*a.Columns+int(merge[text[j]])))
		}
		found = append(found, a.Matches[a.Ends.At(state)]...)
	}
	for _, id := range x.others {
		if m.textMatches(m.test(id), text) {
			found = append(found, id)
		}
	}
	return found
}

// isSearched reports whether patterns and caseless tags are tried on a reading's tag. They
// are if it stands in quotes or brackets, or if one of them that does not matches it.
func (m *Machine) isSearched(text string) bool {
	if cgtag.IsTextual(text) {
		return true
	}
	for _, id := range m.program.tags.bare {
		if m.textMatches(m.test(id), text) {
			return true
		}
	}
	return false
}
