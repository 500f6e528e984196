package window

import (
	"fmt"
	"iter"
	"math"
	"slices"

	"github.com/fstag/fstag/internal/compile/wordclass"
	"github.com/fstag/fstag/internal/fst"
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
		if err := t.estimateSpan(s); err != nil {
			return err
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

// shared is a window's count, and the numbers of the cells that it can be.
type shared struct {
	count float64
	cells []int32
}

// estimateSpan starts each cell that the rules allow at 1. A round then shares each window's count
// among its cells, in proportion to what they had.
func (t *trainer) estimateSpan(s span) error {
	var cells fst.Numbering[window, int32]
	var windows []shared
	for _, w := range sortedWindows(t.seen[s].windows) {
		own := shared{count: t.seen[s].windows[w]}
		for _, cell := range t.cellsOf(w) {
			own.cells = append(own.cells, cells.Number(cell))
		}
		windows = append(windows, own)
	}
	n, allowed := make(shares, len(cells.Keys)), t.allowed(s)
	for i, cell := range cells.Keys {
		if allowed(cell) {
			n[i] = 1
		}
	}
	for round := 1; round <= t.options.Rounds; round++ {
		if err := t.in.Context.Err(); err != nil {
			return err
		}
		before := n
		if n = reshare(windows, before); s == t.size {
			moved := 0.0
			before.normalize()
			for i, after := range slices.Clone(n).normalize() {
				moved += math.Abs(after-before[i]) / 2
			}
			t.in.Logf("round %d: %.3f%% of the counts moved", round, 100*moved)
		}
	}
	for i, cell := range cells.Keys {
		t.seen[s].cells[cell] = n[i]
	}
	return nil
}

// reshare returns the counts of the cells after one round.
func reshare(windows []shared, n shares) shares {
	next := make(shares, len(n))
	for _, w := range windows {
		sum := 0.0
		for _, cell := range w.cells {
			sum += n[cell]
		}
		for _, cell := range w.cells {
			if sum > 0 {
				next[cell] += w.count * (n[cell] / sum)
			}
		}
	}
	return next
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
