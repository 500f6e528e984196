package cg

import (
	"slices"

	"github.com/fstag/fstag/internal/fstfile"
)

// hit is a reading that a rule's target matches.
type hit struct {
	// index is its place among the cohort's readings.
	index int
	// holds says that the rule's contexts hold for it.
	holds bool
	// oldTags and newTags are what the rule takes from it and writes, if the contexts hold.
	oldTags, newTags []string
}

// apply tries a rule at a cohort. It returns the next place to try it, which depends on
// what cohorts it adds or removes.
func (m *Machine) apply(r *rule, at place) (next place, changed bool) {
	c := &m.cohorts[at]
	m.target, m.trial.attached = at, nowhere
	m.trial.start(r.interpreted, m.options.Plain)
	if len(c.readings) == 1 && r.needsChoice() || r.Action == fstfile.CGUnmap && len(c.readings) > 1 && !r.Unsafe ||
		r.form != 0 && !m.matches(c, c.readings[0], r.form) {
		return at + 1, false
	}
	hits, guarded := m.findHits(r, c)
	held := 0
	for _, h := range hits {
		if h.holds {
			held++
		}
	}
	anyHolds := held > 0
	if anyHolds || r.Action != fstfile.CGIff {
		hits = slices.DeleteFunc(hits, func(h hit) bool { return !h.holds })
	}
	switch {
	case m.err != nil:
		return at + 1, false
	case held+guarded == len(c.readings) && (r.needsChoice() || r.Action == fstfile.CGIff && anyHolds):
		// Protected readings count as hit.
		return at + 1, false
	case len(hits) == 0 && guarded > 0 && r.Action == fstfile.CGSelect && m.mentions(r.Target, c):
		// So they are selected even if no other reading is.
		anyHolds, m.trial.attached = true, nowhere
	case len(hits) == 0:
		return at + 1, false
	}
	act := (*Machine).act
	if m.tracer != nil {
		act = (*Machine).traceAction
	}
	if m.trial.attached == nowhere {
		return act(m, r, at, hits, anyHolds)
	}
	if hits = m.attachedHits(r, c, hits); len(hits) > 0 {
		_, changed = act(m, r, m.trial.attached, hits, anyHolds)
	}
	return at + 1, changed
}

// act does what a rule says to the hits of a cohort. An IFF removes them unless its contexts hold.
func (m *Machine) act(r *rule, at place, hits []hit, holds bool) (next place, changed bool) {
	c := &m.cohorts[at]
	switch r.Action {
	case fstfile.CGSelect, fstfile.CGRemove, fstfile.CGIff:
		if r.Action != fstfile.CGRemove && holds {
			return at + 1, m.selectHits(c, hits)
		}
		return at + 1, m.removeHits(c, hits, r.Unsafe)
	case fstfile.CGAddCohortAfter:
		return at + 1, m.addCohort(at+1, hits[0].newTags)
	case fstfile.CGAddCohortBefore:
		return at + 2, m.addCohort(at, hits[0].newTags)
	case fstfile.CGRemoveCohort:
		m.removeCohort(at)
		return at, true
	}
	return at + 1, m.edit(r, c, hits)
}

// findHits returns the readings that the rule's target matches, and that it may touch.
// It counts those that are protected.
func (m *Machine) findHits(r *rule, c *cohort) (hits []hit, guarded int) {
	closed := protected
	switch r.Action {
	case fstfile.CGMap, fstfile.CGAdd, fstfile.CGReplace:
		closed |= mapped
	case fstfile.CGUnprotect:
		closed = 0
	}
	hits, holds := m.hits[:0], false
	for i, reading := range c.readings {
		part := reading.at(r.Level)
		if part != nil && part.state&closed&protected != 0 {
			guarded++
		}
		if part == nil || part.state&closed != 0 {
			continue
		}
		retry := len(hits) == 0 || r.eachReading && (!holds || !r.firstDecides)
		if retry {
			m.trial.start(r.interpreted, m.options.Plain)
		}
		if !m.matches(c, part, r.Target) {
			continue
		}
		if retry {
			m.trial.target = reading
			holds = m.contextsHold(r, m.target)
			// CG-3 counts those again that come before the reading which turns an IFF into a SELECT.
			if holds && r.Action == fstfile.CGIff && !slices.ContainsFunc(hits, func(h hit) bool { return h.holds }) {
				guarded *= 2
			}
		}
		if !holds && !r.eachReading && r.Action != fstfile.CGIff && !m.program.protects {
			break
		}
		hits = append(hits, m.newHit(r, c, i, holds))
	}
	m.hits = hits
	return hits, guarded
}

// mentions reports whether a set has any tag that a cohort has, or had in the input, or
// one that is not literal. That is all that CG-3 asks before it tries a rule.
func (m *Machine) mentions(set setID, c *cohort) bool {
	readings := c.readings
	if c.unit != nil {
		readings = slices.Concat(readings, c.unit.readings)
	}
	s := &m.program.sets[set]
	return m.step() && (s.Unify != fstfile.CGNoUnification || slices.ContainsFunc(s.Operands, func(o setID) bool { return m.mentions(o, c) }) ||
		slices.ContainsFunc(slices.Concat(s.Members...), func(id tagID) bool {
			t := &m.program.grammar.Tags[id]
			return t.Kind != fstfile.CGLiteral || slices.ContainsFunc(readings, func(r *reading) bool {
				for r != nil && !r.has(t.Text) {
					r = r.sub
				}
				return r != nil
			})
		}))
}

// attachedHits returns hits for the readings that a context with A has matched, given those
// of the target. Each has the captures of the target's reading with the same number, if any.
func (m *Machine) attachedHits(r *rule, target *cohort, own []hit) (hits []hit) {
	c := &m.cohorts[m.trial.attached]
	m.trial.groups = m.trial.groups[:0]
	for i, reading := range c.readings {
		if !slices.Contains(m.trial.chosen, reading) {
			continue
		}
		h := m.newHit(r, c, i, true)
		if j := slices.IndexFunc(own, func(o hit) bool { return target.readings[o.index].number == reading.number }); j >= 0 {
			h.newTags = own[j].newTags
		}
		hits = append(hits, h)
	}
	return hits
}

func (m *Machine) newHit(r *rule, c *cohort, index int, holds bool) hit {
	h := hit{index: index, holds: holds}
	if part := c.readings[index].at(r.Level); holds && r.New != 0 && part != nil {
		h.oldTags, h.newTags = m.tagsMatching(c, part, r.Old), m.written(r.New)
	}
	return h
}

// selectHits removes the readings that are not hit, and keeps the working order.
func (m *Machine) selectHits(c *cohort, hits []hit) (changed bool) {
	readings := m.ownReadings(c)
	kept := readings[:0]
	for i, r := range readings {
		isHit := len(hits) > 0 && hits[0].index == i
		if isHit {
			hits = hits[1:]
		}
		if isHit || r.state&protected != 0 {
			kept = append(kept, r)
		}
	}
	m.setReadings(c, kept)
	return len(kept) < len(readings)
}

// removeHits removes the readings that are hit, from the last to the first. The last reading
// in the working order moves into each gap.
func (m *Machine) removeHits(c *cohort, hits []hit, unsafe bool) (changed bool) {
	if len(hits) == 0 || len(hits) == len(c.readings) && !unsafe {
		return false
	}
	readings := m.ownReadings(c)
	for _, h := range slices.Backward(hits) {
		n := len(readings) - 1
		readings[h.index] = readings[n]
		readings = readings[:n]
	}
	m.setReadings(c, readings)
	return true
}
