package fst

// Explore builds the acceptor that two functions describe, with a state for each
// key that can be reached from start. Where step returns false, the arc leads to
// Dead. It fails with ErrBudget rather than build more than budget states.
func Explore[K comparable](symbols int, start K, step func(K, Symbol) (K, bool), label func(K) Label, budget int) (*DFA, error) {
	d := &DFA{symbols: symbols}
	var states Numbering[K, State]
	states.Number(start)
	for i := 0; i < len(states.Keys); i++ {
		if len(states.Keys) > budget {
			return nil, overBudget(budget)
		}
		key := states.Keys[i]
		row := d.row(d.AddState(label(key)))
		last := State(0) // Neighbouring symbols often agree, which saves a look-up.
		for in := range row {
			to, ok := step(key, Symbol(in))
			if !ok {
				continue
			}
			if to != states.Keys[last] {
				last = states.Number(to)
			}
			row[in] = last
		}
	}
	return d, nil
}
