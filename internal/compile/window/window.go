package window

import (
	"cmp"
	"maps"
	"slices"

	"github.com/fstag/fstag/internal/compile/wordclass"
	"github.com/fstag/fstag/internal/fstfile"
)

// maxSide is the most words that a window has on one side. Wider windows
// hardly ever recur.
const maxSide = 2

// centre is the place in a window of the word to be tagged.
const centre = maxSide

// window holds the classes around a word. Places past a sentence's end, and
// those outside the window's span, hold Boundary.
type window [2*maxSide + 1]wordclass.Class

// windowAt returns the widest window around word i.
func windowAt(sentence []wordclass.Class, i int) (w window) {
	copy(w[max(0, centre-i):], sentence[max(0, i-centre):])
	return w
}

// cut narrows w to s.
func (w window) cut(s span) window {
	clear(w[:centre-s.left])
	clear(w[centre+s.right+1:])
	return w
}

// with puts a tag in the centre's place.
func (w window) with(tag fstfile.Tag) window {
	w[centre] = wordclass.Class(tag)
	return w
}

func compareWindows(a, b window) int { return slices.Compare(a[:], b[:]) }

func sortedWindows[V any](m map[window]V) []window {
	return slices.SortedFunc(maps.Keys(m), compareWindows)
}

// span counts a window's words on each side.
type span struct{ left, right int }

func (s span) neighbours() int { return s.left + s.right }

func (s span) within(outer span) bool { return s.left <= outer.left && s.right <= outer.right }

// compareSpans orders spans as their rows override each other: wider ones win,
// and then those that reach further left.
func compareSpans(a, b span) int {
	return cmp.Or(cmp.Compare(a.neighbours(), b.neighbours()), cmp.Compare(a.left, b.left))
}

// places lists the span's places in a window, from the centre outwards.
func (s span) places() []int {
	places := []int{centre}
	for distance := 1; distance <= maxSide; distance++ {
		if distance <= s.left {
			places = append(places, centre-distance)
		}
		if distance <= s.right {
			places = append(places, centre+distance)
		}
	}
	return places
}

// narrower drops the span's last place.
func (s span) narrower() span {
	if s.right >= s.left {
		return span{s.left, s.right - 1}
	}
	return span{s.left - 1, s.right}
}

// backOff lists the spans that s backs off to, by compareSpans, and then s.
func (s span) backOff() []span {
	switch s {
	case span{}:
		return []span{s}
	case span{1, 1}:
		return []span{{}, {0, 1}, {1, 0}, s}
	}
	return append(s.narrower().backOff(), s)
}
