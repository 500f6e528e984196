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
	if m.ordered = m.ordered[:0]; len(readings) == 1 {
		if readings[0].state&hidden == 0 {
			m.ordered = append(m.ordered, readings[0])
		}
		return m.ordered
	}
	givesWay := m.givingWay(readings)
	isCG, first := m.options.Format == analyser.CG, m.nearestLike(readings, m.alike)
	var gained map[int][]string
	for i, j := range first {
		if j == i {
			continue
		}
		if first[i] = first[j]; gained == nil {
			gained = map[int][]string{}
		}
		mapping := readings[i].tags.mapping
		if mapping != "" && !readings[first[i]].has(mapping) && !slices.Contains(gained[first[i]], mapping) {
			gained[first[i]] = append(gained[first[i]], mapping)
		}
	}
	for i, r := range readings {
		if first[i] != i || givesWay[i] {
			continue
		}
		// If any readings of a CG cohort merge, all are written with their mapping tags last.
		if isCG && gained != nil && (r.tags.mapping != "" || gained[i] != nil) {
			plain, mappings := m.partMappings(r.tags.names)
			r = m.withPrintedTags(r, slices.Concat(plain, mappings, gained[i]))
		}
		m.ordered = append(m.ordered, r)
	}
	return m.ordered
}

// nearestLike returns, for each reading, the index of the nearest before it that is like it, or
// else its own. Where there are many, it compares only those with the same hash.
func (m *Machine) nearestLike(readings []*reading, like func(a, b *reading) bool) []int {
	var latest map[uint64]int
	if len(readings) > fewReadings {
		latest = make(map[uint64]int, len(readings))
	}
	// before has, for each reading, 1 plus the index of the one to compare it with first, or 0.
	m.indexes = slices.Grow(m.indexes[:0], 2*len(readings))[:2*len(readings)]
	before, nearest := m.indexes[:len(readings)], m.indexes[len(readings):]
	for i, r := range readings {
		if before[i], nearest[i] = i, i; latest != nil {
			hash := m.hash(r)
			before[i], latest[hash] = latest[hash], i+1
		}
		for j := before[i]; j > 0 && nearest[i] == i; j = before[j-1] {
			if like(readings[j-1], r) {
				nearest[i] = j - 1
			}
		}
	}
	return nearest
}

var seed = maphash.MakeSeed()

// hash is the same for readings that are alike, and in a CG stream for those with the same parts.
func (m *Machine) hash(r *reading) (sum uint64) {
	for ; r != nil; r = r.sub {
		key := mappingKey{lemma: r.lemma, sum: r.tags.sum}
		if m.options.Format == analyser.Apertium {
			key.mapping = r.tags.mapping
		}
		sum = 31*sum + maphash.Comparable(seed, key)
	}
	return sum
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
		n += min(len(r.tags.mapping), 1)
	}
	return n
}

// givingWay returns the readings that are left out of a CG stream: each that has no mapping
// tag, if the nearest on either side that is otherwise the same has one.
func (m *Machine) givingWay(readings []*reading) map[int]bool {
	if m.options.Format != analyser.CG || !slices.ContainsFunc(readings, func(r *reading) bool { return r.mappings() > 0 }) {
		return nil
	}
	left := map[int]bool{}
	for i, j := range m.nearestLike(readings, m.sameParts) {
		a, b := readings[i].mappings() > 0, readings[j].mappings() > 0
		left[i], left[j] = b && !a, left[j] || a && !b
	}
	return left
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
