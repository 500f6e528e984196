package rules

import (
	"math"
	"slices"

	"github.com/fstag/fstag/internal/fst"
	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/fstfile/sections"
	"github.com/fstag/fstag/internal/rules/internal/diagram"
)

// automaton accepts paths. Its symbols are the classes of its diagram.
type automaton struct {
	tokens *diagram.Diagram
	*fst.DFA
	// unminimized measures it as it was first built.
	unminimized sections.Size
}

// newAutomaton returns the equivalent automaton with the fewest states and classes.
func newAutomaton(tokens *diagram.Diagram, d *fst.DFA) *automaton {
	merged, classOf := d.Minimize().MergeSymbols()
	states, symbols := int64(d.States()+1), int64(d.Symbols())
	return &automaton{
		tokens:      tokens.Rename(func(class int) int { return int(classOf[class]) }),
		DFA:         merged,
		unminimized: sections.Size{States: states, Symbols: symbols, Bytes: 2 * states * (symbols + 1)},
	}
}

// complement returns an automaton of the paths that a rejects.
func (a *automaton) complement() *automaton { return &automaton{tokens: a.tokens, DFA: a.Complement()} }

// intersect returns an automaton, not minimal, of the paths that both a and b
// accept. It fails rather than build more than the given states or cells.
func intersect(a, b *automaton, states, cells int) (*automaton, error) {
	tokens, pairs, err := diagram.Product(a.tokens, b.tokens)
	if err != nil {
		return nil, err
	}
	type both struct{ a, b fst.State }
	step := func(s both, in fst.Symbol) (both, bool) {
		s = both{a.Step(s.a, fst.Symbol(pairs[in].A)), b.Step(s.b, fst.Symbol(pairs[in].B))}
		return s, s.a != fst.Dead && s.b != fst.Dead
	}
	d, err := fst.Explore(len(pairs), both{}, step, func(s both) fst.Label { return min(a.Label(s.a), b.Label(s.b)) }, min(states, cells/len(pairs)))
	return &automaton{tokens: tokens, DFA: d}, err
}

// accepts reports whether a accepts a sentence.
func (a *automaton) accepts(sentence []diagram.Token) bool {
	s := fst.State(0)
	for _, token := range sentence {
		s = a.Step(s, fst.Symbol(a.tokens.Classify(token)))
	}
	return a.Label(s) != fst.Reject
}

// packedState returns the number that a state has in a file, where 0 rejects.
func packedState(s fst.State) fstfile.State { return fstfile.State(s - fst.Dead) }

func (a *automaton) pack() fstfile.Acceptor {
	start := packedState(0)
	next := make([]fstfile.State, a.Symbols()+1)
	for s := range fst.State(a.States()) {
		for in := range fst.Symbol(a.Symbols()) {
			next = append(next, packedState(a.Step(s, in)))
		}
		if a.Label(s) == fst.Reject {
			next = append(next, fstfile.Rejected)
		} else {
			next = append(next, start)
		}
	}
	return fstfile.Acceptor{Tokens: a.tokens.Pack(a.Symbols()), States: a.States() + 1, Start: int(start), Next: fstfile.PackCells(next)}
}

const (
	// cellsPerState turns a budget of states into one of cells, which is what
	// takes time and space: a megabyte an automaton, by default.
	cellsPerState = 128
	// soleFactor allows more cells to an automaton that holds the whole grammar.
	soleFactor = 4
	// minCells keeps a small budget of states from being cut further by that.
	minCells = 1 << 16
	// maxGroupStates is what a file's cells can number, the rejecting state aside.
	maxGroupStates = math.MaxUint16
	// maxLenientWork bounds the transitions compared in search of a lenient state.
	maxLenientWork = 1 << 24
)

// group is the minimal intersection of some rules.
type group struct {
	*automaton
	rules []int
}

// intersectAll intersects the rules into as few automata as the budget allows.
// It goes by halves, so that most products are small.
func intersectAll(rules []*automaton, budget int) []group {
	budget = min(budget, maxGroupStates)
	order := byQuestions(rules)
	var between func(from, to int) []group
	between = func(from, to int) []group {
		if to == from+1 {
			return []group{{rules[order[from]], []int{order[from]}}}
		}
		left, right := between(from, (from+to)/2), between((from+to)/2, to)
		a, b := left[len(left)-1], right[0]
		cells := max(minCells, budget*cellsPerState)
		if len(a.rules)+len(b.rules) == len(rules) {
			cells *= soleFactor
		}
		both, err := intersect(a.automaton, b.automaton, budget, cells)
		if err != nil {
			return append(left, right...)
		}
		left[len(left)-1] = group{newAutomaton(both.tokens, both.DFA), slices.Sorted(slices.Values(slices.Concat(a.rules, b.rules)))}
		return append(left, right[1:]...)
	}
	if len(rules) == 0 {
		return nil
	}
	return between(0, len(rules))
}

// byQuestions orders rules so that those which ask the same of a token come
// together. Each further question, but for the tag, multiplies a group's classes.
func byQuestions(rules []*automaton) []int {
	order, questions := make([]int, len(rules)), make([][]diagram.Question, len(rules))
	for i, r := range rules {
		order[i] = i
		questions[i] = slices.DeleteFunc(r.tokens.Questions(), func(q diagram.Question) bool { return q.Fact == fstfile.TagFact })
	}
	slices.SortStableFunc(order, func(a, b int) int {
		return slices.CompareFunc(questions[a], questions[b], diagram.Question.Compare)
	})
	return order
}

func (g group) pack() fstfile.Group {
	return fstfile.Group{Rules: g.rules, Automaton: g.automaton.pack(), Lenient: int(packedState(lenient(g.DFA)))}
}

// lenient returns the state of a minimal automaton that accepts whatever any
// state does, or fst.Dead if it finds none.
func lenient(d *fst.DFA) fst.State {
	in := inclusion{DFA: d, proved: map[statePair]bool{}}
	best := fst.State(0)
	for s := range fst.State(d.States()) {
		if !in.holds(statePair{s, best}) {
			best = s
		}
	}
	for s := range fst.State(d.States()) {
		if !in.holds(statePair{s, best}) {
			return fst.Dead
		}
	}
	return best
}

// statePair claims that wide accepts all that narrow does.
type statePair struct{ narrow, wide fst.State }

type inclusion struct {
	*fst.DFA
	proved map[statePair]bool
	work   int
}

// holds proves a claim along with all that it rests on, or else withdraws them.
func (in *inclusion) holds(claim statePair) bool {
	var claims []statePair
	assume := func(p statePair) {
		if p.narrow != fst.Dead && p.narrow != p.wide && !in.proved[p] {
			in.proved[p], claims = true, append(claims, p)
		}
	}
	assume(claim)
	for i := 0; i < len(claims); i++ {
		p := claims[i]
		if in.work += in.Symbols(); p.wide == fst.Dead || in.Label(p.narrow) > in.Label(p.wide) || in.work > maxLenientWork {
			for _, p := range claims {
				delete(in.proved, p)
			}
			return false
		}
		for symbol := range fst.Symbol(in.Symbols()) {
			assume(statePair{in.Step(p.narrow, symbol), in.Step(p.wide, symbol)})
		}
	}
	return true
}
