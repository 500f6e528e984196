package maxent

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/fstag/fstag/internal/compile/learn"
	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/fstfile/wordform"
)

// commonWord is the count from which a word is listed in every casing.
const commonWord = 8

// plainWeight is what a use in plain text counts for, since there is usually more of it.
const plainWeight = 0.2

// oftenSeen is the count from which a tag that a word has only once is ignored.
const oftenSeen = 100

// makeLexicon gives an entry to each form of the corpus and of a binding lexicon, and to the
// other casings and other forms that the guesser would serve worst.
func (t *trainer) makeLexicon() {
	m := t.model
	m.words, m.bound, m.seen = map[string]word{}, map[string][]fstfile.Tag{}, map[string][]fstfile.Tag{}
	forms := slices.Collect(maps.Keys(t.own.forms))
	if t.bound != nil {
		forms = slices.AppendSeq(forms, maps.Keys(t.bound.Words))
	}
	for _, e := range t.newEntries(forms) {
		if m.words[e.form] = e.word; e.bound != nil {
			m.bound[e.form] = e.bound
			continue
		}
		counts := t.own.forms[e.form]
		for _, c := range counts {
			// One slip of the corpus does not make "the" a noun.
			if c.Value > 1 || counts.Sum() < oftenSeen {
				m.seen[e.form] = append(m.seen[e.form], c.Tag)
			}
		}
	}
	isCommon := func(fold string) bool { return t.own.folded[fold].Sum() >= commonWord }
	forms = nil
	for fold := range t.own.folded {
		if forms = append(forms, fold, capitalize(fold)); isCommon(fold) {
			forms = append(forms, strings.ToUpper(fold))
		}
	}
	for _, e := range t.newEntries(forms) {
		if isCommon(wordform.Fold(e.form)) || e.clear && m.centres().states[m.look(e.form).centre].belief[0].tag != e.likeliest {
			m.words[e.form] = e.word
		}
	}
	t.listOthers()
	t.listMarks()
}

// listOthers lists the forms of the labelled and the plain text that are worth most: the common
// ones, and those that the guesser gets wrong.
func (t *trainer) listOthers() {
	// A word's own entry is worth a little even if the guesser agrees, for its classes as a neighbour.
	const agreed = 0.02
	uses := map[string]float32{}
	for form, counts := range t.whole.forms {
		uses[form] = float32(counts.Sum())
	}
	if t.plain != nil {
		for form, n := range t.plain.common {
			uses[form] += float32(n) * plainWeight
		}
	}
	entries, centres := t.newEntries(slices.Collect(maps.Keys(uses))), t.model.centres()
	for _, e := range entries {
		uses[e.form] *= agreed + centres.distance(e.word.centre, t.model.look(e.form).centre)
	}
	slices.SortStableFunc(entries, func(a, b entry) int { return cmp.Compare(uses[b.form], uses[a.form]) })
	for _, e := range entries[:min(len(entries), t.budget.of(listedWords))] {
		t.model.words[e.form] = e.word
	}
}

// likeMarks lists marks that are used alike, the most typical first.
var likeMarks = [...]string{`“«„「『"‹‚`, `”»」』"›`, "—–-―", "([{（［【〈《", ")]}）］】〉》", ".。।۔", "?？؟!！", ",，、،;；؛", ":：", "$€£¥₹₽₩"}

// listMarks gives each mark that the training text lacks the entry of its like.
func (t *trainer) listMarks() {
	for _, alike := range likeMarks {
		marks := strings.Split(alike, "")
		like := slices.IndexFunc(marks, func(mark string) bool { return t.own.forms[mark] != nil })
		for _, mark := range marks {
			if like >= 0 && t.whole.forms[mark] == nil && t.model.bound[mark] == nil {
				t.model.words[mark] = t.model.words[marks[like]]
			}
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
