package rules

import (
	"slices"
	"strings"

	"github.com/fstag/fstag/internal/build/letters"
	regexps "github.com/fstag/fstag/internal/build/pattern"
	"github.com/fstag/fstag/internal/fst"
	"github.com/fstag/fstag/internal/fstfile"
)

// maxLetterStates bounds the automaton that reads words. A state takes a
// kilobyte while it is built, and this many hold some 20,000 listed words.
const maxLetterStates = 1<<16 - 1

// speller sorts strings into classes by the spellings that they match.
type speller struct {
	spellings []*spelling
	numbers   fst.Numbering[string, int]
	// classes lists the spellings of each class. Class 0 has none.
	classes [][]int
	// dfa labels a string with its class. It is nil if there are no spellings.
	dfa    *fst.DFA
	packed fstfile.Spellings
}

func (s *spelling) expr() string { return strings.Join(s.choices, "|") }

func (s *speller) add(one *spelling) {
	if s.numbers.Number(one.expr()) == len(s.spellings) {
		s.spellings = append(s.spellings, one)
	}
}

// build makes the classes, once all spellings are added.
func (s *speller) build() error {
	s.classes = [][]int{nil}
	if len(s.spellings) > 0 {
		dfa, classes, err := s.sort(0, len(s.spellings))
		if err != nil {
			return err
		}
		if s.packed.Letters, err = letters.Pack(dfa); err != nil {
			return err
		}
		s.dfa, s.classes = dfa, classes
	}
	members := make([][]uint16, len(s.spellings))
	for class, matched := range s.classes {
		for _, i := range matched {
			members[i] = append(members[i], uint16(class))
		}
	}
	s.packed.Classes = len(s.classes)
	for i, one := range s.spellings {
		s.packed.Patterns = append(s.packed.Patterns, fstfile.Spelling{Label: one.label, Classes: fstfile.PackCells(members[i])})
	}
	return nil
}

// sort returns the automaton that labels a string with its class under a range
// of the spellings, and the spellings of each class.
func (s *speller) sort(from, to int) (*fst.DFA, [][]int, error) {
	if to == from+1 {
		dfa, err := regexps.Compile(s.spellings[from].expr(), maxLetterStates)
		if err != nil {
			return nil, nil, s.spellings[from].pos.Errorf("%v", err)
		}
		return dfa, [][]int{nil, {from}}, nil
	}
	middle := (from + to) / 2
	left, leftClasses, err := s.sort(from, middle)
	if err != nil {
		return nil, nil, err
	}
	right, rightClasses, err := s.sort(middle, to)
	if err != nil {
		return nil, nil, err
	}
	pairs := fst.NewNumbering[int]([2]fst.Label{})
	both, err := left.Product(right, func(a, b fst.Label) fst.Label { return fst.Label(pairs.Number([2]fst.Label{a, b})) }, maxLetterStates)
	if err != nil {
		return nil, nil, s.spellings[middle].pos.Errorf("the grammar's words and regular expressions do not fit together: %v", err)
	}
	return both.Minimize(), each(pairs.Keys, func(p [2]fst.Label) []int { return slices.Concat(leftClasses[p[0]], rightClasses[p[1]]) }), nil
}

// matches tells, for each class, whether its strings match one of the added spellings.
func (s *speller) matches(one *spelling) []bool {
	number := s.numbers.Numbers[one.expr()]
	return each(s.classes, func(class []int) bool { return slices.Contains(class, number) })
}

// A class of words is asked about word by word if no state of its automaton is reached by more than
// maxSpellings strings. That covers the casings of "because"i. maxWords bounds them all together.
const maxSpellings, maxWords = 256, 1 << 20

// list returns the strings of each class that has few, and nil for the others.
func (s *speller) list() [][]string {
	words := make([][]string, len(s.classes))
	if s.dfa == nil {
		return words
	}
	// States are taken in topological order, which never comes to one on or after a cycle.
	waiting, reaching := make([]int, s.dfa.States()), make([][]string, s.dfa.States())
	for state := range fst.State(s.dfa.States()) {
		for arc := range s.dfa.Arcs(state) {
			waiting[arc.To]++
		}
	}
	listed, total := make([]bool, s.dfa.States()), 0
	reaching[0] = []string{""}
	for ready := []fst.State{0}; len(ready) > 0; ready = ready[1:] {
		state := ready[0]
		if waiting[state] > 0 || len(reaching[state]) > maxSpellings || total > maxWords {
			continue
		}
		listed[state] = true
		for arc := range s.dfa.Arcs(state) {
			for _, prefix := range reaching[state] {
				reaching[arc.To], total = append(reaching[arc.To], prefix+string([]byte{byte(arc.In)})), total+1
			}
			if waiting[arc.To]--; waiting[arc.To] == 0 {
				ready = append(ready, arc.To)
			}
		}
	}
	many := make([]bool, len(s.classes))
	many[fst.Reject] = true
	for state, ok := range listed {
		class := s.dfa.Label(fst.State(state))
		many[class] = many[class] || !ok
	}
	for state, strings := range reaching {
		if class := s.dfa.Label(fst.State(state)); !many[class] {
			words[class] = append(words[class], slices.DeleteFunc(strings, func(word string) bool { return word == "" })...)
		}
	}
	return words
}
