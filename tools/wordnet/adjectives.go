package main

import (
	"slices"
	"strings"
)

var (
	// ungradable lists the short adjectives that take no -er, although they name a quality.
	ungradable = strings.Fields(`chief dead dun far hep here like live lone main male much null one past prone real right same sole void whole wrong`)
	// gradableEndings mark the adjectives of two syllables that take -er. WordNet itself
	// lists those in -y.
	gradableEndings = strings.Fields(`llow rrow mple mble ntle btle oble eeble quiet clever polite remote bitter tender common cruel severe`)
)

func adjectiveForms(l lemma) []form {
	if len(l.irregular) == 0 && takesDegrees(l) {
		l.irregular = []string{withEnding(l.text, "er"), withEnding(l.text, "est")}
	}
	return degrees(l, "JJ")
}

// takesDegrees reports whether an adjective compares by -er and -est, rather than by "more"
// and "most" or not at all. Those that do are short, name a quality, and are no form of a verb.
func takesDegrees(l lemma) bool {
	if l.uses == 0 || !l.quality || l.participle || hasSuffix(l.text, "ed") || slices.Contains(ungradable, l.text) {
		return false
	}
	n := syllables(l.text)
	return n == 1 || n == 2 && hasSuffix(l.text, gradableEndings...)
}

func adverbForms(l lemma) []form { return degrees(l, "RB") }

// degrees returns a word with its comparative and superlative forms.
func degrees(l lemma, tag string) []form {
	forms := []form{{l.text, tag}}
	for _, text := range l.irregular {
		if strings.HasSuffix(text, "st") {
			forms = append(forms, form{text, tag + "S"})
		} else {
			forms = append(forms, form{text, tag + "R"})
		}
	}
	return forms
}
