package window

import (
	"fmt"
	"iter"
	"math"

	"github.com/fstag/fstag/internal/compile/wordclass"
	"github.com/fstag/fstag/internal/fstfile"
)

// maxShares bounds the pairs of a window and a cell that it can be, at four
// bytes each and a map entry for each new cell.
const maxShares = 1 << 26

// cellsOf yields the cells that w can be, with the centre tag's index in its class.
func (t *trainer) cellsOf(w window) iter.Seq2[int, window] {
	if t.options.Light {
		return t.readings(w)
	}
	return func(yield func(int, window) bool) {
		for i, tag := range t.classes.Sets[w[centre]] {
			if !yield(i, w.with(tag)) {
				return
			}
		}
	}
}

// readings yields the windows of tags that w allows, with the centre tag's index.
func (t *trainer) readings(w window) iter.Seq2[int, window] {
	return func(yield func(int, window) bool) {
		var index [len(w)]int
		for {
			var tags window
			for place, class := range w {
				if class != fstfile.Boundary {
					tags[place] = wordclass.Class(t.classes.Sets[class][index[place]])
				}
			}
			if !yield(index[centre], tags) {
				return
			}
			for place := 0; ; place++ {
				if place == len(w) {
					return
				}
				if index[place]++; index[place] < len(t.classes.Sets[w[place]]) {
					break
				}
				index[place] = 0
			}
		}
	}
}

// estimate fills each span's cells from untagged counts.
func (t *trainer) estimate() error {
	if shares := t.countShares(); shares > maxShares {
		return fmt.Errorf("windows of `Window.Left` %d `Window.Right` %d have %.0f readings in this text, and the limit is %d; lower `Window.Left` or `Window.Right`, or drop rare readings from the lexicon",
			t.size.left, t.size.right, shares, maxShares)
	}
	spans := t.size.backOff()
	for i, s := range spans {
		t.in.Progress("re-estimating", i, len(spans))
		e := t.newEstimator(s)
		for round := 1; round <= t.options.Rounds; round++ {
			if err := t.in.Context.Err(); err != nil {
				return err
			}
			if moved := e.round(); s == t.size {
				t.in.Logf("round %d: %.3f%% of the counts moved", round, 100*moved)
			}
		}
		for cell, i := range e.index {
			t.seen[s].cells[cell] = e.n[i]
		}
	}
	t.in.Progress("re-estimating", len(spans), len(spans))
	return nil
}

func (t *trainer) countShares() (sum float64) {
	for w := range t.seen[t.size].windows {
		shares := 1.0
		for place, class := range w {
			if t.options.Light || place == centre {
				shares *= float64(max(1, len(t.classes.Sets[class])))
			}
		}
		sum += shares
	}
	return sum
}

// estimator shares each window's count among its cells, in proportion to what
// they had in the round before.
type estimator struct {
	index map[window]int32
	n     []float64
	// Window i has the count counts[i], and the cells cells[ends[i-1]:ends[i]].
	counts []float64
	ends   []int32
	cells  []int32
}

func (t *trainer) newEstimator(s span) *estimator {
	e := &estimator{index: map[window]int32{}}
	allowed := t.allowed(s)
	for _, w := range sortedWindows(t.seen[s].windows) {
		for _, cell := range t.cellsOf(w) {
			i, ok := e.index[cell]
			if !ok {
				i = int32(len(e.n))
				e.index[cell], e.n = i, append(e.n, 0)
				if allowed(cell) {
					e.n[i] = 1
				}
			}
			e.cells = append(e.cells, i)
		}
		e.counts, e.ends = append(e.counts, t.seen[s].windows[w]), append(e.ends, int32(len(e.cells)))
	}
	return e
}

// round re-estimates once, and returns the share of the counts that changed cells.
func (e *estimator) round() float64 {
	next := make([]float64, len(e.n))
	start := int32(0)
	for i, end := range e.ends {
		sum := 0.0
		for _, cell := range e.cells[start:end] {
			sum += e.n[cell]
		}
		for _, cell := range e.cells[start:end] {
			if sum > 0 {
				next[cell] += e.counts[i] * (e.n[cell] / sum)
			}
		}
		start = end
	}
	var before, after, moved float64
	for i := range next {
		before, after = before+e.n[i], after+next[i]
	}
	for i := range next {
		if after > 0 {
			moved += math.Abs(next[i]/after-e.n[i]/before) / 2
		}
	}
	e.n = next
	return moved
}

// allowed returns a test of whether the rules leave a cell of span s any reading.
func (t *trainer) allowed(s span) func(cell window) bool {
	if t.in.Forbidden == nil {
		return func(window) bool { return true }
	}
	known := map[window]bool{}
	allows := func(tags window) bool {
		ok, asked := known[tags]
		if !asked {
			ok = !t.in.Forbidden(t.run(s, tags)...)
			known[tags] = ok
		}
		return ok
	}
	if t.options.Light {
		return allows
	}
	return func(cell window) bool {
		tag := fstfile.Tag(cell[centre])
		for _, tags := range t.readings(cell.with(fstfile.Boundary)) {
			if allows(tags.with(tag)) {
				return true
			}
		}
		return false
	}
}

// run names a window of tags, with one boundary at most at each end.
func (t *trainer) run(s span, tags window) []string {
	left, middle, right := nameWindow(s, tags, t.classes.Tags.Names())
	if len(left) > 1 && left[1] == "" {
		left = left[1:]
	}
	if len(right) > 1 && right[0] == "" {
		right = right[:1]
	}
	return append(append(left, middle), right...)
}
