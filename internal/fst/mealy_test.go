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
