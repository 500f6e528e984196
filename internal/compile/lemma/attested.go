package lemma

import (
	"cmp"
	"maps"
	"strings"
)

// attestedLemmas mends what the rules would invent. It returns the unknown words whose
// likeliest lemma, given which words exist, is not that of the rules.
func (s *learner) attestedLemmas(t *Table) map[word]string {
	mended := map[word]string{}
	// stems holds the words that the text has with a regular ending too.
	stems := map[word]bool{}
	for w := range s.foreseen() {
		if hasCapital(w.form) && !s.corpus.isNameTag(w.tag) {
			continue
		}
		p, lemma := s.paradigm(w.tag), t.Lemma(w.form, w.tag)
		if !p.lemmas[lemma] {
			lemma = s.likeliest(w, lemma)
			mended[w] = lemma
		}
		if lemma != w.form && s.Text[lemma].All > 0 && p.isRegular(changeOf(w.form, lemma)) {
			stems[word{lemma, w.tag}] = true
		}
	}
	// A word that takes regular endings, as "scorn" does, is no irregular form of another.
	for w := range stems {
		other := cmp.Or(mended[w], t.Lemma(w.form, w.tag))
		if s.Text[other].All == 0 || !strings.HasPrefix(w.form, other) && !s.paradigm(w.tag).isProductive(changeOf(w.form, other)) {
			mended[w] = w.form
		}
	}
	for tag, p := range s.paradigms {
		for form, lemma := range p.borrow(s.paradigms) {
			if !p.lemmas[t.Lemma(form, tag)] {
				mended[word{form, tag}] = lemma
			}
		}
	}
	maps.DeleteFunc(mended, func(w word, _ string) bool { return s.lemmas[w] != "" })
	return mended
}

// foreseen returns the words that a tagger is likely to meet: those of the labelled text, and
// those of the plain text under each tag that their endings suggest.
func (s *learner) foreseen() map[word]bool {
	// An ending suggests a tag if one in rarestTag of at least leastForms known forms has it.
	const leastForms, rarestTag = 20, 10
	// Here an ending's capital says that it is one of names, whose tags compete with each other.
	totals, suggested := map[ending]int{}, map[ending][]string{}
	for tag, p := range s.paradigms {
		for suffix, n := range p.forms {
			totals[ending{suffix: suffix, capital: s.corpus.isNameTag(tag)}] += n
		}
	}
	for tag, p := range s.paradigms {
		for suffix, n := range p.forms {
			if at := (ending{suffix: suffix, capital: s.corpus.isNameTag(tag)}); totals[at] >= leastForms && n*rarestTag >= totals[at] {
				suggested[at] = append(suggested[at], tag)
			}
		}
	}
	words := map[word]bool{}
	for w := range s.labelled.uses {
		words[w] = true
	}
	for form, usage := range s.Text {
		if usage.All == 1 || isPrivate(form) {
			continue
		}
		for _, suffix := range endings(form, telling)[1:] {
			for _, tag := range suggested[ending{suffix: suffix, capital: hasCapital(form)}] {
				words[word{form, tag}] = true
			}
		}
	}
	maps.DeleteFunc(words, func(w word, _ bool) bool {
		return s.lemmas[w] != "" || s.paradigms[w.tag] == nil || isSign(w.form)
	})
	return words
}

// likeliest weighs the chance of each lemma of a word by the signs that it exists.
// The lemma of the rules stands unless another is clearly better.
func (s *learner) likeliest(w word, ruled string) string {
	const (
		// These weigh a lemma that is known, one that the labelled text has under the same
		// tag, one that the plain text has, and the word itself, against one never seen.
		knownWeight, labelledWeight, textWeight, ownWeight = 300, 150, 60, 3
		unlikeWeight, margin                               = 0.02, 2
		// A word of the text can be the lemma of one that is up to commonerForm times as common.
		commonerForm = 20
	)
	p := s.paradigm(w.tag)
	best, most := ruled, 0.0
	for lemma, score := range p.chances(w.form) {
		switch {
		case hasCapital(w.form) && editOf(w.form, lemma).front > 0:
			// The start of a name is no prefix.
			continue
		case p.lemmas[lemma]:
			score *= knownWeight
		case lemma == w.form && hasCapital(lemma):
			// Many names only look inflected.
			score *= textWeight
		case lemma == w.form:
			score *= ownWeight
		case s.labelled.uses[word{lemma, w.tag}] > 0:
			score *= labelledWeight
		case s.Text[lemma].All*commonerForm > s.Text[w.form].All:
			score *= textWeight
		}
		if p.isUnlike(lemma) && !p.lemmas[lemma] {
			score *= unlikeWeight
		}
		if lemma == ruled {
			score *= margin
		}
		if score > most || score == most && lemma < best {
			best, most = lemma, score
		}
	}
	return best
}

// borrow returns the inflected forms of the tags that inflect as p does, such as a past tense
// and a past participle, where p knows their lemmas. A tagger may well confuse such tags.
func (p *paradigm) borrow(paradigms map[string]*paradigm) map[string]string {
	borrowed := map[string]string{}
	for _, other := range paradigms {
		if other == p || 2*len(p.inflected) < len(other.inflected) {
			continue
		}
		shared := 0
		for form, lemma := range other.inflected {
			if p.inflected[form] == lemma {
				shared++
			}
		}
		if 2*shared <= len(other.inflected) {
			continue
		}
		for form, lemma := range other.inflected {
			if p.lemmas[lemma] && (borrowed[form] == "" || lemma < borrowed[form]) {
				borrowed[form] = lemma
			}
		}
	}
	return borrowed
}
