package rules

import (
	"fmt"
	"slices"
	"sync"

	"github.com/fstag/fstag/internal/fst"
	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/rules/internal/diagram"
)

// forbidder answers Grammar.Forbidden.
type forbidder struct {
	tagClasses map[string]int
	mutex      sync.Mutex
	views      []*tagView
}

func newForbidder(groups []group, tokens *alphabet, tags []string) *forbidder {
	f := &forbidder{tagClasses: map[string]int{}}
	for tag, name := range tags {
		f.tagClasses[name] = tokens.tagClasses[tag]
	}
	f.views = each(groups, func(g group) *tagView { return &tagView{automaton: g.automaton, tagClasses: len(tokens.firstTags)} })
	return f
}

func (f *forbidder) forbidden(tags []string) bool {
	run := make([]int, len(tags))
	for i, name := range tags {
		class, known := f.tagClasses[name]
		if !known {
			return false
		}
		if run[i] = class; name == "" {
			run[i] = boundary
		}
	}
	f.mutex.Lock()
	defer f.mutex.Unlock()
	return slices.ContainsFunc(f.views, func(v *tagView) bool { return v.rejects(run) })
}

// boundary stands for the start or end of a sentence among classes of tags.
const boundary = -1

// tagView is an automaton seen through the tags alone. That makes it
// nondeterministic, and it is determinized as far as questions lead.
type tagView struct {
	*automaton
	tagClasses int
	// symbols lists, for each class of tags, the classes of the tokens that choose one.
	symbols [][]fst.Symbol
	subsets map[string]*subset
	// anywhere holds all states, and start the first alone.
	anywhere, start *subset
}

type subset struct {
	states []fst.State
	next   map[int]*subset
}

func (v *tagView) init() {
	v.symbols, v.subsets = make([][]fst.Symbol, v.tagClasses), map[string]*subset{}
	for class := range v.symbols {
		for _, symbol := range v.tokens.ClassesWith(diagram.Question{Fact: fstfile.TagFact, Value: class}) {
			v.symbols[class] = append(v.symbols[class], fst.Symbol(symbol))
		}
	}
	v.start, v.anywhere = v.subset([]bool{true}), v.subset(slices.Repeat([]bool{true}, v.States()))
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
	if from.next[tagClass] == nil {
		members := make([]bool, v.States())
		for _, s := range from.states {
			for _, symbol := range v.symbols[tagClass] {
				if to := v.Step(s, symbol); to != fst.Dead {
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
	if v.subsets == nil {
		v.init()
	}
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
