package rules

import (
	"fmt"
	"maps"
	"slices"
	"sync"

	"github.com/fstag/fstag/internal/fst"
	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/rules/internal/diagram"
)

// Forbidden reports whether the rules reject every sentence that holds this run
// of tags, whatever its words and their other tags. "" is a sentence's start or
// end. Where the rules make several automata, it asks each alone.
func (g *Grammar) Forbidden(tags ...string) bool {
	run := make([]int, len(tags))
	for i, name := range tags {
		class, known := g.tagClasses[name]
		if !known {
			return false
		}
		if run[i] = class; name == "" {
			run[i] = boundary
		}
	}
	return slices.ContainsFunc(g.views, func(v *tagView) bool { return v.rejects(run) })
}

// boundary stands for the start or end of a sentence among classes of tags.
const boundary = -1

// tagView is an automaton seen through the tags alone. That makes it
// nondeterministic, and it is determinized as far as questions lead.
type tagView struct {
	*automaton
	mutex sync.Mutex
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

// rejects reports whether no accepted sentences hold a run of classes of tags.
func (v *tagView) rejects(run []int) bool {
	v.mutex.Lock()
	defer v.mutex.Unlock()
	at := v.anywhere
	for i, class := range run {
		switch {
		case class != boundary:
			if at = v.step(at, class); len(at.states) == 0 {
				return true
			}
		case i > 0 && run[i-1] != boundary && !slices.ContainsFunc(at.states, func(s fst.State) bool { return v.Label(s) != fst.Reject }):
			return true
		default:
			at = v.start
		}
	}
	return false
}
