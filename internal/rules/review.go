package rules

import (
	"maps"
	"slices"

	"github.com/fstag/fstag/internal/fst"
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
	for _, class := range shortest(a.DFA, slices.Sorted(maps.Keys(tokens))) {
		sentence = append(sentence, tokens[class])
	}
	return sentence, true
}

// shortest returns a shortest string of one or more of the given symbols that d accepts, or nil.
func shortest(d *fst.DFA, symbols []int) []int {
	type step struct {
		state        fst.State
		back, symbol int
	}
	steps, seen := []step{{}}, make([]bool, d.States())
	for i := 0; i < len(steps); i++ {
		if i > 0 && d.Label(steps[i].state) != fst.Reject {
			var path []int
			for ; i > 0; i = steps[i].back {
				path = append(path, steps[i].symbol)
			}
			slices.Reverse(path)
			return path
		}
		for _, symbol := range symbols {
			if to := d.Step(steps[i].state, fst.Symbol(symbol)); to != fst.Dead && !seen[to] {
				seen[to], steps = true, append(steps, step{to, i, symbol})
			}
		}
	}
	return nil
}
