package fst

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"
)

func alphabetsOf(m *Mealy) (alphabets []int) {
	for _, p := range m.Phases {
		alphabets = append(alphabets, p.Symbols)
	}
	return alphabets
}

// sameOutputs compares a machine with a definition on all short inputs.
func sameOutputs(m *Mealy, want func([]Symbol) []Symbol) error {
	if err := m.Check(); err != nil {
		return err
	}
	for input := range allStrings(6, alphabetsOf(m)...) {
		if !slices.Equal(m.Run(input), want(input)) {
			return fmt.Errorf("%v gives %v, want %v", input, m.Run(input), want(input))
		}
	}
	return nil
}

func TestMinimizeMealyMatchesMoore(t *testing.T) {
	forSeeds(t, func(r *rand.Rand) error {
		m := randomMealy(r, randomAlphabets(r), 3)
		small := m.Minimize()
		if want := mooreStates(m); small.States() != want {
			return fmt.Errorf("%d states, want %d", small.States(), want)
		}
		if input, equal := m.Equivalent(small); !equal {
			return fmt.Errorf("they differ on %v", input)
		}
		if !reflect.DeepEqual(small, small.Minimize()) {
			return errors.New("minimizing again changes the tables")
		}
		return sameOutputs(small, m.Run)
	})
}

func TestComposeFeedsOneMachineToAnother(t *testing.T) {
	forSeeds(t, func(r *rand.Rand) error {
		a := randomMealy(r, randomAlphabets(r), 3)
		b := randomMealy(r, slices.Repeat([]int{3}, 1+r.IntN(2)), 3)
		return sameOutputs(must(a.Compose(b, ample)), func(input []Symbol) []Symbol { return b.Run(a.Run(input)) })
	})
}

func TestComposeRefusals(t *testing.T) {
	flip := &Mealy{[]Phase{{States: 2, Symbols: 1, Next: []State{1, 0}, Out: []Symbol{0, 1}}}}
	echo := &Mealy{[]Phase{{States: 1, Symbols: 2, Next: []State{0, 0}, Out: []Symbol{0, 1}}}}
	must(flip.Compose(echo, 2))
	if _, err := flip.Compose(echo, 1); !errors.Is(err, ErrBudget) {
		t.Errorf("over budget: got %v", err)
	}
	if _, err := echo.Compose(flip, ample); err == nil {
		t.Error("a symbol outside the second alphabet passes")
	}
}

func TestEquivalentMealyFindsAShortestCounterexample(t *testing.T) {
	forSeeds(t, func(r *rand.Rand) error {
		a := randomMealy(r, randomAlphabets(r), 3)
		b := a.Minimize()
		k := r.IntN(len(b.Phases))
		b.Phases[k].Next[r.IntN(len(b.Phases[k].Next))] = 0
		input, equal := a.Equivalent(b)
		if want := reflect.DeepEqual(a.Minimize(), b.Minimize()); equal != want {
			return fmt.Errorf("got %v, want %v", equal, want)
		}
		if equal {
			return nil
		}
		for shorter := range allStrings(len(input)-1, alphabetsOf(a)...) {
			if !slices.Equal(a.Run(shorter), b.Run(shorter)) || slices.Equal(a.Run(input), b.Run(input)) {
				return fmt.Errorf("%v is not a shortest counterexample", input)
			}
		}
		return nil
	})
}

func TestMergeSymbolsOfMealy(t *testing.T) {
	forSeeds(t, func(r *rand.Rand) error {
		m := randomMealy(r, randomAlphabets(r), 2).Minimize()
		merged, classOf := m.MergeSymbols()
		if again, _ := merged.MergeSymbols(); !reflect.DeepEqual(again, merged) {
			return errors.New("symbols are left to merge")
		}
		return sameOutputs(m, func(input []Symbol) []Symbol {
			classes := slices.Clone(input)
			for i, in := range input {
				classes[i] = classOf[i%len(classOf)][in]
			}
			return merged.Run(classes)
		})
	})
}

func TestCheckRefusesBadTables(t *testing.T) {
	for name, phases := range map[string][]Phase{
		"no phase":        nil,
		"short table":     {{States: 1, Symbols: 2, Next: []State{0}}},
		"missing state":   {{States: 1, Symbols: 1, Next: []State{1}}},
		"negative output": {{States: 1, Symbols: 1, Next: []State{0}, Out: []Symbol{Epsilon}}},
	} {
		if (&Mealy{phases}).Check() == nil {
			t.Errorf("%s passes", name)
		}
	}
}

// Each of 10,000 states has a twin, and there are 20 million transitions.
func BenchmarkMinimizeMealy(b *testing.B) {
	const distinct, symbols = 10_000, 1000
	r := rand.New(rand.NewPCG(1, 1))
	p := Phase{States: 2 * distinct, Symbols: symbols}
	for range distinct * symbols {
		p.Next, p.Out = append(p.Next, State(r.IntN(2*distinct))), append(p.Out, Symbol(r.IntN(17)))
	}
	p.Next, p.Out = slices.Repeat(p.Next, 2), slices.Repeat(p.Out, 2)
	for b.Loop() {
		if got := (&Mealy{[]Phase{p}}).Minimize().States(); got != distinct {
			b.Fatalf("%d states", got)
		}
	}
}
