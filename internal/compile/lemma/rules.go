package lemma

import (
	"cmp"
	"maps"
	"slices"
	"unicode/utf8"
)

const (
	// maxSuffix is in letters. Agglutinative endings gain little beyond it.
	maxSuffix = 9
	// minGain is how many more words a rule must get right than the shorter
	// one does. A rule for one word is only an exception that misfires.
	minGain = 2
)

// example is a form with its right edit.
type example struct {
	form string
	edit edit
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

// rules grows a tree of suffixes for each tag. Each word counts once however
// frequent, as unknown words are like the rare ones.
func (x examples) rules() []Rule {
	var rules []Rule
	for root, some := range x {
		rules = appendRules(rules, root, some, edit{})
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

// appendRules adds the rules for a suffix that all the examples have, and for
// those that extend it.
func appendRules(rules []Rule, at ending, some []example, inherited edit) []Rule {
	counts := map[edit]int{}
	for _, x := range some {
		// A rule may cut only what it has matched.
		if x.edit.front == 0 && x.edit.back <= len(at.suffix) {
			counts[x.edit]++
		}
	}
	if len(counts) > 0 {
		best := slices.MaxFunc(slices.Collect(maps.Keys(counts)), func(a, b edit) int {
			return cmp.Or(cmp.Compare(counts[a], counts[b]), cmp.Compare(b.rank(), a.rank()), cmp.Compare(b.add, a.add))
		})
		if counts[best] >= counts[inherited]+minGain || best != inherited && at.suffix == "" && counts[best] == len(some) {
			inherited = best
			rules = append(rules, at.rule(best))
		}
	}
	if len(some) < counts[inherited]+minGain || utf8.RuneCountInString(at.suffix) == maxSuffix {
		return rules
	}
	groups := map[string][]example{}
	for _, x := range some {
		stem := x.form[:len(x.form)-len(at.suffix)]
		if _, size := utf8.DecodeLastRuneInString(stem); size > 0 {
			suffix := x.form[len(stem)-size:]
			groups[suffix] = append(groups[suffix], x)
		}
	}
	for at.suffix = range groups {
		rules = appendRules(rules, at, groups[at.suffix], inherited)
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
