// Package grep finds the matches of a query in tagged text, and writes them as fstc grep does.
package grep

import (
	"slices"

	"github.com/fstag/fstag/internal/fst"
	"github.com/fstag/fstag/internal/rules"
)

// Match is the words of a sentence from Start up to End.
type Match struct {
	Start, End int
	// Target is the index in the sentence of the word that @ marks, or -1 if there is none.
	Target int
}

// finder runs a query's automaton over one sentence at a time. It is for one goroutine.
//
// To find the longest match, a run reads on past the last one that it has, so runs overlap. As in
// Reps (1998), a run stops where an earlier one was in the same state, since the two would go on
// alike. So time is linear in the sentence, whatever the query.
type finder struct {
	*rules.Query
	// sentence holds the class of each word.
	sentence       []fst.Symbol
	plain, marking runs
	// prefixes holds the state before each word of a match.
	prefixes []fst.State
}

// runs remembers where an automaton has been, in a stretch of a sentence.
type runs struct {
	*fst.DFA
	// seen has a bit for each state at each word from first on.
	seen  []uint64
	first int
}

func (r *runs) reset(d *fst.DFA, first, end int) {
	size := (end-first)*d.States()/64 + 1
	r.DFA, r.first, r.seen = d, first, slices.Grow(r.seen[:0], size)[:size]
	clear(r.seen)
}

// longest reads from a state at one word, up to another at most. It returns the last place at
// which the automaton accepts and has not been before, or 0.
func (f *finder) longest(r *runs, s fst.State, from, to int) (end int) {
	for i := from; i < to; i++ {
		if s = r.Step(s, f.sentence[i]); s == fst.Dead {
			break
		}
		place := (i-r.first)*r.States() + int(s)
		cell, bit := &r.seen[place/64], uint64(1)<<(place%64)
		if *cell&bit != 0 {
			break
		}
		if *cell |= bit; r.Label(s) != fst.Reject || i+1 == len(f.sentence) && r.Label(r.Step(s, f.End)) != fst.Reject {
			end = i + 1
		}
	}
	return end
}

// find appends the matches in a sentence: the leftmost, at its longest, and so on from its end.
func (f *finder) find(matches []Match, sentence []fst.Symbol) []Match {
	f.sentence = sentence
	f.plain.reset(f.Automaton, 0, len(sentence))
	for i := 0; i < len(sentence); i++ {
		if i > 0 && f.Automaton.Step(0, sentence[i]) == fst.Dead {
			continue
		}
		m := Match{i, f.longest(&f.plain, 0, i, len(sentence)), -1}
		if i == 0 {
			m.End = max(m.End, f.longest(&f.plain, f.Automaton.Step(0, f.Start), 0, len(sentence)))
		}
		if m.End == 0 {
			continue
		}
		if f.HasTarget {
			if m.Target = f.target(m, 0); i == 0 {
				m.Target = max(m.Target, f.target(m, f.Marked.Step(0, f.Start)))
			}
		}
		matches, i = append(matches, m), m.End-1
	}
	return matches
}

// target returns the last word of a match that @ can mark, reading from a state, or -1.
func (f *finder) target(m Match, s fst.State) int {
	f.marking.reset(f.Marked, m.Start, m.End)
	f.prefixes = f.prefixes[:0]
	for _, class := range f.sentence[m.Start:m.End] {
		f.prefixes, s = append(f.prefixes, s), f.Marked.Step(s, class)
	}
	for i, before := range slices.Backward(f.prefixes) {
		if f.longest(&f.marking, f.Marked.Step(before, f.Mark), m.Start+i, m.End) == m.End {
			return m.Start + i
		}
	}
	return -1
}
