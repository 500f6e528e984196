package fst

import (
	"fmt"
	"iter"
	"math/rand/v2"
	"testing"

	"github.com/fstag/fstag/internal/test/testenv"
)

const (
	trials = 300
	// ample is a budget that no test reaches by chance.
	ample = 1 << 20
)

// forSeeds runs a property with the same random numbers every time.
func forSeeds(t *testing.T, property func(r *rand.Rand) error) {
	t.Helper()
	for seed := range uint64(testenv.Trials(trials)) {
		if err := property(rand.New(rand.NewPCG(seed, 0))); err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
	}
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// randomDFA has missing arcs, unreachable states and dead ends.
func randomDFA(r *rand.Rand, symbols, labels int) *DFA {
	d := NewDFA(symbols)
	for range r.IntN(8) {
		d.AddState(Reject)
	}
	for s := range State(d.States()) {
		d.SetLabel(s, Label(r.IntN(labels+1)))
		for in := range Symbol(symbols) {
			d.SetArc(s, in, State(r.IntN(d.States()+1)-1))
		}
	}
	return d
}

// randomMealy has the given alphabets. Its last phase writes, and the others may.
func randomMealy(r *rand.Rand, alphabets []int, outputs int) *Mealy {
	m := &Mealy{Phases: make([]Phase, len(alphabets))}
	for k, symbols := range alphabets {
		m.Phases[k] = Phase{States: 1 + r.IntN(12), Symbols: symbols}
	}
	for k := range m.Phases {
		p, writes := &m.Phases[k], m.after(k) == 0 || r.IntN(3) == 0
		for range p.States * p.Symbols {
			p.Next = append(p.Next, State(r.IntN(m.Phases[m.after(k)].States)))
			if writes {
				// Mostly 0, so that states often agree.
				p.Out = append(p.Out, Symbol(r.IntN(1+r.IntN(1+r.IntN(outputs)))))
			}
		}
	}
	return m
}

func randomAlphabets(r *rand.Rand) []int {
	alphabets := make([]int, 1+r.IntN(3))
	for k := range alphabets {
		alphabets[k] = 1 + r.IntN(3)
	}
	return alphabets
}

// allStrings yields each string of up to maxLength symbols, the shortest first. Symbol i
// comes from alphabet i, round and round.
func allStrings(maxLength int, alphabets ...int) iter.Seq[[]Symbol] {
	return func(yield func([]Symbol) bool) {
		for queue := [][]Symbol{{}}; len(queue) > 0 && yield(queue[0]); queue = queue[1:] {
			if s := queue[0]; len(s) < maxLength {
				for in := range Symbol(alphabets[len(s)%len(alphabets)]) {
					queue = append(queue, append(s[:len(s):len(s)], in))
				}
			}
		}
	}
}

// sameLabels compares an acceptor with a definition on all short strings.
func sameLabels(d *DFA, want func([]Symbol) Label) error {
	for input := range allStrings(6, d.Symbols()) {
		if d.Run(input) != want(input) {
			return fmt.Errorf("%v has label %d, want %d", input, d.Run(input), want(input))
		}
	}
	return nil
}

// mooreStates counts the distinct reachable states of any machine by Moore's method: it
// refines a name for each state until the number of names stops growing.
func mooreStates(m Machine) int {
	names := map[State]int{0: 0}
	for states := []State{0}; len(states) > 0; states = states[1:] {
		for arc := range m.Arcs(states[0]) {
			if _, met := names[arc.To]; !met {
				names[arc.To], states = 0, append(states, arc.To)
			}
		}
	}
	for count := 0; ; {
		distinct, next := map[string]int{}, map[State]int{}
		for s := range names {
			signature := fmt.Sprint(m.Label(s))
			for arc := range m.Arcs(s) {
				signature += fmt.Sprint(";", arc.In, arc.Out, names[arc.To])
			}
			if _, met := distinct[signature]; !met {
				distinct[signature] = len(distinct)
			}
			next[s] = distinct[signature]
		}
		if len(distinct) == count {
			return count
		}
		names, count = next, len(distinct)
	}
}
