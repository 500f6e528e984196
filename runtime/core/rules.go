package core

import (
	"slices"

	"github.com/fstag/fstag/internal/fstfile"
)

// maxRounds bounds how often a repair takes in further rules. It seldom needs more than three.
const maxRounds = 32

// lattice is a sentence with the possible tags of each word.
type lattice struct {
	rules *fstfile.Rules
	words []word
	// proposed is the path that the stages chose.
	proposed path
}

// word is all that a rule can ask about: the class of a spelling, and the possible tags.
type word struct {
	spelling int
	tags     []fstfile.Tag
}

// path has, for each word, the place of one tag among those that it can take.
type path []int

func newLattice(f *fstfile.Tagger, keys [][]byte, words []fstfile.Word, tags []fstfile.Tag) *lattice {
	l := &lattice{f.Rules, make([]word, len(words)), make(path, len(words))}
	for i, w := range words {
		l.words[i] = word{int(f.Rules.Words.Letters.Find(keys[i])), f.Sets[w.Symbols[fstfile.SetTape]]}
		l.proposed[i] = max(0, slices.Index(l.words[i].tags, tags[i]))
	}
	return l
}

// enforce changes the tags of a sentence that the intersection of the rules rejects.
func (l *lattice) enforce(tags []fstfile.Tag) {
	if !slices.ContainsFunc(l.rules.Groups, func(g fstfile.Group) bool { return !l.accepts(&g.Automaton, l.proposed) }) {
		return
	}
	for i, place := range l.repair() {
		if place != l.proposed[i] {
			tags[i] = l.words[i].tags[place]
		}
	}
}

// repair returns the nearest of the paths that break the fewest rules. It heeds a rule only
// once a path has broken it: a path that is best for those rules, and breaks no other, is
// best for all.
func (l *lattice) repair() path {
	var heeded []*fstfile.Acceptor
	met, best := make([]bool, len(l.rules.Rules)), l.proposed
	for range maxRounds {
		before := len(heeded)
		for r := range l.rules.Rules {
			rule := &l.rules.Rules[r].Automaton
			if met[r] || l.accepts(rule, best) {
				continue
			}
			// A rule that every path breaks has no say.
			if met[r] = true; l.accepts(rule, l.nearest([]*fstfile.Acceptor{rule})) {
				heeded = append(heeded, rule)
			}
		}
		if len(heeded) == before {
			break
		}
		best = l.nearest(heeded)
	}
	return best
}

// asked marks the tags of word i that pass the "then" of a rule which the proposed path breaks at that word.
func (l *lattice) asked(i int) []bool {
	fails := func(c fstfile.Condition) bool {
		holds, _ := c.Holds(i, len(l.words), fstfile.MaxReach, func(j int) fstfile.Symbol {
			return l.classify(&c.Automaton.Tokens, l.words[j], l.proposed[j])
		})
		return !holds
	}
	applies := func(clause []fstfile.Condition) bool { return !slices.ContainsFunc(clause, fails) }
	asked := make([]bool, len(l.words[i].tags))
	for _, rule := range l.rules.Rules {
		passes := func(place int) bool { return l.classify(rule.Then, l.words[i], place) == 1 }
		if len(asked) > 1 && rule.Then != nil && !passes(l.proposed[i]) && slices.ContainsFunc(rule.Clauses, applies) {
			for place := range asked {
				asked[place] = asked[place] || passes(place)
			}
		}
	}
	return asked
}

func (l *lattice) accepts(a *fstfile.Acceptor, p path) bool {
	state := fstfile.State(a.Start)
	for i, place := range p {
		state = a.Step(state, l.classify(&a.Tokens, l.words[i], place))
	}
	return a.Final(state)
}

// classify returns the class in which a diagram puts a word with one of its tags chosen.
func (l *lattice) classify(d *fstfile.Diagram, w word, chosen int) fstfile.Symbol {
	hasClass := func(place, class int) bool { return int(l.rules.TagClasses.At(int(w.tags[place]))) == class }
	anyOther := func(passes func(place int) bool) bool {
		for place := range w.tags {
			if place != chosen && passes(place) {
				return true
			}
		}
		return false
	}
	return d.Classify(func(fact fstfile.Fact, value int) bool {
		switch fact {
		case fstfile.WordFact:
			return w.spelling == value
		case fstfile.TagFact:
			return hasClass(chosen, value)
		case fstfile.OtherTagFact:
			return anyOther(func(place int) bool { return hasClass(place, value) })
		case fstfile.OtherReadingFact:
			return anyOther(func(place int) bool { return l.classify(&l.rules.Readings[value], w, place) == 1 })
		default:
			// Only an analyser's readings have lemmas and features.
			return fact == fstfile.LemmaFact && value == 0
		}
	})
}
