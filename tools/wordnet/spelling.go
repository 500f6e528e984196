package main

import (
	"regexp"
	"slices"
	"strings"
)

var (
	vowels = regexp.MustCompile(`[aeiouy]+`)
	// hiatus matches vowels that fall in two syllables, as in "giant", "fluid" and "loyal".
	hiatus = regexp.MustCompile(`i[aou]|iet|eo|[^qgs]u(a|e[ln]|i[ds])|[aeo]y[aeiou]|oic|aiv`)
	// silentE matches a final e that adds no syllable, as in "large" but not in "simple".
	silentE = regexp.MustCompile(`[aeiouy][^aeiouy]+e$`)
	// syllabicL matches the last syllable of "simple".
	syllabicL = regexp.MustCompile(`[^aeiouyl]le$`)
	// shortSyllable matches a word of one syllable that doubles its last letter before
	// a vowel, as "blog" does.
	shortSyllable = regexp.MustCompile(`^(s?qu|[^aeiou]+)[aeiou][bdglmnprt]$`)
	consonantY    = regexp.MustCompile(`[^aeiou]y$`)
	// sibilant matches the endings that take -es. The ch of "monarch" and "epoch" is a k.
	sibilant = regexp.MustCompile(`([sxz]|sh|ch)$`)
	hardCh   = regexp.MustCompile(`((mon|i|lig|tetr)arch|[^o]och|tech|stomach|eunuch|psych)$`)
)

// syllables estimates the number of syllables in a word from its spelling.
func syllables(word string) int {
	n := len(vowels.FindAllString(word, -1)) + len(hiatus.FindAllString(word, -1))
	if silentE.MatchString(word) && !syllabicL.MatchString(word) {
		n--
	}
	return n
}

func hasSuffix(word string, suffixes ...string) bool {
	return slices.ContainsFunc(suffixes, func(suffix string) bool { return strings.HasSuffix(word, suffix) })
}

// withS adds the ending of a plural or of a third person singular.
func withS(word string) string {
	switch {
	case sibilant.MatchString(word) && !hardCh.MatchString(word):
		return word + "es"
	case consonantY.MatchString(word):
		return withEnding(word, "es")
	}
	return word + "s"
}

// withEnding adds an ending that starts with a vowel. WordNet itself lists the longer
// words that double their last letter, since that depends on stress.
func withEnding(word, ending string) string {
	stem, last := word[:len(word)-1], word[len(word)-1:]
	switch {
	case shortSyllable.MatchString(word):
		return word + last + ending
	case ending != "ing" && consonantY.MatchString(word):
		return stem + "i" + ending
	case ending == "ing" && strings.HasSuffix(word, "ie"):
		return word[:len(word)-2] + "ying"
	case ending == "ing" && (len(word) <= 2 || hasSuffix(word, "ee", "ye", "oe")):
		return word + ending
	case last == "e":
		return stem + ending
	}
	return word + ending
}
