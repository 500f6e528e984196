package fst

import "slices"

// Equivalent reports whether m and other write the same for every input. If not,
// it returns a shortest input on whose last symbol they differ. The two must have
// the same alphabets, phase for phase.
//
// This is Hopcroft and Karp's breadth-first search. It unites the states of each pair met
// and skips pairs already united, so it visits no more pairs than there are states.
func (m *Mealy) Equivalent(other *Mealy) (counterexample []Symbol, equal bool) {
	if !slices.EqualFunc(m.Phases, other.Phases, func(a, b Phase) bool { return a.Symbols == b.Symbols }) {
		panic("fst: the machines have different alphabets")
	}
	// leader is a union-find forest: the states of m, then those of other.
	leader, second := make([]State, m.States()+other.States()), State(m.States())
	for s := range leader {
		leader[s] = State(s)
	}
	find := func(s State) State {
		for leader[s] != s {
			leader[s] = leader[leader[s]]
			s = leader[s]
		}
		return s
	}
	type step struct {
		pair
		phase, parent int
		in            Symbol
	}
	leader[0] = second
	for steps, i := []step{{}}, 0; i < len(steps); i++ {
		from, k, next := steps[i], steps[i].phase, m.after(steps[i].phase)
		for in := range Symbol(m.Phases[k].Symbols) {
			toA, outA := m.Phases[k].Step(from.a, in)
			toB, outB := other.Phases[k].Step(from.b, in)
			if outA != outB {
				for counterexample = []Symbol{in}; i > 0; i = steps[i].parent {
					counterexample = slices.Insert(counterexample, 0, steps[i].in)
				}
				return counterexample, false
			}
			if a, b := find(m.base(next)+toA), find(second+other.base(next)+toB); a != b {
				leader[a], steps = b, append(steps, step{pair{toA, toB}, next, i, in})
			}
		}
	}
	return nil, true
}
