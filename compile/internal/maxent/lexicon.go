package maxent

import (
	"maps"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/fstag/fstag/internal/fstfile"
)

// commonWord is the count from which a word is listed in every casing.
const commonWord = 8

// oftenSeen is the count from which a tag that a word has only once is ignored.
const oftenSeen = 100

// makeLexicon gives an entry to each form of the corpus and of a binding
// lexicon, and to the other spellings that the guesser would serve badly.
func (t *trainer) makeLexicon() {
	m := t.model
	m.words, m.bound, m.seen = map[string]word{}, map[string][]fstfile.Tag{}, map[string][]fstfile.Tag{}
	add := func(form string) {
		v := t.wholeView(form)
		s := t.centreVisit(v)
		m.words[form] = t.entry(v, s)
		if v.allowed != nil {
			m.bound[form] = s.belief.within(v.allowed).tags()
			return
		}
		for _, c := range v.known {
			// One slip of the corpus does not make "the" a noun.
			if c.count > 1 || v.known.total() < oftenSeen {
				m.seen[form] = append(m.seen[form], c.tag)
			}
		}
	}
	for form := range t.whole.forms {
		add(form)
	}
	if t.bound != nil {
		for form := range t.bound.Words {
			if _, done := m.words[form]; !done {
				add(form)
			}
		}
	}
	for _, fold := range sortedKeys(t.whole.folded) {
		common := t.whole.folded[fold].total() >= commonWord
		first, size := utf8.DecodeRuneInString(fold)
		for i, form := range []string{fold, string(unicode.ToTitle(first)) + fold[size:], strings.ToUpper(fold)} {
			if _, done := m.words[form]; done || i == 2 && !common {
				continue
			}
			v := t.wholeView(form)
			s := t.centreVisit(v)
			sure := len(s.belief) == 1 || -s.belief[1].score > scoreUnit/2
			if common || sure && m.centres().states[m.look(form).centre].belief[0].tag != s.belief[0].tag {
				m.words[form] = t.entry(v, s)
			}
		}
	}
}

// wholeView sees a form in the light of the whole corpus.
func (t *trainer) wholeView(form string) *view {
	v := t.newView(t.whole, form)
	v.group = t.groups.of(v)
	return v
}

func (t *trainer) entry(v *view, s visit) word {
	w := word{centre: t.model.centres().nearest(s.state, s.narrow)}
	for side := range sides {
		w.context[side] = t.contexts[side].classify(v)
	}
	return w
}

// forget leaves some forms to the guesser, unless a lexicon binds them.
func (m *Model) forget(unlisted func(form string) bool) {
	maps.DeleteFunc(m.words, func(form string, _ word) bool { return unlisted(form) && m.bound[form] == nil })
	maps.DeleteFunc(m.seen, func(form string, _ []fstfile.Tag) bool { return unlisted(form) })
	maps.DeleteFunc(m.folds, func(fold string, _ fstfile.Symbol) bool { return unlisted(fold) })
}
