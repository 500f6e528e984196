package maxent

import (
	"cmp"
	"slices"
	"unicode/utf8"

	"github.com/fstag/fstag/internal/compile/wordclass"
	"github.com/fstag/fstag/internal/fstfile/wordform"
)

// The lengths of affixes, in letters.
const (
	longestEnding    = 5
	longestBeginning = 7
	// shortEnding is the longest that is paired with a shape, or noted of a neighbour.
	shortEnding = 3
	// shortBeginning is the longest that has weights of its own.
	shortBeginning = 4
)

// An affix is attested if so many forms have it. One form is enough for a beginning,
// which is most often that form's stem.
const (
	leastEnding    = 2
	leastBeginning = 1
)

// tagCounts counts tags, in whole numbers.
type tagCounts = wordclass.Weights

// evidence is what part of a corpus says of forms. Endings and beginnings count
// each form once a tag, since unknown words resemble the rare ones.
type evidence struct {
	forms, folded       map[string]tagCounts
	endings, beginnings map[string]tagCounts
	// rarity multiplies the number of forms that an affix needs to be attested.
	rarity float64
	// unlisted hides what lexicons say of the forms that it lacks.
	unlisted bool
}

// newEvidence spreads the counts of forms over their spellings and affixes.
func newEvidence(forms map[string]tagCounts, rarity float64) *evidence {
	e := &evidence{forms: forms, rarity: rarity, folded: map[string]tagCounts{}, endings: map[string]tagCounts{}, beginnings: map[string]tagCounts{}}
	for form, t := range forms {
		fold := wordform.Fold(form)
		for _, c := range t {
			e.folded[fold] = e.folded[fold].Add(c.Tag, c.Value)
		}
	}
	for fold, t := range e.folded {
		for _, c := range t {
			for _, s := range endingsOf(fold) {
				e.endings[s] = e.endings[s].Add(c.Tag, 1)
			}
			for _, s := range beginningsOf(fold) {
				e.beginnings[s] = e.beginnings[s].Add(c.Tag, 1)
			}
		}
	}
	for _, table := range []map[string]tagCounts{e.forms, e.folded, e.endings, e.beginnings} {
		for _, t := range table {
			slices.SortFunc(t, func(a, b wordclass.Weight) int {
				return cmp.Or(cmp.Compare(b.Value, a.Value), cmp.Compare(a.Tag, b.Tag))
			})
		}
	}
	return e
}

// endingsOf lists a word's endings, shortest first.
func endingsOf(word string) []string {
	var all []string
	for at := len(word); at > 0 && len(all) < longestEnding; {
		_, size := utf8.DecodeLastRuneInString(word[:at])
		at -= size
		all = append(all, word[at:])
	}
	return all
}

// beginningsOf lists a word's beginnings, shortest first.
func beginningsOf(word string) []string {
	var all []string
	for at := 0; at < len(word) && len(all) < longestBeginning; {
		_, size := utf8.DecodeRuneInString(word[at:])
		at += size
		all = append(all, word[:at])
	}
	return all
}

// attested cuts a list of ever longer affixes at the first one seen too seldom.
func attested(affixes []string, table map[string]tagCounts, least float64) []string {
	for i, a := range affixes {
		if table[a].Sum() < least {
			return affixes[:i]
		}
	}
	return affixes
}

// ending returns the attested endings of a lower-case form of the given shape.
func (e *evidence) ending(shape wordform.Shape, fold string) []string {
	all := attested(endingsOf(fold), e.endings, leastEnding*e.rarity)
	if shape == wordform.Lower || shape == wordform.Title || shape == wordform.Caseless {
		return all
	}
	return all[:min(len(all), shortEnding)]
}

// endingCounts returns the counts of the last of some attested endings, or nil if there is none.
func (e *evidence) endingCounts(endings []string) tagCounts {
	if len(endings) == 0 {
		return nil
	}
	return e.endings[endings[len(endings)-1]]
}

// takesAnyEnding reports whether words of a shape can end as any word does.
func takesAnyEnding(shape wordform.Shape) bool {
	switch shape {
	case wordform.Lower, wordform.Title, wordform.Upper, wordform.LowerHyphen, wordform.CapitalHyphen:
		return true
	}
	return false
}

// beginning returns the attested beginnings of a lower-case form.
func (e *evidence) beginning(fold string) []string {
	return attested(beginningsOf(fold), e.beginnings, leastBeginning*e.rarity)
}
