package window

import (
	"github.com/fstag/fstag/internal/compile/ngram"
	"github.com/fstag/fstag/internal/fstfile"
)

// maxLightNeighbours bounds the span of the counts that a model keeps. Summing
// them decides every window of classes, seen or not, and with more neighbours
// no machine could hold the answers. Wider windows that were seen become rows.
const maxLightNeighbours = 2

// light holds counts of windows of tags.
type light struct {
	// levels has the counts, then their sums over ever narrower spans.
	levels []level
}

type level struct {
	span   span
	counts *ngram.Table
}

// newLight takes counts keyed by tags.
func newLight(s span, counts map[window]float64, tags int) *light {
	l := &light{}
	for windows := sortedWindows(counts); ; s = s.narrower() {
		table := ngram.NewTable(s.neighbours()+1, tags)
		for _, w := range windows {
			table.Add(gramOf(s, w), counts[w])
		}
		l.levels = append(l.levels, level{s, table})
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
func (l *light) decide(sets [][]fstfile.Tag, w window) fstfile.Tag {
	best, most := sets[w[centre]][0], 0.0
	for _, level := range l.levels {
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
