package main

import (
	"slices"
	"strings"
)

var (
	// beForms replaces the forms of "be", which no rule covers.
	beForms = []form{
		{"be", "VB"}, {"am", "VBP"}, {"are", "VBP"}, {"is", "VBZ"}, {"was", "VBD"}, {"were", "VBD"}, {"been", "VBN"}, {"being", "VBG"},
	}
	// unchangedPast lists the verbs whose past tense is their base form. WordNet has no
	// entry for such a form.
	unchangedPast = strings.Fields(`beat beset bet bid broadcast burst cast cost cut forecast hit hurt input inset let miscast
		misread offset outbid overcast overspread proofread put quit read recast reread reset rid set shed shut slit split
		spread sublet telecast thrust typecast typeset undercut upset`)
	// alsoRegular lists the verbs that have a regular past beside the one that WordNet lists.
	alsoRegular = strings.Fields(`bet bless broadcast clothe curse dive dream dwell forecast hang heave kneel lean leap lie light
		melt mow plead prove quit saw sew shave shear shine show smell sneak sow speed spell spill strew strive swell thrive wake weave work`)
)

func verbForms(l lemma) []form {
	if l.text == "be" {
		return beForms
	}
	third, gerund := withS(l.text), withEnding(l.text, "ing")
	if hasSuffix(l.text, "go", "do", "cho", "to") {
		third = l.text + "es"
	}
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
	forms := []form{{l.text, "VB"}, {l.text, "VBP"}, {third, "VBZ"}, {gerund, "VBG"}}
	return append(forms, pastForms(l.text, past)...)
}

// pastForms returns a verb's past tenses and past participles, given those that WordNet lists.
func pastForms(verb string, listed []string) []form {
	all := listed
	if slices.Contains(unchangedPast, verb) {
		all = append(all, verb)
	}
	// "Burnt" and "spoilt" stand beside "burned" and "spoiled".
	if all == nil || slices.Contains(alsoRegular, verb) || slices.Contains(listed, verb+"t") && !hasSuffix(verb, "mean", "deal") {
		all = append(all, withEnding(verb, "ed"))
	}
	// "Come" and "run" are their own participles.
	own := hasSuffix(verb, "come", "run") && listed != nil
	participles := slices.DeleteFunc(slices.Clone(all), func(text string) bool { return !isParticiple(text, all) })
	var forms []form
	if own {
		forms = append(forms, form{verb, "VBN"})
	}
	for _, text := range all {
		participle := slices.Contains(participles, text)
		if !participle || len(participles) == len(all) {
			forms = append(forms, form{text, "VBD"})
		}
		// "Got" and "proved" are participles too, although "gotten" and "proven" exist.
		if participle || len(participles) == 0 && !own || hasSuffix(text, "ed", "got", "struck", "slid") {
			forms = append(forms, form{text, "VBN"})
		}
	}
	return forms
}

// isParticiple reports whether one of a verb's past forms is only a participle: "taken",
// "known" or "gone", or "sung" beside "sang".
func isParticiple(text string, all []string) bool {
	if at := strings.LastIndex(text, "u"); at >= 0 && slices.Contains(all, text[:at]+"a"+text[at+1:]) {
		return true
	}
	return hasSuffix(text, "en", "wn", "rn", "ain", "one", "rne") && !strings.HasSuffix(text, "shone")
}
