package fst

import "slices"

// Equivalent reports whether m and other write the same for every input. If not,
// it returns a shortest input on whose last symbol they differ. The two must have
// the same alphabets, phase for phase.
func (m *Mealy) Equivalent(other *Mealy) (counterexample []Symbol, equal bool) {
	if !slices.EqualFunc(m.Phases, other.Phases, func(a, b Phase) bool { return a.Symbols == b.Symbols }) {
		panic("fst: the machines have different alphabets")
	}
	basesA, basesB := m.stateBases(), other.stateBases()
	w := newPairWalk(m.States(), other.States(), pair{})
	for i := 0; i < len(w.steps); i++ {
		k, a := m.Locate(w.steps[i].a)
		b, next := w.steps[i].b-basesB[k], m.after(k)
		for in := range Symbol(m.Phases[k].Symbols) {
			toA, outA := m.Phases[k].Step(a, in)
			toB, outB := other.Phases[k].Step(b, in)
			if outA != outB {
				return append(w.input(i), in), false
			}
			w.follow(i, in, pair{basesA[next] + toA, basesB[next] + toB})
		}
	}
	return nil, true
}

// pairWalk is Hopcroft and Karp's breadth-first search through two automata. It
// unites the states of each pair met and skips pairs already united, so it visits
// no more pairs than there are states.
type pairWalk struct {
	leader []State // a union-find forest: the first automaton's states, then the second's
	second State
	steps  []pairStep
}

type pairStep struct {
	pair
	parent int
	in     Symbol
}

func newPairWalk(statesA, statesB int, start pair) *pairWalk {
	w := &pairWalk{leader: make([]State, statesA+statesB), second: State(statesA)}
	for s := range w.leader {
		w.leader[s] = State(s)
	}
	w.follow(0, 0, start)
	return w
}

func (w *pairWalk) find(s State) State {
	for w.leader[s] != s {
		w.leader[s] = w.leader[w.leader[s]]
		s = w.leader[s]
	}
	return s
}

func (w *pairWalk) follow(parent int, in Symbol, to pair) {
	if a, b := w.find(to.a), w.find(w.second+to.b); a != b {
		w.leader[a] = b
		w.steps = append(w.steps, pairStep{to, parent, in})
	}
}

// input returns the string that leads to step i.
func (w *pairWalk) input(i int) []Symbol {
	input := []Symbol{}
	for ; i > 0; i = w.steps[i].parent {
		input = append(input, w.steps[i].in)
	}
	slices.Reverse(input)
	return input
}
