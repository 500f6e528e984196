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
	classes, labels := [][]int{nil}, map[[2]fst.Label]fst.Label{{}: fst.Reject}
	both, err := left.Product(right, func(a, b fst.Label) fst.Label {
		label, ok := labels[[2]fst.Label{a, b}]
		if !ok {
			label = fst.Label(len(classes))
			labels[[2]fst.Label{a, b}], classes = label, append(classes, slices.Concat(leftClasses[a], rightClasses[b]))
		}
		return label
	}, maxLetterStates)
	if err != nil {
		return nil, nil, s.spellings[middle].pos.Errorf("the grammar's words and regular expressions do not fit together: %v", err)
	}
	return both.Minimize(), classes, nil
}

// matches tells, for each class, whether its strings match one of the added spellings.
func (s *speller) matches(one *spelling) []bool {
	number := s.numbers.Numbers[one.expr()]
	return each(s.classes, func(class []int) bool { return slices.Contains(class, number) })
}
