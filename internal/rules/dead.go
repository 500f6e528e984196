package rules

import (
	"fmt"
	"slices"
	"strings"

	"github.com/fstag/fstag/internal/fst"
	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/rules/internal/diagram"
)

// maxWordsShown bounds the words whose tags a reason gives.
const maxWordsShown = 4

// whyDead says why no sentence of the reviewer's tokens breaks a rule.
func (v *reviewer) whyDead(r *rule) string {
	return strings.Join(slices.Compact(each(r.clauses, func(clause []condition) string { return v.whyIdle(r, clause) })), "; and ")
}

func (v *reviewer) whyIdle(r *rule, clause []condition) string {
	own := &formula{op: allOf}
	for _, c := range clause {
		a, err := buildCondition(c, v.tokens)
		if err == nil && (c.offset == 0 || a.Label(0) == fst.Reject) && v.acceptsNothing(a) {
			impossible := slices.DeleteFunc(testsOf(c.pattern), v.passable)
			if r.then == nil {
				return "no words match its pattern" + v.tagsOfWords(impossible...)
			}
			return "no words pass " + c.text + v.tagsOfWords(impossible...)
		}
		if test := c.pattern.test; c.offset == 0 && test != nil {
			if c.negated {
				test = not(test)
			}
			own.args = append(own.args, test)
		}
	}
	switch {
	case r.then == nil:
		return "no words match its pattern"
	case !v.passable(own):
		return "no word passes all its conditions at 0" + v.tagsOfWords(own)
	case v.passable(join(allOf, own, r.body.test)):
		return "its conditions cannot hold together"
	case v.passable(join(allOf, own, r.then)) || strings.HasPrefix(r.Then, "not "):
		return "no word that it speaks of has a choice between " + strings.TrimPrefix(r.Then, "not ") + " and another tag" + v.tagsOfWords(own)
	}
	return "no word that it speaks of can be " + r.Then + v.tagsOfWords(own)
}

// passable reports whether one of the reviewer's tokens may pass a test.
func (v *reviewer) passable(f *formula) bool {
	d, err := v.tokens.diagram(f)
	if err == nil {
		d, err = diagram.Combine(d, v.possible, func(x, y int) int { return x & y })
	}
	if err != nil {
		return true
	}
	_, ok := d.Examples()[1]
	return ok
}

// tagsOfWords returns the end of a reason, which gives the tags of the first words that some tests name.
func (v *reviewer) tagsOfWords(tests ...*formula) string {
	var words []string
	seen := map[*formula]bool{}
	for ; len(tests) > 0 && v.lexicon != nil; tests = tests[1:] {
		f := tests[0]
		if seen[f] || f.op == negation {
			continue
		}
		if seen[f], tests = true, append(tests, f.args...); f.op != wordIn {
			continue
		}
		for class, matches := range v.tokens.words.matches(f.spelling) {
			if matches {
				words = append(words, v.words[class]...)
			}
		}
	}
	// Of a word's spellings, the one in lower case comes first, and stays.
	slices.Sort(words)
	slices.Reverse(words)
	slices.SortStableFunc(words, func(a, b string) int { return strings.Compare(strings.ToLower(a), strings.ToLower(b)) })
	if words = slices.CompactFunc(words, strings.EqualFold); len(words) == 0 {
		return ""
	}
	return " (" + strings.Join(each(words[:min(len(words), maxWordsShown)], func(word string) string {
		tags := each(v.lexicon.Sets[v.lexicon.SetOf(word)], func(tag fstfile.Tag) string { return v.tokens.tags[tag] })
		return fmt.Sprintf("%q can only be %s", word, strings.Join(tags, " or "))
	}), ", ") + ")"
}
