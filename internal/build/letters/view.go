package letters

import (
	"iter"
	"slices"

	"github.com/fstag/fstag/internal/fst"
	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/fstfile/sections"
)

// View shows a packed automaton as an fst.Machine. Its states are numbered with
// gaps: each is its base, less that of the start.
type View fstfile.Letters

// Arcs implements fst.Machine.
func (v View) Arcs(s fst.State) iter.Seq[fst.Arc] {
	return func(yield func(fst.Arc) bool) {
		for b := range byte(fstfile.ValueByte) {
			if to := v.Step(s, b); to != fst.Dead && !yield(fst.Arc{In: fst.Symbol(b), Out: fst.Epsilon, To: to}) {
				return
			}
		}
	}
}

// Step follows one arc. Dead leads to Dead.
func (v View) Step(s fst.State, b byte) fst.State {
	return fst.State(fstfile.Letters(v).Step(letterState(s), b)) - fst.State(fstfile.FirstLetter)
}

// Label implements fst.Machine.
func (v View) Label(s fst.State) fst.Label {
	return fst.Label(fstfile.Letters(v).Value(letterState(s)))
}

func letterState(s fst.State) fstfile.LetterState {
	return fstfile.LetterState(s + fst.State(fstfile.FirstLetter))
}

// Measure returns the size of a packed automaton.
func Measure(l fstfile.Letters) sections.Size {
	n := fst.Reachable(View(l))
	return sections.Size{States: int64(n.States()), Symbols: int64(len(n.Alphabet())), Bytes: int64(len(l))}
}

// All yields the keys and their values, in the order of their bytes. Where there is
// a cycle, and so no end of keys, it goes round once.
func All(l fstfile.Letters) iter.Seq2[string, uint32] {
	return func(yield func(string, uint32) bool) {
		// arcs spares a state that many keys pass through a scan of all its cells each time.
		arcs, onPath := map[fst.State][]fst.Arc{}, map[fst.State]int{}
		var walk func(s fst.State, key []byte) bool
		walk = func(s fst.State, key []byte) bool {
			if onPath[s] > 1 {
				return true
			}
			if label := View(l).Label(s); label != fst.Reject && !yield(string(key), uint32(label)) {
				return false
			}
			if _, met := arcs[s]; !met {
				arcs[s] = slices.Collect(View(l).Arcs(s))
			}
			onPath[s]++
			stopped := slices.ContainsFunc(arcs[s], func(a fst.Arc) bool { return !walk(a.To, append(key, byte(a.In))) })
			onPath[s]--
			return !stopped
		}
		walk(0, make([]byte, 0, 64))
	}
}
