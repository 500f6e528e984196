package main

import (
	"slices"
	"strings"
)

var (
	// heads gives the irregular plurals that hold at the end of a compound, as in "firemen".
	heads = [][2]string{
		{"man", "men"}, {"child", "children"}, {"foot", "feet"}, {"tooth", "teeth"}, {"mouse", "mice"},
		{"goose", "geese"}, {"wife", "wives"}, {"knife", "knives"}, {"wolf", "wolves"}, {"shelf", "shelves"},
		{"leaf", "leaves"}, {"loaf", "loaves"},
	}
	// falseCompounds end like one of heads by chance.
	falseCompounds = strings.Fields(`ataman brahman caiman cayman ceriman doberman dolman dragoman firman german
		hanuman hetman human leman liman mongoose nonhuman ottoman prehuman roman saman shaman subhuman superhuman talisman walkman`)
	// unchanged holds the endings of the nouns whose plural is their singular.
	unchanged = strings.Fields(`sheep deer swine moose bison salmon trout aircraft spacecraft hovercraft offspring series species`)
)

func nounForms(l lemma) []form {
	if l.text != strings.ToLower(l.text) {
		return []form{{l.text, "NNP"}}
	}
	forms := []form{{l.text, "NN"}}
	for _, text := range plurals(l) {
		forms = append(forms, form{text, "NNS"})
	}
	return forms
}

func plurals(l lemma) []string {
	word := l.text
	switch {
	case len(l.irregular) > 0 && slices.ContainsFunc(l.irregular, isLearned) && !hasSuffix(word, "s", "on"):
		// "Formulas" and "brothers" stand beside "formulae" and "brethren".
		return append(slices.Clone(l.irregular), withS(word))
	case strings.HasSuffix(word, "i") && slices.Contains(l.irregular, word+"es"):
		// "Taxis" and "alkalis" stand beside "taxies" and "alkalies".
		return append(slices.Clone(l.irregular), word+"s")
	case len(l.irregular) > 0:
		return l.irregular
	case hasSuffix(word, unchanged...):
		return []string{word}
	case strings.HasSuffix(word, "sis"):
		return []string{strings.TrimSuffix(word, "is") + "es"}
	case len(word) == 1, strings.HasSuffix(word, "ness") && l.uses == 0,
		strings.HasSuffix(word, "s") && !hasSuffix(word, "ss", "us", "as", "lens"):
		// Letters, rare abstract nouns and words such as "news" and "physics" have no plural.
		return nil
	}
	for _, head := range heads {
		if first, ok := strings.CutSuffix(word, head[0]); ok && !slices.Contains(falseCompounds, word) {
			return []string{first + head[1]}
		}
	}
	return []string{withS(word)}
}

// isLearned reports whether a plural is of the borrowed or archaic kind, which seldom
// drives out the regular one.
func isLearned(plural string) bool {
	return hasSuffix(plural, "ae", "a", "i", "ices", "im", "eaux", "brethren")
}
