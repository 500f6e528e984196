package rules

import (
	"slices"

	"github.com/fstag/fstag/internal/fst"
	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/rules/internal/diagram"
)

// Lexicon says which tags the words of a tagger can take.
type Lexicon struct {
	// Sets lists every set of tags that some word has, listed or not.
	Sets [][]fstfile.Tag
	// SetOf returns the index in Sets of any word's.
	SetOf func(word string) int
}

// A class of words is asked about word by word if no state of its automaton is reached by more than
// maxSpellings strings. That covers the casings of "because"i. maxWords bounds them all together.
const maxSpellings, maxWords = 256, 1 << 20

// tokensOf returns a test that passes the tokens which a lexicon allows, and perhaps others.
// words is what speller.list gives.
func (a *alphabet) tokensOf(lex *Lexicon, words [][]string) *diagram.Diagram {
	anyWord := a.tokensOfSets(lex.Sets)
	return diagram.Branch(fstfile.WordFact, len(a.words.classes), func(class int) *diagram.Diagram {
		if words[class] == nil {
			return anyWord
		}
		return a.tokensOfSets(each(words[class], func(word string) []fstfile.Tag { return lex.Sets[lex.SetOf(word)] }))
	})
}

// tokensOfSets returns the test that the chosen tag is in one of the sets, and that each other
// tag shares one with it.
func (a *alphabet) tokensOfSets(sets [][]fstfile.Tag) *diagram.Diagram {
	classes := len(a.firstTags)
	// beside[x][y] is set if some word has one tag of class x and another of class y.
	beside := make([][]bool, classes)
	for _, set := range sets {
		sizes := map[int]int{}
		for _, tag := range set {
			sizes[a.tagClasses[tag]]++
		}
		for x := range sizes {
			if beside[x] == nil {
				beside[x] = make([]bool, classes)
			}
			for y, size := range sizes {
				beside[x][y] = beside[x][y] || x != y || size > 1
			}
		}
	}
	return diagram.Branch(fstfile.TagFact, classes, func(class int) *diagram.Diagram {
		if beside[class] == nil {
			return diagram.Constant(0)
		}
		var absent []int
		for other, found := range beside[class] {
			if !found {
				absent = append(absent, other)
			}
		}
		return diagram.AnyOf(fstfile.OtherTagFact, absent...).Rename(negate)
	})
}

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
