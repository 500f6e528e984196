// Package window is the sliding-window tagger (Sánchez-Villamil, Forcada and
// Carrasco 2004) and its light form (Chen and Forcada 2015). A word's tag
// depends on its class and those of its neighbours alone, so the compiled
// machine gives exactly the table's tags.
package window

import (
	"cmp"
	"maps"
	"slices"

	"github.com/fstag/fstag/internal/compile/lexicon"
	"github.com/fstag/fstag/internal/compile/model"
	"github.com/fstag/fstag/internal/compile/ngram"
	"github.com/fstag/fstag/internal/compile/wordclass"
	"github.com/fstag/fstag/internal/fstfile"
)

// Model is a window table. It implements model.Method.
type Model struct {
	classes *wordclass.Classes
	size    span
	// layers are sorted by compareSpans. The last row to match decides.
	layers []layer
	// light, if not nil, decides where no row does. Otherwise the class's first tag wins.
	light light
}

// layer holds the rows of one span.
type layer struct {
	span span
	rows map[window]fstfile.Tag
}

// Tagset implements model.Method.
func (m *Model) Tagset() *model.Tagset { return m.classes.Tags }

// Tag implements model.Method.
func (m *Model) Tag(words []string) []fstfile.Tag {
	classes := make([]wordclass.Class, len(words))
	for i, word := range words {
		classes[i] = m.classes.Find(word)
	}
	tags := make([]fstfile.Tag, len(words))
	for i := range tags {
		tags[i] = m.decide(windowAt(classes, i))
	}
	return tags
}

func (m *Model) decide(w window) fstfile.Tag {
	for _, l := range slices.Backward(m.layers) {
		if tag, ok := l.rows[w.cut(l.span)]; ok {
			return tag
		}
	}
	if m.light != nil {
		return m.light.decide(m.classes.Sets, w)
	}
	return m.classes.Sets[w[centre]][0]
}

// Bind implements model.Method. A class that the lexicon makes takes over the
// rows of the class that it comes from, as far as it has their tags.
func (m *Model) Bind(lex *lexicon.Lexicon) (model.Method, error) {
	classes, parents, err := m.classes.Bind(lex)
	if err != nil {
		return nil, err
	}
	heirs := map[wordclass.Class][]wordclass.Class{}
	for class, parent := range parents {
		if len(classes.Sets[class]) > 1 {
			heirs[parent] = append(heirs[parent], class)
		}
	}
	bound := &Model{classes: classes, size: m.size, light: m.light}
	for _, l := range m.layers {
		rows := maps.Clone(l.rows)
		for w, tag := range l.rows {
			for _, heir := range heirs[w[centre]] {
				if w[centre] = heir; slices.Contains(classes.Sets[heir], tag) {
					rows[w] = tag
				}
			}
		}
		bound.layers = append(bound.layers, layer{l.span, rows})
	}
	return bound, nil
}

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

func sortedWindows[V any](m map[window]V) []window {
	return slices.SortedFunc(maps.Keys(m), func(a, b window) int { return slices.Compare(a[:], b[:]) })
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

// maxLightNeighbours bounds the span of the counts that a model keeps. Summing
// them decides every window of classes, seen or not, and with more neighbours
// no machine could hold the answers. Wider windows that were seen become rows.
const maxLightNeighbours = 2

// light holds counts of windows of tags, and then their sums over ever narrower spans.
type light []level

type level struct {
	span   span
	counts *ngram.Table
}

// newLight takes counts keyed by tags.
func newLight(s span, counts map[window]float64, tags int) (l light) {
	for windows := sortedWindows(counts); ; s = s.narrower() {
		table := ngram.NewTable(s.neighbours()+1, tags)
		for _, w := range windows {
			table.Add(gramOf(s, w), counts[w])
		}
		l = append(l, level{s, table})
		if s == (span{}) {
			return l
		}
	}
}

func gramOf(s span, tags window) (g ngram.Gram) {
	for i, tag := range tags[centre-s.left : centre+s.right+1] {
		g[len(g)-1-s.neighbours()+i] = fstfile.Tag(tag)
	}
	return g
}

var boundarySet = []fstfile.Tag{fstfile.Boundary}

// decide picks the tag with the largest sum over the neighbours' possible tags.
// It backs off while all sums are 0. Ties go to the class's earlier tag.
func (l light) decide(sets [][]fstfile.Tag, w window) fstfile.Tag {
	best, most := sets[w[centre]][0], 0.0
	for _, level := range l {
		run := [len(ngram.Gram{})][]fstfile.Tag{boundarySet, boundarySet, boundarySet}
		first := len(run) - 1 - level.span.neighbours()
		for i, class := range w[centre-level.span.left : centre+level.span.right+1] {
			if class != fstfile.Boundary {
				run[first+i] = sets[class]
			}
		}
		for i, tag := range sets[w[centre]] {
			run[first+level.span.left] = sets[w[centre]][i : i+1]
			if sum := level.sum(&run); sum > most {
				best, most = tag, sum
			}
		}
		if most > 0 {
			break
		}
	}
	return best
}

func (l level) sum(run *[3][]fstfile.Tag) (sum float64) {
	for _, a := range run[0] {
		for _, b := range run[1] {
			for _, c := range run[2] {
				sum += l.counts.At(ngram.Gram{a, b, c})
			}
		}
	}
	return sum
}
