package maxent

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/fstag/fstag/internal/fstfile/wordform"
)

// Some sentences are added again in another casing, so that the model learns to tag such
// text too. These are how many sentences there are for each copy. More copies would cost
// accuracy on ordinary text, where a capital marks a name.
const upperEvery, lowerEvery, titleEvery = 40, 40, 80

// headlineEvery is how many copies in title case there are for each that leaves its short,
// common words in lower case.
const headlineEvery = 3

// recase returns a copy of the nth sentence of a part in another casing, if one is due.
func (s *sample) recase(original sentence, n int) (recased sentence, ok bool) {
	var spell func(string) string
	switch {
	case n%upperEvery == upperEvery/2:
		spell = strings.ToUpper
	case n%lowerEvery == lowerEvery-1:
		spell = wordform.Fold
	case n%titleEvery != titleEvery/8:
		return recased, false
	case n/titleEvery%headlineEvery == headlineEvery-1:
		spell = s.headlineCase
	default:
		spell = capitalize
	}
	recased = sentence{slices.Clone(original.items), original.labelled}
	for i, t := range original.items {
		recased.items[i].form = spell(t.form)
		ok = ok || recased.items[i].form != t.form
	}
	return recased, ok
}

func capitalize(form string) string {
	first, size := utf8.DecodeRuneInString(form)
	if title := unicode.ToTitle(first); title != first {
		return string(title) + form[size:]
	}
	return form
}

// headlineCase capitalizes all but the words that look like function words.
func (s *sample) headlineCase(form string) string {
	const shortWord, typesPerUse = 3, 40
	if utf8.RuneCountInString(form) <= shortWord && int(s.own.forms[form].Sum())*typesPerUse > len(s.own.forms) {
		return form
	}
	return capitalize(form)
}
