package rules

import (
	"fmt"
	"maps"
	"slices"

	"github.com/fstag/fstag/internal/fst"
	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/rules/internal/diagram"
)

// Forbidden reports whether the rules reject every sentence that holds this run
// of tags, whatever its words and their other tags. "" is a sentence's start or
// end. Where the rules make several automata, it asks each alone.
func (g *Grammar) Forbidden(tags ...string) bool {
	g.mutex.Lock()
	defer g.mutex.Unlock()
	return slices.ContainsFunc(g.views, func(v *tagView) bool {
		at := v.anywhere
		for i, tag := range tags {
			switch class, known := g.tagClasses[tag]; {
			case !known:
				return false
			case tag != "":
				if at = v.step(at, class); len(at.states) == 0 {
					return true
				}
			case i > 0 && tags[i-1] != "" && !slices.ContainsFunc(at.states, func(s fst.State) bool { return v.Label(s) != fst.Reject }):
				return true
			default:
				at = v.start
			}
		}
		return false
	})
}

// tagView is an automaton seen through the tags alone. That makes it
// nondeterministic, and it is determinized as far as questions lead.
type tagView struct {
	*automaton
	// symbols lists, for a class of tags, the classes of the tokens that choose one.
	symbols map[int][]int
	subsets map[string]*subset
	// anywhere holds all states, and start the first alone.
	anywhere, start *subset
}

type subset struct {
	states []fst.State
	next   map[int]*subset
}

func newTagView(g group) *tagView {
	v := &tagView{automaton: g.automaton, symbols: map[int][]int{}, subsets: map[string]*subset{}}
	v.start, v.anywhere = v.subset([]bool{true}), v.subset(slices.Repeat([]bool{true}, v.States()))
	return v
}

func (v *tagView) subset(members []bool) *subset {
	var states []fst.State
	for s, in := range members {
		if in {
			states = append(states, fst.State(s))
		}
	}
	key := fmt.Sprint(states)
	if v.subsets[key] == nil {
		v.subsets[key] = &subset{states, map[int]*subset{}}
	}
	return v.subsets[key]
}

func (v *tagView) step(from *subset, tagClass int) *subset {
	if v.symbols[tagClass] == nil {
		v.symbols[tagClass] = slices.Collect(maps.Keys(v.tokens.ExamplesWith(diagram.Question{Fact: fstfile.TagFact, Value: tagClass})))
	}
	if from.next[tagClass] == nil {
		members := make([]bool, v.States())
		for _, s := range from.states {
			for _, symbol := range v.symbols[tagClass] {
				if to := v.Step(s, fst.Symbol(symbol)); to != fst.Dead {
					members[to] = true
				}
			}
		}
		from.next[tagClass] = v.subset(members)
	}
	return from.next[tagClass]
}
