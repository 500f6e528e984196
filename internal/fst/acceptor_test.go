package fst

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"
)

// reversed accepts the mirror images of what d accepts.
func reversed(d *DFA) *DFA {
	n := NewNFA(d.Symbols())
	for range d.States() {
		n.AddState(Reject)
	}
	n.SetLabel(1, Accept)
	for s := range State(d.States()) {
		if d.Label(s) != Reject {
			n.AddArc(0, Epsilon, s+1)
		}
		for arc := range d.Arcs(s) {
			n.AddArc(arc.To+1, arc.In, s+1)
		}
	}
	return must(n.Determinize(ample))
}

func TestMinimizeMatchesBrzozowski(t *testing.T) {
	forSeeds(t, func(r *rand.Rand) error {
		d := randomDFA(r, 1+r.IntN(3), 1)
		m := d.Minimize()
		if want := reversed(reversed(d)).States(); m.States() != want {
			return fmt.Errorf("%d states, want %d", m.States(), want)
		}
		return sameLabels(m, d.Run)
	})
}

func TestMinimizeKeepsLabelsAndMatchesMoore(t *testing.T) {
	forSeeds(t, func(r *rand.Rand) error {
		d := randomDFA(r, 1+r.IntN(3), 3)
		m := d.Minimize()
		// Moore's method counts the dead state, if one can be reached.
		if got, want := mooreStates(m.Complete()), mooreStates(d.Complete()); got != want || m.States() > want {
			return fmt.Errorf("%d states of which %d differ, want %d", m.States(), got, want)
		}
		if mooreStates(m) != m.States() {
			return errors.New("two states are alike")
		}
		return sameLabels(m, d.Run)
	})
}

// A chain makes Moore's method quadratic: it would take some 10^10 steps here.
func TestMinimizeLongCycle(t *testing.T) {
	const period = 50_000
	step := func(i int, _ Symbol) (int, bool) { return (i + 1) % (2 * period), true }
	label := func(i int) Label { return Label(1 - min(i%period, 1)) }
	if got := must(Explore(1, 0, step, label, ample)).Minimize().States(); got != period {
		t.Errorf("%d states, want %d", got, period)
	}
}

func randomNFA(r *rand.Rand, symbols int) *NFA {
	n := NewNFA(symbols)
	for range r.IntN(6) {
		n.AddState(Label(r.IntN(4)))
	}
	state := func() State { return State(r.IntN(n.States())) }
	for range r.IntN(12) {
		lo := r.IntN(symbols)
		n.addRange(state(), Symbol(lo), Symbol(lo+r.IntN(symbols-lo)), state())
	}
	for range r.IntN(4) {
		n.AddArc(state(), Epsilon, state())
	}
	return n
}

// leastLabel tries every path of n.
func leastLabel(n *NFA, input []Symbol) Label {
	least, seen := Reject, map[[2]int]bool{}
	var try func(s State, read int)
	try = func(s State, read int) {
		if seen[[2]int{int(s), read}] {
			return
		}
		seen[[2]int{int(s), read}] = true
		if label := n.Label(s); read == len(input) && label != Reject && (least == Reject || label < least) {
			least = label
		}
		for arc := range n.Arcs(s) {
			if arc.In == Epsilon {
				try(arc.To, read)
			} else if read < len(input) && arc.In == input[read] {
				try(arc.To, read+1)
			}
		}
	}
	try(0, 0)
	return least
}

func TestDeterminizeMatchesEveryPath(t *testing.T) {
	forSeeds(t, func(r *rand.Rand) error {
		n := randomNFA(r, 1+r.IntN(3))
		return sameLabels(must(n.Determinize(ample)), func(input []Symbol) Label { return leastLabel(n, input) })
	})
}

