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

// automata returns automata that together match the patterns among tags. A pattern whose
// own automaton would be too large is left out, and the run matches it by itself.
func automata(tags []cgfile.Tag) (packed []cgfile.Automaton) {
	var matchers []matcher
	for i, t := range tags {
		if t.Kind != cgfile.Pattern {
			continue
		}
		// A pattern may be found anywhere in a tag.
		if dfa, err := pattern.Compile(`(?s:.*)(?:`+t.Pattern+`)(?s:.*)`, maxStates); err == nil {
			matchers = append(matchers, single(dfa, cgfile.TagID(i)))
		}
	}
	for _, m := range unite(matchers) {
		packed = append(packed, m.pack())
	}
	return packed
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
	type pair [2]fst.State
	labels := map[[2]fst.Label]fst.Label{{}: fst.Reject}
	both.matches = [][]cgfile.TagID{nil}
	step := func(p pair, in fst.Symbol) (pair, bool) {
		next := pair{a.dfa.Step(p[0], in), b.dfa.Step(p[1], in)}
		return next, next != pair{fst.Dead, fst.Dead}
	}
	label := func(p pair) fst.Label {
		key := [2]fst.Label{a.dfa.Label(p[0]), b.dfa.Label(p[1])}
		if _, known := labels[key]; !known {
			labels[key] = fst.Label(len(both.matches))
			both.matches = append(both.matches, slices.Concat(a.matches[key[0]], b.matches[key[1]]))
		}
		return labels[key]
	}
	dfa, err := fst.Explore(fst.Bytes, pair{}, step, label, maxStates)
	both.dfa = dfa
	return both, err == nil
}

// pack makes the file's table, in which bytes that act alike share a column. The dead state comes last.
func (m matcher) pack() cgfile.Automaton {
	states := m.dfa.States() + 1
	a := cgfile.Automaton{Matches: m.matches}
	var columns [][]uint16
	numbers := map[string]byte{}
	for in := range fst.Symbol(fst.Bytes) {
		column := slices.Repeat([]uint16{uint16(states - 1)}, states)
		for s := range fst.State(states - 1) {
			if to := m.dfa.Step(s, in); to != fst.Dead {
				column[s] = uint16(to)
			}
		}
		key := string(fstfile.PackCells(column))
		if _, known := numbers[key]; !known {
			numbers[key], columns = byte(len(columns)), append(columns, column)
		}
		a.Merge = append(a.Merge, numbers[key])
	}
	var next []uint16
	ends := make([]uint16, states)
	for s := range states {
		for _, column := range columns {
			next = append(next, column[s])
		}
		if s < states-1 {
			ends[s] = uint16(m.dfa.Label(fst.State(s)))
		}
	}
	a.Columns, a.Next, a.Ends = len(columns), fstfile.PackCells(next), fstfile.PackCells(ends)
	return a
}
