package lemma

import (
	"cmp"
	"maps"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/fstag/fstag/internal/fstfile/wordform"
)

// leastHead is the fewest letters of a word that is sought at the end of longer ones.
// Shorter ones end too many words by chance.
const leastHead = 4

// rules returns the rules that give a tag's likeliest changes, for forms with no capital.
func (p *paradigm) rules(tag string) (rules []Rule) {
	const manyForms = 10_000
	leastForms := 2
	if p.forms[""] > manyForms {
		leastForms = 3
	}
	byLength := func(a, b string) int { return cmp.Or(len(a)-len(b), strings.Compare(a, b)) }
	// given holds the replacements that the rules so far give each ending.
	given := map[string][]string{}
	for _, suffix := range slices.SortedFunc(maps.Keys(p.forms), byLength) {
		inherited := []string{""}
		if _, size := utf8.DecodeRuneInString(suffix); size > 0 {
			inherited = nil
			for _, to := range given[suffix[size:]] {
				inherited = append(inherited, suffix[:size]+to)
			}
		}
		if p.forms[suffix] < leastForms {
			continue
		}
		if given[suffix] = p.replacements(suffix, inherited); !slices.Equal(given[suffix], inherited) {
			rules = append(rules, Rule{Tag: tag, Suffix: suffix, To: given[suffix][0], Or: given[suffix][1:]})
		}
	}
	return rules
}

// replacements returns what most likely becomes of an ending, or else the inherited list if
// that is nearly as good.
func (p *paradigm) replacements(suffix string, inherited []string) (list []string) {
	// A replacement is listed if it has leastChance, and calls for a rule if it has clearChance.
	const leastChance, clearChance, margin, most = 0.01, 0.15, 1.2, 6
	const stem = "\x00\x00"
	chances, needed := p.chances(stem+suffix), false
	for _, lemma := range ranked(chances) {
		to, ok := strings.CutPrefix(lemma, stem)
		// An irregular word and its compounds, such as "thought", say nothing of those that rhyme with it.
		irregular := len(suffix) > leastHead && p.forms[suffix] <= leastHead && editOf(suffix, to).back == len(suffix)
		if ok && !irregular && chances[lemma] >= leastChance && len(list) < most {
			list = append(list, to)
			needed = needed || chances[lemma] >= clearChance && !slices.Contains(inherited, to) ||
				chances[lemma] > margin*chances[stem+inherited[0]] && chances[lemma] >= clearChance
		}
	}
	if !needed {
		return inherited
	}
	return list
}

// withCapitals adds the rules for forms with capitals, which keep them if the tag's words mostly do.
func withCapitals(paradigms map[string]*paradigm, all []known) (rules []Rule) {
	// A word in lower case is some evidence against keeping them, and a lowered word is more.
	const weight = 4
	keep := map[string]int{}
	for _, k := range all {
		switch {
		case hasCapital(k.lemma):
			keep[k.tag] += weight
		case hasCapital(k.form):
			keep[k.tag] -= weight
		default:
			keep[k.tag]--
		}
	}
	for _, tag := range slices.Sorted(maps.Keys(paradigms)) {
		own := paradigms[tag].rules(tag)
		if rules = append(rules, own...); keep[tag] <= 0 {
			own = []Rule{{Tag: tag, Lower: true}}
		}
		for _, r := range own {
			r.Capital = true
			rules = append(rules, r)
		}
	}
	return rules
}

// headRules returns a rule for each irregular word that holds at the end of a longer one, as
// "geese" does in "supergeese", unless most words that end so say otherwise.
func (s *learner) headRules(t *table) (rules []Rule) {
	for _, w := range sortedWords(s.lemmas) {
		p, form, lemma := s.paradigms[w.tag], w.fold().form, wordform.Fold(s.lemmas[w])
		ending, guessed := lastLetters(form, longestEnding), s.typical[w] && s.sure[w.fold()] == ""
		// A lemma with another first letter, such as "go" for "went", is no inflection of a stem.
		if lemma != form && utf8.RuneCountInString(form) >= leastHead && lemma[0] == form[0] && (!guessed || s.uses[w.fold()] > fewUses) &&
			2*p.changes[ending][changeOf(form, lemma)] >= p.forms[ending] && t.lemma(w) != s.lemmas[w] && hasCapital(w.form) == s.corpus.isNameTag(w.tag) {
			rules = append(rules, Rule{Tag: w.tag, Capital: hasCapital(w.form), Suffix: form, To: lemma})
		}
	}
	return rules
}

// colonRules returns rules that cut the endings after a colon, as in Finnish "EU:ssa", under the
// tags for which the corpus does so.
func (s *learner) colonRules() (rules []Rule) {
	cuts := map[word]bool{}
	for w, lemma := range s.sure {
		if strings.HasPrefix(w.form, lemma+":") {
			cuts[word{tag: w.tag}] = true
		}
	}
	for _, w := range sortedWords(cuts) {
		// Any ending may follow that other words lose.
		p := s.paradigms[w.tag]
		for _, ending := range slices.Sorted(maps.Keys(p.changes)) {
			if ending = strings.TrimPrefix(ending, ":"); p.changes[ending][change{ending: replacement{from: ending}}]+p.forms[":"+ending] > 0 {
				rules = append(rules, Rule{Tag: w.tag, Suffix: ":" + ending}, Rule{Tag: w.tag, Capital: true, Suffix: ":" + ending})
			}
		}
	}
	return rules
}
