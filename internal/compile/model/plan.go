package model

import (
	"sync"

	"github.com/fstag/fstag/internal/fst"
	"github.com/fstag/fstag/internal/fstfile"
)

// Plan describes a tagger as automata not yet built. Every method hands the
// compiler one, and the compiler explores, minimizes and packs it into the
// schema types of the same names.
type Plan struct {
	// Sets lists the sets of possible tags, as sections.File.Sets does.
	Sets [][]fstfile.Tag
	// Tapes gives the number of symbols, Boundary included, of each tape that
	// the lexicon writes. Tapes[fstfile.SetTape] is len(Sets).
	Tapes []int
	// Words maps normalized forms to their symbols.
	Words   map[string]Entry
	Guesser Guesser
	// Stages[i] writes tape len(Tapes)+i. The last one writes tags.
	Stages []Stage
	// Confidence describes a sections.Confidence, or is empty. Its stages go on from Stages.
	Confidence []Stage
	// Outputs give the columns beyond the tag. They are no method's work.
	Outputs []Output
	// Notes are lines about what the method learned, which fstc info shows.
	Notes []string
}

// Output describes a fstfile.Output. Its plan has only Tapes, Words, Guesser and Stages, and
// the tags are on the tape after the lexicon's.
type Output struct {
	Columns []fstfile.Column
	Plan
}

// Entry is what the lexicon holds for one form.
type Entry struct {
	// Fold is the clue given to unknown words that have this form in lower case.
	Fold fstfile.Symbol
	// Symbols has one symbol a tape. If that of fstfile.SetTape is Boundary,
	// the form itself is unknown.
	Symbols [fstfile.MaxWordTapes]fstfile.Symbol
}

// Guesser describes a fstfile.Guesser.
type Guesser struct {
	// Suffixes maps a shape byte followed by reversed bytes to a class above 0.
	Suffixes map[string]fstfile.Symbol
	// Prefixes maps beginnings to a class above 0.
	Prefixes map[string]fstfile.Symbol
	// Clues counts the symbols of each clue, 0 included.
	Clues   [fstfile.ClueTapes]int
	Stages  []Stage
	Results []fstfile.Tape
}

// State is a method's own name for a state within a phase. The start state is 0.
type State uint64

// Read says which symbol a phase takes.
type Read struct {
	Tape   fstfile.Tape
	Offset int
}

// Stage describes a fstfile.Stage, and must keep that type's contract about
// boundaries.
type Stage struct {
	Name    string
	Reads   []Read
	Delay   int
	Outputs int
	// Step takes the transition of phase for one symbol. Only the last phase's
	// output counts. It is a pure function, and is called from many goroutines.
	Step StepFunc
}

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

// Pair returns a stage that writes a function of two tapes' symbols.
func Pair(name string, first, second fstfile.Tape, outputs int, f func(a, b fstfile.Symbol) fstfile.Symbol) Stage {
	return Stage{
		Name: name, Reads: []Read{{Tape: first}, {Tape: second}}, Outputs: outputs,
		Step: func(phase int, from State, in fstfile.Symbol) (State, fstfile.Symbol) {
			if phase == 0 {
				return State(in), 0
			}
			return 0, f(fstfile.Symbol(from), in)
		},
	}
}

// FoldOrSuffix returns a stage of a guesser. It writes a function of the clue of a word's lower-case
// form, or of that of its ending if the first is 0. It has a state for each output, not for each clue.
func FoldOrSuffix(name string, outputs int, f func(clue fstfile.Symbol) fstfile.Symbol) Stage {
	return Stage{
		Name: name, Reads: []Read{{Tape: fstfile.FoldTape}, {Tape: fstfile.SuffixTape}}, Outputs: outputs,
		Step: func(phase int, from State, in fstfile.Symbol) (State, fstfile.Symbol) {
			if from == 0 && (phase == 1 || in != 0) {
				from = 1 + State(f(in))
			}
			if phase == 0 {
				return from, 0
			}
			return 0, fstfile.Symbol(from - 1)
		},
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
