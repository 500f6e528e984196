package lemma

import (
	"cmp"
	"slices"
	"strings"
	"unicode/utf8"
)

// leastHead is the fewest letters of an irregular form that is sought inside longer words.
// Shorter ones end too many words by chance.
const leastHead = 4

// compoundRules returns a rule for each irregular word that holds at the end of a longer one,
// as "geese" does in "supergeese". A word is irregular if the given rules miss it, and it is
// taken to hold unless more known words say otherwise than agree.
func compoundRules(rules []Rule, all []known) []Rule {
	t := NewTable(&Model{Rules: rules})
	heads, votes := map[word]string{}, map[word]int{}
	for _, k := range all {
		_, taken := t.rules[ending{tag: k.tag, suffix: k.form}]
		// A lemma with another first letter, such as "go" for "went", is no inflection of a stem.
		first, _ := utf8.DecodeRuneInString(k.form)
		if !taken && k.lemma != k.form && !hasCapital(k.form) && utf8.RuneCountInString(k.form) >= leastHead &&
			strings.HasPrefix(k.lemma, string(first)) && t.Lemma(k.form, k.tag) != k.lemma {
			heads[k.word] = k.lemma
		}
	}
	for _, k := range all {
		for at := range k.form {
			head := word{k.form[at:], k.tag}
			if lemma, ok := heads[head]; ok && at > 0 && !hasCapital(k.form) {
				if k.lemma == k.form[:at]+lemma {
					votes[head]++
				} else {
					votes[head]--
				}
			}
		}
	}
	var added []Rule
	for head, lemma := range heads {
		if votes[head] >= 0 {
			added = append(added, Rule{Tag: head.tag, Suffix: head.form, To: lemma})
		}
	}
	slices.SortFunc(added, func(a, b Rule) int { return cmp.Or(cmp.Compare(a.Tag, b.Tag), cmp.Compare(a.Suffix, b.Suffix)) })
	return added
}
