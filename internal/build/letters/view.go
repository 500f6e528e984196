package letters

import (
	"iter"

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
	size := sections.Size{Bytes: int64(len(l))}
	var read [fst.Bytes]bool
	seen := map[fst.State]bool{0: true}
	for queue := []fst.State{0}; len(queue) > 0; queue = queue[1:] {
		for arc := range View(l).Arcs(queue[0]) {
			if !read[arc.In] {
				read[arc.In] = true
				size.Symbols++
			}
			if !seen[arc.To] {
				seen[arc.To] = true
				queue = append(queue, arc.To)
			}
		}
	}
	size.States = int64(len(seen))
	return size
}

// All yields the keys and their values, in the order of their bytes. Where there is
// a cycle, and so no end of keys, it goes round once.
func All(l fstfile.Letters) iter.Seq2[string, uint32] {
	return func(yield func(string, uint32) bool) {
		w := walker{view: View(l), yield: yield, nodes: map[fst.State]*node{}}
		w.walk(0)
	}
}

type walker struct {
	view  View
	yield func(string, uint32) bool
	nodes map[fst.State]*node
	key   []byte
}

// node spares a state that many keys pass through a scan of all its cells each time.
type node struct {
	arcs   []fst.Arc
	onPath int
}

func (w *walker) walk(s fst.State) bool {
	n := w.nodes[s]
	if n == nil {
		n = &node{}
		for arc := range w.view.Arcs(s) {
			n.arcs = append(n.arcs, arc)
		}
		w.nodes[s] = n
	}
	if n.onPath > 1 {
		return true
	}
	if label := w.view.Label(s); label != fst.Reject && !w.yield(string(w.key), uint32(label)) {
		return false
	}
	n.onPath++
	for _, arc := range n.arcs {
		w.key = append(w.key, byte(arc.In))
		if !w.walk(arc.To) {
			return false
		}
		w.key = w.key[:len(w.key)-1]
	}
	n.onPath--
	return true
}
