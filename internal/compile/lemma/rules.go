package lemma

import (
	"cmp"
	"maps"
	"math"
	"slices"
	"strings"
	"unicode/utf8"
)

const (
	// maxSuffix is in letters. Agglutinative endings gain little beyond it.
	maxSuffix = 9
	// A rule needs leastGain more votes than the shorter one has, which one word can give.
	// One for capitals needs clearGain, since names are less alike than other words. So does
	// one among manyExamples, where a word that stands alone is an exception.
	leastGain, clearGain, manyExamples = 0.5, 1.5, 10_000
	// leastMissed is how many words a rule must miss for longer ones to be sought.
	leastMissed = 2
)

// example is a form with its right edit.
type example struct {
	form string
	edit edit
}

// ending returns the letters that the edit replaces, and those that it adds.
func (x example) ending() replacement {
	return replacement{x.form[len(x.form)-x.edit.back:], x.edit.add}
}

// examples holds those of each tag, with and without capitals.
type examples map[ending][]example

func (x examples) add(w word, lemma string) {
	root := ending{tag: w.tag, capital: hasCapital(w.form)}
	e := edit{lower: true}
	if !root.capital || hasCapital(lemma) {
		e = editOf(w.form, lemma)
	}
	x[root] = append(x[root], example{w.form, e})
}

// addCapitalized notes that a word in lower case keeps its lemma when it starts a sentence.
func (x examples) addCapitalized(w word) {
	if root := (ending{tag: w.tag, capital: true}); !hasCapital(w.form) && !isSign(w.form) {
		x[root] = append(x[root], example{w.form, edit{lower: true}})
	}
}

// rules grows a tree of suffixes for each tag. Each word counts once however
// frequent, as unknown words are like the rare ones.
func (x examples) rules() []Rule {
	var rules []Rule
	for root, some := range x {
		rules = appendRules(rules, root, some, edit{}, neededGains(some, root.capital))
	}
	slices.SortFunc(rules, func(a, b Rule) int {
		if a.Tag == b.Tag && a.Capital != b.Capital {
			if a.Capital {
				return 1
			}
			return -1
		}
		return cmp.Or(cmp.Compare(a.Tag, b.Tag), cmp.Compare(a.Suffix, b.Suffix))
	})
	return rules
}

// neededGains returns the gain that a rule needs for each replacement that several words have.
// Any other belongs to one word and its compounds, as that of "thought" does, and fits no word
// that merely rhymes with it.
func neededGains(some []example, capital bool) map[replacement]float64 {
	shortest := map[replacement]string{}
	for _, x := range some {
		if r := x.ending(); shortest[r] == "" || len(x.form) < len(shortest[r]) {
			shortest[r] = x.form
		}
	}
	gains := map[replacement]float64{}
	for _, x := range some {
		switch r := x.ending(); {
		case x.edit.back == len(x.form), r != replacement{} && strings.HasSuffix(x.form, shortest[r]):
		case capital || len(some) > manyExamples:
			gains[r] = clearGain
		default:
			gains[r] = leastGain
		}
	}
	return gains
}

// appendRules adds the rules for a suffix that all the examples have, and for
// those that extend it.
func appendRules(rules []Rule, at ending, some []example, inherited edit, gains map[replacement]float64) []Rule {
	groups := map[string][]example{}
	for _, x := range some {
		stem := x.form[:len(x.form)-len(at.suffix)]
		_, size := utf8.DecodeLastRuneInString(stem)
		groups[x.form[len(stem)-size:]] = append(groups[x.form[len(stem)-size:]], x)
	}
	// A rule serves the words that no longer rule covers, so the words that share a letter
	// before the suffix have fewer votes each, much as in Kneser-Ney smoothing.
	counts, votes := map[edit]int{}, map[edit]float64{}
	for _, suffix := range slices.Sorted(maps.Keys(groups)) {
		inGroup := map[edit]int{}
		for _, x := range groups[suffix] {
			// A rule may cut only what it has matched.
			if gains[x.ending()] > 0 && x.edit.front == 0 && x.edit.back <= len(at.suffix) && x.edit.back < len(x.form) {
				inGroup[x.edit]++
			}
		}
		for e, n := range inGroup {
			counts[e] += n
			votes[e] += float64(n) / math.Sqrt(float64(len(groups[suffix])))
		}
	}
	if len(counts) > 0 {
		best := slices.MaxFunc(slices.Collect(maps.Keys(counts)), func(a, b edit) int {
			return cmp.Or(cmp.Compare(votes[a], votes[b]), cmp.Compare(b.rank(), a.rank()), cmp.Compare(b.add, a.add))
		})
		gain := gains[example{at.suffix, best}.ending()]
		if votes[best] >= votes[inherited]+gain || best != inherited && at.suffix == "" && counts[best] == len(some) {
			inherited = best
			rules = append(rules, at.rule(best))
		}
	}
	if len(some) < counts[inherited]+leastMissed || utf8.RuneCountInString(at.suffix) == maxSuffix {
		return rules
	}
	delete(groups, at.suffix)
	for at.suffix = range groups {
		rules = appendRules(rules, at, groups[at.suffix], inherited, gains)
	}
	return rules
}

// rank breaks ties: lowering first, then the edits that cut least.
func (e edit) rank() int {
	if e.lower {
		return -1
	}
	return e.back
}

func (at ending) rule(e edit) Rule {
	r := Rule{Tag: at.tag, Capital: at.capital, Suffix: at.suffix, Lower: e.lower}
	if !e.lower {
		r.To = at.suffix[:len(at.suffix)-e.back] + e.add
	}
	return r
}
