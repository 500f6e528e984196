package lemma

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/fstag/fstag/internal/compile/wordcount"
)

const (
	// An edit is regular if leastRegular known words of a tag have it, and one in
	// regularShare of those that change at all.
	leastRegular, regularShare = 3, 100
	// A word of the text can be the lemma of one that is up to commonerForm times as common.
	commonerForm = 5
)

// replacement turns one ending into another.
type replacement struct{ from, to string }

// paradigm is what the known words show of one tag.
type paradigm struct {
	lemmas map[string]bool
	// regular lists the regular edits, the commonest first.
	regular []replacement
	// inflected holds the lemma of each lower-case form that is not its own.
	inflected map[string]string
}

// attestedLemmas mends what the rules would invent. Where they give an unknown word a lemma
// that is no word, and one that is a word is in reach, it returns the word with that lemma.
// The unknown words that it can foresee are those of the text, and those known under other tags.
func attestedLemmas(rules []Rule, all []known, text wordcount.Counts) []known {
	t, paradigms := NewTable(&Model{Rules: rules}), paradigmsOf(all)
	isKnown, forms := make(map[word]bool, len(all)), map[string]bool{}
	for _, k := range all {
		isKnown[k.word] = true
	}
	for form, usage := range text {
		if usage.All > 1 && !hasCapital(form) && !isPrivate(form) {
			forms[form] = true
		}
	}
	var mended []known
	for tag, p := range paradigms {
		if len(p.regular) == 0 {
			continue
		}
		borrowed := p.borrow(paradigms)
		for form, lemma := range borrowed {
			if w := (word{form, tag}); !isKnown[w] && !p.lemmas[t.Lemma(form, tag)] {
				mended = append(mended, known{w, lemma})
			}
		}
		for form := range forms {
			w := word{form, tag}
			if !slices.ContainsFunc(p.regular, func(r replacement) bool { return strings.HasSuffix(form, r.from) }) || isKnown[w] || borrowed[form] != "" {
				continue
			}
			if invented := t.Lemma(form, tag); invented != form && !p.lemmas[invented] && text[invented].All == 0 {
				if lemma := p.attested(form, text); lemma != "" {
					mended = append(mended, known{w, lemma})
				}
			}
		}
	}
	return mended
}

func paradigmsOf(all []known) map[string]*paradigm {
	paradigms, edits := map[string]*paradigm{}, map[string]map[replacement]int{}
	for _, k := range all {
		p := paradigms[k.tag]
		if p == nil {
			p = &paradigm{lemmas: map[string]bool{}, inflected: map[string]string{}}
			paradigms[k.tag], edits[k.tag] = p, map[replacement]int{}
		}
		if p.lemmas[k.lemma] = true; k.form == k.lemma || hasCapital(k.form) {
			continue
		}
		p.inflected[k.form] = k.lemma
		if e := editOf(k.form, k.lemma); e.front == 0 && e.back > 0 {
			edits[k.tag][replacement{k.form[len(k.form)-e.back:], e.add}]++
		}
	}
	for tag, p := range paradigms {
		counts := edits[tag]
		maps.DeleteFunc(counts, func(_ replacement, n int) bool { return n < leastRegular || n*regularShare < len(p.inflected) })
		p.regular = slices.SortedFunc(maps.Keys(counts), func(a, b replacement) int {
			return cmp.Or(cmp.Compare(counts[b], counts[a]), cmp.Compare(a.from, b.from), cmp.Compare(a.to, b.to))
		})
	}
	return paradigms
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

// attested returns a known lemma that form is, or that a regular edit makes of it, or else
// the result that the text has most often. It returns "" if there is none.
func (p *paradigm) attested(form string, text wordcount.Counts) (best string) {
	if p.lemmas[form] {
		return form
	}
	most := text[form].All / commonerForm
	for _, r := range p.regular {
		stem, ok := strings.CutSuffix(form, r.from)
		if !ok || stem == "" {
			continue
		}
		lemma := stem + r.to
		if p.lemmas[lemma] {
			return lemma
		}
		if text[lemma].All > most {
			best, most = lemma, text[lemma].All
		}
	}
	return best
}
