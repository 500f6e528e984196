package cg

import (
	"cmp"
	"hash/maphash"
	"slices"

	"github.com/fstag/fstag/internal/format/analyser"
	"github.com/fstag/fstag/internal/format/cgtag"
)

// merge returns the readings that are written, in scratch memory. Of those that are alike,
// the first in the working order stands for all. In a CG stream, readings are alike even
// if their mapping tags differ, and the first is written with those of the others.
func (m *Machine) merge(readings []*reading) []*reading {
	if len(readings) == 1 && readings[0].state&hidden == 0 {
		m.ordered = append(m.ordered[:0], readings[0])
		return m.ordered
	}
	shown := m.ordered[:0]
	var dropped []*reading
	mayMerge := m.mayMerge(readings)
	for i, r := range readings {
		first := -1
		if mayMerge(r) {
			first = slices.IndexFunc(shown, func(first *reading) bool { return m.alike(first, r) })
		}
		switch {
		case r.state&hidden != 0:
		case first < 0:
			if shown = append(shown, r); m.options.Format == analyser.CG && mayMerge(r) && m.givesWay(readings, i) {
				dropped = append(dropped, r)
			}
		case r.tags.mapping != "" && !shown[first].has(r.tags.mapping):
			shown[first] = m.withPrintedTags(shown[first], append(slices.Clip(shown[first].tags.names), r.tags.mapping))
		}
	}
	// If any readings of a CG cohort merge, all are written with their mapping tags last.
	for i, r := range shown {
		if m.options.Format == analyser.CG && len(shown) < len(readings) && r.tags.mapping != "" {
			plain, mappings := m.partMappings(r.tags.names)
			shown[i] = m.withPrintedTags(r, append(plain, mappings...))
		}
	}
	m.ordered = slices.DeleteFunc(shown, func(r *reading) bool { return slices.Contains(dropped, r) })
	return m.ordered
}

// mayMerge returns a test that is false for a reading which no other is like, if there are
// so many that comparing each pair would be slow.
func (m *Machine) mayMerge(readings []*reading) func(*reading) bool {
	const few = 16
	if len(readings) <= few {
		return func(*reading) bool { return true }
	}
	hash := func(r *reading) (sum uint64) {
		for ; r != nil; r = r.sub {
			sum = 31*sum + maphash.String(m.cache.units.seed, r.lemma) + uint64(r.tags.sum)
		}
		return sum
	}
	counts := make(map[uint64]int32, len(readings))
	for _, r := range readings {
		counts[hash(r)]++
	}
	return func(r *reading) bool { return counts[hash(r)] > 1 }
}

// withPrintedTags returns a copy of r, only to be written, with other tags.
func (m *Machine) withPrintedTags(r *reading, names []string) *reading {
	c, tags := *r, *r.tags
	tags.names = names
	tags.printed, c.tags = m.printTags(&tags), &tags
	return &c
}

func (m *Machine) alike(a, b *reading) bool {
	if !m.sameParts(a, b) || a.mappings() != b.mappings() {
		return false
	}
	for ; a != nil && m.options.Format == analyser.Apertium; a, b = a.sub, b.sub {
		if a.tags.mapping != b.tags.mapping {
			return false
		}
	}
	return true
}

// sameParts reports whether two readings differ at most in their mapping tags.
func (m *Machine) sameParts(a, b *reading) bool {
	for a != nil && b != nil && m.sameTags(a, b) {
		a, b = a.sub, b.sub
	}
	return a == b
}

// mappings counts the parts of a reading that have a mapping tag.
func (r *reading) mappings() (n int) {
	for ; r != nil; r = r.sub {
		n += min(r.tags.mappings, 1)
	}
	return n
}

// givesWay reports whether reading i is left out of a CG stream. It is if it has no mapping
// tag, and the nearest reading on either side that is otherwise the same has one.
func (m *Machine) givesWay(readings []*reading, i int) bool {
	r := readings[i]
	if r.mappings() > 0 {
		return false
	}
	for _, step := range [...]int{-1, 1} {
		j := i + step
		for 0 <= j && j < len(readings) && !m.sameParts(r, readings[j]) {
			j += step
		}
		if 0 <= j && j < len(readings) && readings[j].mappings() > 0 {
			return true
		}
	}
	return false
}

// inOrder sorts readings, which are in scratch memory, as they are written.
func (m *Machine) inOrder(readings []*reading) []*reading {
	m.ordered = readings
	slices.SortStableFunc(readings, func(a, b *reading) int {
		if a.number != b.number {
			return cmp.Compare(a.number, b.number)
		}
		return cmp.Compare(m.rank(a), m.rank(b))
	})
	return readings
}

// rank orders readings that rules have left with the same number, as CG-3 does.
func (m *Machine) rank(r *reading) (sum uint32) {
	var ranks []uint32
	for tag := range r.allTags() {
		if !m.isMapping(tag) {
			ranks = append(ranks, cgtag.Rank(tag))
		}
	}
	slices.Sort(ranks)
	if ranks = slices.Compact(ranks); r.tags.mapping != "" {
		ranks = append(ranks, cgtag.Rank(r.tags.mapping))
	}
	// cg-proc ranks a reading before it has its sub-reading, and again if it gains <<<.
	if r.sub != nil && (m.options.Format == analyser.CG || r.state&last != 0) {
		ranks = append(ranks, m.rank(r.sub))
	}
	for _, rank := range ranks {
		sum = cgtag.Combine(sum, rank)
	}
	return sum
}
