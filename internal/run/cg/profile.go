package cg

import (
	"encoding/binary"
	"slices"

	"github.com/fstag/fstag/internal/fstfile/cgfile"
)

// view is a way of summing up the classes of a cohort's readings.
type view uint8

const (
	// inAny has the sets that some reading matches, and inAll those that all do.
	inAny view = iota
	inAll
	// These are the same, with the parts of each joined reading pooled.
	inAnyPooled
	inAllPooled
	// inAnyPart has the sets that some part of a joined reading matches.
	inAnyPart

	views
)

// viewOf returns the view that tells whether any, or all, of a cohort's readings match a
// set at a level. If it is not exact, it tells only when none does.
func viewOf(l level, all bool) (v view, exact bool) {
	switch l {
	case 0:
		v = inAny
	case cgfile.AllLevels:
		v = inAnyPooled
	default:
		return inAnyPart, false
	}
	if all {
		v++
	}
	return v, true
}

// profile is what cohorts have in common if their readings are of the same classes.
type profile struct {
	// masks numbers an entry of the machine's lines for each 64 rules. It is made when it is
	// first needed, and again if the lines are no longer of its generation.
	masks      []int32
	generation int
	// single says that there is one reading, and guarded that there are more, and some are protected.
	single, guarded bool
	// targets has bit n%64 if the masks allow any rule of word n at the cohort itself.
	targets uint64
	sets    [views]bitset
	// static has the sets that its static tags match, or is nil.
	static bitset
}

// profileOf returns the profile of a cohort with the given readings and static tags.
func (m *Machine) profileOf(readings []*reading, static *reading) *profile {
	ids := m.ids[:0]
	for _, r := range readings {
		ids = append(ids, r.classes)
	}
	slices.Sort(ids)
	m.ids, m.key = ids, appendIDs(append(m.key[:0], byte(min(len(ids), 2))), slices.Compact(ids))
	if m.isGuarded(readings) {
		m.key[0] = 3
	}
	if static != nil {
		m.key = append(binary.LittleEndian.AppendUint32(m.key, uint32(static.classes)), 0)
	}
	p := m.cache.profiles[string(m.key)]
	if p == nil {
		p = m.newProfile(readings, static)
		m.cache.profiles[string(m.key)] = p
	}
	return p
}

func (m *Machine) newProfile(readings []*reading, static *reading) *profile {
	p := &profile{single: len(readings) == 1, guarded: m.isGuarded(readings)}
	p.sets[inAny], p.sets[inAll] = m.sumUp(readings, 0)
	p.sets[inAnyPooled], p.sets[inAllPooled], p.sets[inAnyPart] = p.sets[inAny], p.sets[inAll], m.noSets
	if slices.ContainsFunc(readings, func(r *reading) bool { return r.sub != nil }) {
		p.sets[inAnyPooled], p.sets[inAllPooled] = m.sumUp(readings, cgfile.AllLevels)
		parts := m.scratchSets
		clear(parts)
		for _, r := range readings {
			for part := r; part != nil && r.sub != nil; part = part.sub {
				parts.or(part.class.sets)
			}
		}
		p.sets[inAnyPart] = m.internClass(parts).sets
	}
	if static != nil {
		p.static = static.class.sets
	}
	m.cache.spend(3*entryBytes + len(m.key))
	return p
}

// lineTable keeps one copy of each distinct entry of the profiles' masks. Profiles differ in
// only a few of their entries, so a large grammar's take a tenth of the memory.
type lineTable struct {
	lines   []masks
	numbers map[masks]int32
	// generation counts the times that the table has been emptied, and spent its bytes.
	generation, spent int
}

// masksOf returns the numbers of a profile's masks.
func (m *Machine) masksOf(p *profile) []int32 {
	t := &m.lines
	if p.masks != nil && p.generation == t.generation {
		return p.masks
	}
	lines, known := m.program.filter.masksOf(p, m.scratchMasks), len(t.lines)
	p.masks, p.generation = make([]int32, len(lines)), t.generation
	for i := range lines {
		number, ok := t.numbers[lines[i]]
		if !ok {
			number, t.lines = int32(len(t.lines)), append(t.lines, lines[i])
			t.numbers[lines[i]] = number
		}
		p.masks[i] = number
		p.targets |= min(lines[i][reach]|lines[i][forced], 1) << (i % 64)
	}
	t.spent += 4*len(lines) + 3*masksBytes*(len(t.lines)-known)
	return p.masks
}

// isGuarded reports whether there are several readings, and some part of one is protected.
func (m *Machine) isGuarded(readings []*reading) bool {
	return m.program.protects && len(readings) > 1 && slices.ContainsFunc(readings, func(r *reading) bool {
		for r != nil && r.state&protected == 0 {
			r = r.sub
		}
		return r != nil
	})
}

// sumUp returns the sets that some of the readings match at a level, and those that all do.
func (m *Machine) sumUp(readings []*reading, l level) (some, all bitset) {
	some = readings[0].at(l).class.sets
	if len(readings) == 1 {
		return some, some
	}
	sum := func(combine func(a, b bitset)) bitset {
		copy(m.scratchSets, readings[0].at(l).class.sets)
		for _, r := range readings[1:] {
			combine(m.scratchSets, r.at(l).class.sets)
		}
		return m.internClass(m.scratchSets).sets
	}
	return sum(bitset.or), sum(bitset.and)
}
