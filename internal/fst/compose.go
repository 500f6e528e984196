package fst

import "fmt"

// Compose returns a machine that writes what second writes on reading the output
// of m. Its cycle lasts until both machines are in phase 0 again, and its
// alphabets are those of m. The result is not minimal. It fails with ErrBudget
// rather than build more than budget states, and if m writes a symbol that second
// cannot read.
func (m *Mealy) Compose(second *Mealy, budget int) (*Mealy, error) {
	cycle := composedCycle(m, second)
	result := &Mealy{Phases: make([]Phase, len(cycle))}
	states := make([]Numbering[pair, State], len(cycle))
	states[0].Number(pair{})
	built := 0
	for k := 0; result.Phases[k].States < len(states[k].Keys); k = result.after(k) {
		p, a, b := &result.Phases[k], cycle[k].first, cycle[k].second
		for p.Symbols = a.Symbols; p.States < len(states[k].Keys); p.States++ {
			if built++; built > budget {
				return nil, overBudget(budget)
			}
			from := states[k].Keys[p.States]
			for in := range Symbol(a.Symbols) {
				next, out := a.Step(from.a, in)
				to := pair{next, from.b}
				if int(out) >= b.Symbols {
					return nil, fmt.Errorf("the first machine writes symbol %d where the second has %d symbols", out, b.Symbols)
				}
				if out != Epsilon {
					to.b, out = b.Step(from.b, out)
				}
				p.Next = append(p.Next, states[result.after(k)].Number(to))
				if out != Epsilon {
					p.Out = append(p.Out, out)
				}
			}
		}
	}
	return result, nil
}

type phasePair struct{ first, second *Phase }

// composedCycle lists the phases that two machines are in together. The second
// moves on only when the first writes.
func composedCycle(first, second *Mealy) []phasePair {
	var cycle []phasePair
	for i, j := 0, 0; len(cycle) == 0 || i != 0 || j != 0; i = first.after(i) {
		cycle = append(cycle, phasePair{&first.Phases[i], &second.Phases[j]})
		if len(first.Phases[i].Out) > 0 {
			j = second.after(j)
		}
	}
	return cycle
}
