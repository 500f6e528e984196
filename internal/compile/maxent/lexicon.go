package maxent

import (
	"maps"
	"slices"
	"strings"

	"github.com/fstag/fstag/internal/compile/learn"
	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/fstfile/wordform"
)

// commonWord is the count from which a word is listed in every casing.
const commonWord = 8

// oftenSeen is the count from which a tag that a word has only once is ignored.
const oftenSeen = 100

// makeLexicon gives an entry to each form of the corpus and of a binding lexicon, to the
// commonest forms of the plain text, and to the other casings that the guesser would serve badly.
func (t *trainer) makeLexicon() {
	m := t.model
	m.words, m.bound, m.seen = map[string]word{}, map[string][]fstfile.Tag{}, map[string][]fstfile.Tag{}
	forms := slices.Collect(maps.Keys(t.whole.forms))
	if t.bound != nil {
		forms = slices.AppendSeq(forms, maps.Keys(t.bound.Words))
	}
	if t.plain != nil {
		forms = append(forms, t.plain.common...)
	}
	for _, e := range t.newEntries(forms) {
		if m.words[e.form] = e.word; e.bound != nil {
			m.bound[e.form] = e.bound
			continue
		}
		counts := t.own[e.form]
		for _, c := range counts {
			// One slip of the corpus does not make "the" a noun.
			if c.count > 1 || counts.total() < oftenSeen {
				m.seen[e.form] = append(m.seen[e.form], c.tag)
			}
		}
	}
	isCommon := func(fold string) bool { return t.whole.folded[fold].total() >= commonWord }
	forms = nil
	for fold := range t.whole.folded {
		if forms = append(forms, fold, capitalize(fold)); isCommon(fold) {
			forms = append(forms, strings.ToUpper(fold))
		}
	}
	for _, e := range t.newEntries(forms) {
		if isCommon(wordform.Fold(e.form)) || e.clear && m.centres().states[m.look(e.form).centre].belief[0].tag != e.likeliest {
			m.words[e.form] = e.word
		}
	}
}

// entry is what the lexicon would hold for a form.
type entry struct {
	form string
	word word
	// bound is nil unless a lexicon binds the form.
	bound []fstfile.Tag
	// likeliest is its likeliest tag before rounding, and clear is set if no other comes close.
	likeliest fstfile.Tag
	clear     bool
}

// newEntries returns the entries of those forms that have none yet. It reorders forms.
func (t *trainer) newEntries(forms []string) []entry {
	slices.Sort(forms)
	forms = slices.DeleteFunc(slices.Compact(forms), func(form string) bool { return t.model.words[form] != word{} })
	entries := make([]entry, len(forms))
	learn.InParallel(len(forms), func(i int) {
		v := t.wholeType(forms[i])
		s := t.centreState(t.fitted, v)
		e := entry{form: v.form, likeliest: s.belief[0].tag, clear: len(s.belief) == 1 || -s.belief[1].score > scoreUnit/2}
		e.word.centre = t.model.centres().nearest(s.state, s.narrow)
		for side, c := range t.neighbours {
			e.word.context[side] = c.classify(v)
		}
		if v.allowed != nil {
			e.bound = s.belief.within(v.allowed).tags()
		}
		entries[i] = e
	})
	return entries
}

// wholeType describes a form by the whole corpus.
func (t *trainer) wholeType(form string) *wordType {
	v := t.newType(t.whole, form)
	v.group = t.groups.of(v)
	return v
}

// forget leaves some forms to the guesser, unless a lexicon binds them.
func (m *Model) forget(unlisted func(form string) bool) {
	maps.DeleteFunc(m.words, func(form string, _ word) bool { return unlisted(form) && m.bound[form] == nil })
	maps.DeleteFunc(m.seen, func(form string, _ []fstfile.Tag) bool { return unlisted(form) })
	maps.DeleteFunc(m.folds, func(fold string, _ fstfile.Symbol) bool { return unlisted(fold) })
}
