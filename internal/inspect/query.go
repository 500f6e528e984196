package inspect

import (
	"fmt"
	"io"

	"github.com/fstag/fstag/internal/fst"
	"github.com/fstag/fstag/internal/rules"
)

// DrawQuery writes the automaton of a query in the DOT language.
func DrawQuery(w io.Writer, q *rules.Query) error {
	p := &picture{
		machine: q.Automaton, states: q.Automaton.States(), title: "A match ends in a state with two rings.", maxStates: 100, whole: true,
		stateName:  func(s fst.State, _ []fst.Symbol) string { return fmt.Sprint(s) },
		inputsName: func(_ fst.State, in []fst.Symbol) string { return q.Describe(in) },
		weight:     func(fst.State, fst.Symbol) float64 { return 1 },
	}
	p.choose(0, 0)
	return p.write(w, "")
}