func TestInsertConcatenates(t *testing.T) {
	forSeeds(t, func(r *rand.Rand) error {
		a, b, n := randomDFA(r, 2, 1), randomDFA(r, 2, 1), NewNFA(2)
		middle, end := n.AddState(Reject), n.AddState(Accept)
		n.Insert(0, a, middle)
		n.Insert(middle, b, end)
		return sameLabels(must(n.Determinize(ample)), func(input []Symbol) (label Label) {
			for cut := range len(input) + 1 {
				label |= a.Run(input[:cut]) & b.Run(input[cut:])
			}
			return label
		})
	})
}

func TestBooleanOperations(t *testing.T) {
	forSeeds(t, func(r *rand.Rand) error {
		a, b := randomDFA(r, 2, 1), randomDFA(r, 2, 1)
		both := must(a.Intersect(b, ample))
		if !reflect.DeepEqual(both.Minimize(), must(b.Intersect(a, ample)).Minimize()) {
			return errors.New("the two orders of an intersection minimize to different tables")
		}
		neither := func(x, y Label) Label { return 1 - (x | y) }
		return errors.Join(
			sameLabels(a.Complement(), func(in []Symbol) Label { return 1 - a.Run(in) }),
			sameLabels(both, func(in []Symbol) Label { return a.Run(in) & b.Run(in) }),
			sameLabels(must(a.Product(b, neither, ample)), func(in []Symbol) Label { return neither(a.Run(in), b.Run(in)) }))
	})
}

func TestBudgetsAreExact(t *testing.T) {
	// "The fifth symbol from the end is 0" needs 32 states.
	n := NewNFA(2)
	n.addRange(0, 0, 1, 0)
	n.AddArc(0, 0, n.AddState(Reject))
	for s := State(1); s < 5; s++ {
		n.addRange(s, 0, 1, n.AddState(Reject))
	}
	n.SetLabel(5, Accept)
	d := must(n.Determinize(32))
	must(d.Intersect(d, 32))
	if _, err := n.Determinize(31); !errors.Is(err, ErrBudget) {
		t.Errorf("Determinize: got %v", err)
	}
	if _, err := d.Intersect(d, 31); !errors.Is(err, ErrBudget) {
		t.Errorf("Intersect: got %v", err)
	}
}

func TestEquivalentFindsAShortestCounterexample(t *testing.T) {
	forSeeds(t, func(r *rand.Rand) error {
		a := randomDFA(r, 2, 2)
		b := a.Minimize()
		b.SetArc(State(r.IntN(b.States())), Symbol(r.IntN(2)), State(r.IntN(b.States())))
		input, equal := a.Equivalent(b)
		if want := reflect.DeepEqual(a.Minimize(), b.Minimize()); equal != want {
			return fmt.Errorf("got %v, want %v", equal, want)
		}
		if equal {
			return nil
		}
		for shortest := range allStrings(len(input), 2) {
			if a.Run(shortest) != b.Run(shortest) && len(shortest) < len(input) || a.Run(input) == b.Run(input) {
				return fmt.Errorf("%v is not a shortest counterexample", input)
			}
		}
		return nil
	})
}

func TestMergeSymbolsOfAcceptor(t *testing.T) {
	forSeeds(t, func(r *rand.Rand) error {
		d := randomDFA(r, 3, 1).Minimize()
		merged, classOf := d.MergeSymbols()
		columns := map[string]bool{}
		for in := range Symbol(d.Symbols()) {
			column := ""
			for s := range State(d.States()) {
				column += fmt.Sprint(d.Step(s, in), " ")
			}
			columns[column] = true
		}
		if merged.Symbols() != len(columns) {
			return fmt.Errorf("%d classes, want %d", merged.Symbols(), len(columns))
		}
		return sameLabels(d, func(input []Symbol) Label {
			classes := slices.Clone(input)
			for i, in := range input {
				classes[i] = classOf[in]
			}
			return merged.Run(classes)
		})
	})
}

func (n *NFA) addRange(from State, lo, hi Symbol, to State) {
	for in := lo; in <= hi; in++ {
		n.AddArc(from, in, to)
	}
}
