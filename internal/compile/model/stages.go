package model

import (
	"sync"

	"github.com/fstag/fstag/internal/fst"
	"github.com/fstag/fstag/internal/fstfile"
)

// StepFunc is the type of Stage.Step.
type StepFunc = func(phase int, from State, in fstfile.Symbol) (to State, out fstfile.Symbol)

// StepOver returns a Stage.Step for a step function whose states are of any comparable type, so
// that a method need not pack them into numbers. The zero value of that type is the start state.
// It takes one step at a time, so the function may keep a cache.
func StepOver[S comparable](step func(phase int, from S, in fstfile.Symbol) (to S, out fstfile.Symbol)) StepFunc {
	var start S
	var mutex sync.Mutex
	states := fst.NewNumbering[int](start)
	return func(phase int, from State, in fstfile.Symbol) (State, fstfile.Symbol) {
		mutex.Lock()
		defer mutex.Unlock()
		to, out := step(phase, states.Keys[from], in)
		return State(states.Number(to)), out
	}
}

// LookUp returns a stage that writes a function of one tape's symbol.
func LookUp(name string, tape fstfile.Tape, outputs int, f func(fstfile.Symbol) fstfile.Symbol) Stage {
	return Stage{
		Name: name, Reads: []Read{{Tape: tape}}, Outputs: outputs,
		Step: func(_ int, _ State, in fstfile.Symbol) (State, fstfile.Symbol) { return 0, f(in) },
	}
}

// LikeliestTag returns a stage that gives each word the first tag of its set.
func LikeliestTag(name string, sets [][]fstfile.Tag, tags *Tagset) Stage {
	return LookUp(name, fstfile.SetTape, tags.Len(), func(set fstfile.Symbol) fstfile.Symbol {
		if set == fstfile.Boundary {
			return fstfile.Boundary
		}
		return fstfile.Symbol(sets[set][0])
	})
}
