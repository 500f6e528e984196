package rules

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/fstag/fstag/internal/fst"
	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/rules/internal/diagram"
)

const (
	// maxProofCells bounds the product that shows one rule to follow from another.
	maxProofCells = 1 << 18
	// maxProofs bounds how many such products are tried, to a few seconds' worth.
	maxProofs = 20_000
)

// reviewer looks for rules that do nothing or too much. It warns only of what
// it has proved.
type reviewer struct {
	automata []*automaton
	tokens   *alphabet
	// possible passes the tokens that a sentence can have. If they are a lexicon's, words has those
	// of each class of spellings that has few.
	possible *diagram.Diagram
	lexicon  *Lexicon
	words    [][]string
	// sound marks the rules that accept some sentence.
	sound  []bool
	proofs int
}

func review(rules []*rule, automata []*automaton, groups []group, tokens *alphabet, lex *Lexicon) []*Diagnostic {
	v := reviewer{automata: automata, tokens: tokens, possible: tokens.possible}
	listed := reviewer{tokens: tokens, lexicon: lex}
	if lex != nil {
		listed.words = tokens.words.list()
		listed.possible = tokens.tokensOf(lex, listed.words)
	}
	v.sound = each(automata, func(a *automaton) bool { return !v.acceptsNothing(a) })
	var warnings []*Diagnostic
	for i, r := range rules {
		breach, known := v.example(automata[i].complement())
		switch {
		case !v.sound[i]:
			warnings = append(warnings, r.Pos.Errorf("the grammar accepts nothing: rule %s rejects every sentence", r.name))
		case !known:
		case breach == nil:
			warnings = append(warnings, r.Pos.Errorf("rule %s can never fire: %s", r.name, v.whyDead(r)))
		case lex != nil && listed.acceptsNothing(automata[i].complement()):
			warnings = append(warnings, r.Pos.Errorf("rule %s can never fire with this lexicon: %s", r.name, listed.whyDead(r)))
		default:
			if stronger := v.stronger(i, breach); stronger >= 0 {
				warnings = append(warnings, r.Pos.Errorf("rule %s follows from rule %s, and so adds nothing", r.name, rules[stronger].name))
			}
		}
	}
	if slices.Contains(v.sound, false) {
		return warnings
	}
	for _, g := range groups {
		if v.acceptsNothing(g.automaton) {
			r := rules[v.lastStraw(g.rules)]
			return append(warnings, r.Pos.Errorf("the grammar accepts nothing: no sentence obeys rule %s and those before it", r.name))
		}
	}
	return warnings
}

// lastStraw returns the first of some contradictory rules that leaves no sentence.
func (v *reviewer) lastStraw(rules []int) int {
	all := v.automata[rules[0]]
	for _, r := range rules[1:] {
		both, err := intersect(all, v.automata[r], maxGroupStates, maxProofCells)
		if err != nil {
			break
		}
		if all = newAutomaton(both.tokens, both.DFA); v.acceptsNothing(all) {
			return r
		}
	}
	return rules[len(rules)-1]
}

// stronger returns a rule from which the given one follows, or -1. Such a rule
// must reject the sentence that breaks this one, which spares nearly all proofs.
// Of two equivalent rules, the later follows from the earlier.
func (v *reviewer) stronger(rule int, breach []diagram.Token) int {
	for other, a := range v.automata {
		if other != rule && v.sound[other] && !a.accepts(breach) && v.follows(rule, other) && (other < rule || !v.follows(other, rule)) {
			return other
		}
	}
	return -1
}

func (v *reviewer) follows(rule, from int) bool {
	if v.proofs++; v.proofs > maxProofs {
		return false
	}
	exceptions, err := intersect(v.automata[from], v.automata[rule].complement(), maxGroupStates, maxProofCells)
	return err == nil && v.acceptsNothing(exceptions)
}

func (v *reviewer) acceptsNothing(a *automaton) bool {
	sentence, known := v.example(a)
	return known && sentence == nil
}

// example returns a shortest sentence of one or more possible tokens that a
// accepts, or nil. The answer is not known if the tokens are too many.
func (v *reviewer) example(a *automaton) (sentence []diagram.Token, known bool) {
	impossible := a.Symbols()
	sorted, err := diagram.Combine(a.tokens, v.possible, func(class, possible int) int {
		if possible == 0 {
			return impossible
		}
		return class
	})
	if err != nil {
		return nil, false
	}
	tokens := sorted.Examples()
	delete(tokens, impossible)
	type step struct {
		state       fst.State
		back, class int
	}
	steps, seen, classes := []step{{}}, make([]bool, a.States()), slices.Sorted(maps.Keys(tokens))
	for i := 0; i < len(steps); i++ {
		if i > 0 && a.Label(steps[i].state) != fst.Reject {
			for ; i > 0; i = steps[i].back {
				sentence = slices.Insert(sentence, 0, tokens[steps[i].class])
			}
			break
		}
		for _, class := range classes {
			if to := a.Step(steps[i].state, fst.Symbol(class)); to != fst.Dead && !seen[to] {
				seen[to], steps = true, append(steps, step{to, i, class})
			}
		}
	}
	return sentence, true
}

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
