package rulecheck

import (
	"slices"

	"github.com/fstag/fstag/internal/fstfile"
)

const (
	// maxNodes bounds the hypotheses of one search, at some tens of megabytes.
	maxNodes = 1 << 20
	// maxRounds bounds how often leastViolating takes in further rules. It seldom
	// needs more than three.
	maxRounds = 32
	// maxPasses bounds how often prune goes through the rules.
	maxPasses = 4
)

// lattice is a sentence as the rules' own automata see it.
type lattice struct {
	rules []fstfile.Rule
	// The alternatives of word i have the places from first[i] to first[i+1].
	first   []int
	classes [][]fstfile.Symbol
	allowed []bool
	// states is scratch for broken.
	states []fstfile.State
}

func (l *lattice) words() int { return len(l.first) - 1 }

// broken appends to dst the rules that a path breaks.
func (l *lattice) broken(dst, choice []int) []int {
	l.states = l.states[:0]
	for r := range l.rules {
		l.states = append(l.states, fstfile.State(l.rules[r].Automaton.Start))
	}
	// All rules take a word together, so that their loads overlap.
	states, rules := l.states, l.rules[:len(l.states)]
	for i, k := range choice {
		for r, class := range l.classes[l.first[i]+k][:len(states)] {
			states[r] = rules[r].Automaton.Step(states[r], class)
		}
	}
	for r, s := range states {
		if !rules[r].Automaton.Final(s) {
			dst = append(dst, r)
		}
	}
	return dst
}

// softSearch treats the rules as soft constraints, which a path may break at a cost. It is
// for a sentence in which their intersection accepts no path, or has too many states.
type softSearch struct {
	lattice
	beam
	// trellises has the rules that are active, and cells their outcomes.
	trellises []trellis
	cells     []outcomes
	// useful marks the alternatives on the paths that the latest rule accepts.
	useful []bool

	trial                    []int
	violations, fewestBroken []int
}

// open turns to a sentence, with all its alternatives allowed.
func (d *softSearch) open(m *Matcher, words []Word) {
	d.rules, d.first, d.classes, d.allowed = m.rules.Rules, zeroed(d.first, 1), d.classes[:0], d.allowed[:0]
	for _, w := range words {
		options := m.options(w)
		for k := range options {
			d.classes, d.allowed = append(d.classes, m.classesOf(options, k)), append(d.allowed, true)
		}
		d.first = append(d.first, len(d.classes))
	}
}

// leastViolating changes choice, a copy of the proposed path, to the nearest of the allowed paths that break the
// fewest rules, and returns those rules. If it meets a bound, it gives the best
// path that it found and is not exact.
//
// This is constraint generation: a rule becomes active only once a path that was tried
// breaks it. A path that is best for the active rules, and breaks no other, is best for all.
func (d *softSearch) leastViolating(proposed proposal, choice []int) (broken []int, exact bool) {
	d.restart()
	d.trial = append(d.trial[:0], choice...)
	d.violations = d.broken(d.violations[:0], choice)
	d.fewestBroken = append(d.fewestBroken[:0], d.violations...)
	exact = true
	for range maxRounds {
		activated := len(d.trellises)
		if complete := d.activate(d.violations); len(d.trellises) == activated {
			return d.fewestBroken, exact && complete
		}
		found, exhaustive := d.search(proposed, d.trial, len(d.fewestBroken))
		if exact = exhaustive; !found {
			break
		}
		if d.violations = d.broken(d.violations[:0], d.trial); len(d.violations) <= len(d.fewestBroken) {
			d.fewestBroken = append(d.fewestBroken[:0], d.violations...)
			copy(choice, d.trial)
		}
	}
	return d.fewestBroken, false
}

// restart makes every rule inactive.
func (d *softSearch) restart() { d.trellises, d.cells = d.trellises[:0], d.cells[:0] }

// activate adds rules to the search, and reports whether there was room for all.
func (d *softSearch) activate(rules []int) bool {
	for _, r := range rules {
		if !slices.ContainsFunc(d.trellises, func(t trellis) bool { return t.rule == r }) && !d.unroll(r) {
			return false
		}
	}
	return true
}

// eachObeyed calls visit for each rule that choice obeys, with the alternatives
// that the rule alone would leave of those allowed.
func (d *softSearch) eachObeyed(choice []int, visit func(rule int, useful []bool)) {
	d.violations = d.broken(d.violations[:0], choice)
	for r := range d.rules {
		_, isBroken := slices.BinarySearch(d.violations, r)
		if d.restart(); !isBroken && d.unroll(r) {
			visit(r, d.useful)
		}
	}
}

// prune disallows the alternatives that the rules which choice obeys exclude
// one at a time.
func (d *softSearch) prune(choice []int) {
	for pass, changed := 0, true; pass < maxPasses && changed; pass++ {
		changed = false
		d.eachObeyed(choice, func(_ int, useful []bool) {
			changed = changed || !slices.Equal(d.allowed, useful)
			copy(d.allowed, useful)
		})
	}
}
