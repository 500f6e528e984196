package fst

// pair is a state of each of two automata.
type pair struct{ a, b State }

// Intersect returns an acceptor of the strings that both d and other accept, with
// the labels of d. The two must share an alphabet. The result is not minimal. It
// fails with ErrBudget rather than build more than budget states.
func (d *DFA) Intersect(other *DFA, budget int) (*DFA, error) {
	step := func(p pair, in Symbol) (pair, bool) {
		p = pair{d.Step(p.a, in), other.Step(p.b, in)}
		return p, p.a != Dead && p.b != Dead
	}
	label := func(p pair) Label {
		if other.Label(p.b) == Reject {
			return Reject
		}
		return d.Label(p.a)
	}
	return Explore(sharedAlphabet(d, other), pair{}, step, label, budget)
}

// Product runs d and other side by side, and gives each string the label that
// combine makes of their two. It yields unions and differences, among others. The
// terms of Intersect apply.
func (d *DFA) Product(other *DFA, combine func(a, b Label) Label, budget int) (*DFA, error) {
	keepDead := combine(Reject, Reject) != Reject
	step := func(p pair, in Symbol) (pair, bool) {
		p = pair{d.Step(p.a, in), other.Step(p.b, in)}
		return p, keepDead || p != pair{Dead, Dead}
	}
	label := func(p pair) Label { return combine(d.Label(p.a), other.Label(p.b)) }
	return Explore(sharedAlphabet(d, other), pair{}, step, label, budget)
}

func sharedAlphabet(a, b *DFA) int {
	if a.symbols != b.symbols {
		panic("fst: the acceptors have different alphabets")
	}
	return a.symbols
}
