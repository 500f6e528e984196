package main

import "strings"

// form is a spelling with its Penn tag.
type form struct{ text, tag string }

func nounForms(l lemma) []form {
	if l.text != strings.ToLower(l.text) {
		return []form{{l.text, "NNP"}}
	}
	forms := []form{{l.text, "NN"}}
	for _, text := range l.irregular {
		forms = append(forms, form{text, "NNS"})
	}
	if len(l.irregular) == 0 {
		forms = append(forms, form{withS(l.text), "NNS"})
	}
	return forms
}

func verbForms(l lemma) []form {
	forms := []form{{l.text, "VB"}, {l.text, "VBP"}}
	third, gerund := withS(l.text), withEnding(l.text, "ing")
	var past []string
	for _, text := range l.irregular {
		switch {
		case strings.HasSuffix(text, "ing"):
			gerund = text
		case strings.HasSuffix(text, "s"):
			third = text
		default:
			past = append(past, text)
		}
	}
	if past == nil {
		past = []string{withEnding(l.text, "ed")}
	}
	for _, text := range past {
		forms = append(forms, form{text, "VBD"}, form{text, "VBN"})
	}
	return append(forms, form{third, "VBZ"}, form{gerund, "VBG"})
}

func adjectiveForms(l lemma) []form {
	// Longer adjectives, and rare ones, take "more" and "most".
	const longestInflected = 6
	if len(l.irregular) == 0 && len(l.text) <= longestInflected && l.uses > 0 {
		l.irregular = []string{withEnding(l.text, "er"), withEnding(l.text, "est")}
	}
	return degrees(l, "JJ")
}

func adverbForms(l lemma) []form { return degrees(l, "RB") }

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

func withS(word string) string {
	for _, hiss := range []string{"s", "x", "z", "ch", "sh"} {
		if strings.HasSuffix(word, hiss) {
			return word + "es"
		}
	}
	if endsInConsonantY(word) {
		return withEnding(word, "es")
	}
	return word + "s"
}

// withEnding adds an ending that starts with a vowel. WordNet lists the forms
// that double a consonant as irregular.
func withEnding(word, ending string) string {
	switch stem := word[:len(word)-1]; {
	case ending != "ing" && endsInConsonantY(word):
		return stem + "i" + ending
	case strings.HasSuffix(word, "e") && (ending != "ing" || len(word) > 2 && !strings.HasSuffix(word, "ee")):
		return stem + ending
	}
	return word + ending
}

func endsInConsonantY(word string) bool {
	n := len(word)
	return n > 1 && word[n-1] == 'y' && !strings.ContainsAny(word[n-2:n-1], "aeiou")
}
