// Package cg compiles a Constraint Grammar into its part of an .fst file.
package cg

import (
	"slices"

	"github.com/fstag/fstag/internal/build/pattern"
	"github.com/fstag/fstag/internal/fst"
	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/fstfile/cgfile"
)

// maxStates bounds each automaton, so that its table stays in a core's own cache. Patterns
// that do not fit in one start another.
const maxStates = 1500

// matcher is an automaton for several patterns.
type matcher struct {
	// dfa has, as the label of each state, an index into matches.
	dfa     *fst.DFA
	matches [][]cgfile.TagID
}

// Compile gives a grammar automata that together match its patterns, and returns it. A pattern whose
// own automaton would be too large is left out, and the run matches it by itself.
func Compile(g *cgfile.Grammar) *cgfile.Grammar {
	var matchers []matcher
	for i, t := range g.Tags {
		if t.Kind != cgfile.Pattern {
			continue
		}
		// A pattern may be found anywhere in a tag.
		if dfa, err := pattern.Compile(`(?s:.*)(?:`+t.Pattern+`)(?s:.*)`, maxStates); err == nil {
			matchers = append(matchers, single(dfa, cgfile.TagID(i)))
		}
	}
	for _, m := range unite(matchers) {
		g.Automata = append(g.Automata, m.pack())
	}
	return g
}

func single(dfa *fst.DFA, id cgfile.TagID) matcher {
	for s := range fst.State(dfa.States()) {
		dfa.SetLabel(s, min(dfa.Label(s), 1))
	}
	return matcher{dfa, [][]cgfile.TagID{nil, {id}}}
}

// unite joins matchers into as few as it readily can. Joining halves keeps most of the
// work on small automata.
func unite(matchers []matcher) []matcher {
	if len(matchers) < 2 {
		return matchers
	}
	united := slices.Clone(unite(matchers[:len(matchers)/2]))
	for _, m := range unite(matchers[len(matchers)/2:]) {
		smallest := slices.MinFunc(united, func(a, b matcher) int { return a.dfa.States() - b.dfa.States() })
		if both, ok := product(smallest, m); ok {
			united[slices.IndexFunc(united, func(u matcher) bool { return u.dfa == smallest.dfa })] = both
		} else {
			united = append(united, m)
		}
	}
	return united
}

// product returns a matcher that runs two at once, unless that needs too many states. If
// both are minimal so is it, since its labels tell all of theirs apart.
func product(a, b matcher) (both matcher, ok bool) {
	labels := fst.NewNumbering[int]([2]fst.Label{})
	dfa, err := a.dfa.Product(b.dfa, func(x, y fst.Label) fst.Label { return fst.Label(labels.Number([2]fst.Label{x, y})) }, maxStates)
	for _, pair := range labels.Keys {
		both.matches = append(both.matches, slices.Concat(a.matches[pair[0]], b.matches[pair[1]]))
	}
	both.dfa = dfa
	return both, err == nil
}

// pack makes the file's table, in which bytes that act alike share a column.
func (m matcher) pack() cgfile.Automaton {
	dfa, columns := m.dfa.Complete().MergeSymbols()
	a := cgfile.Automaton{Matches: m.matches, Columns: dfa.Symbols()}
	for _, column := range columns {
		a.Merge = append(a.Merge, byte(column))
	}
	var next, ends []uint16
	for s := range fst.State(dfa.States()) {
		for in := range fst.Symbol(a.Columns) {
			next = append(next, uint16(dfa.Step(s, in)))
		}
		ends = append(ends, uint16(dfa.Label(s)))
	}
	a.Next, a.Ends = fstfile.PackCells(next), fstfile.PackCells(ends)
	return a
}
