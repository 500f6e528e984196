package cg

import (
	"fmt"
	"slices"

	"github.com/fstag/fstag/internal/fstfile/cgfile"
)

// hit is a reading that a rule's target matches.
type hit struct {
	// index is its place among the cohort's readings.
	index int
	// holds says that the rule's contexts hold for it.
	holds bool
	// bindings and groups are what the trial remembered of it, if the rule writes tags.
	bindings []binding
	groups   []string
}

// apply tries a rule at a cohort. It returns the next place to try it, which depends on
// what cohorts it adds or removes.
func (m *Machine) apply(r *rule, at place) (next place, changed bool) {
	c := &m.cohorts[at]
	m.target, m.trial.attached = at, nowhere
	m.trial.start(r.interpreted, m.options.Plain)
	if len(c.readings) == 1 && r.needsChoice() || r.Action == cgfile.Unmap && len(c.readings) > 1 && !r.Unsafe ||
		r.form != 0 && !m.hasForm(c, r.form) {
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
	if anyHolds || r.Action != cgfile.Iff {
		hits = slices.DeleteFunc(hits, func(h hit) bool { return !h.holds })
	}
	switch {
	case m.err != nil:
		return at + 1, false
	case held+guarded == len(c.readings) && (r.needsChoice() || r.Action == cgfile.Iff && anyHolds):
		// Protected readings count as hit.
		return at + 1, false
	case len(hits) == 0 && guarded > 0 && r.Action == cgfile.Select && m.mentions(r.Target, c):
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

// hasForm reports whether a cohort has the word form that stands before a rule.
func (m *Machine) hasForm(c *cohort, form setID) bool {
	r := c.readings[0]
	if r.state&formless != 0 {
		r = m.hiddenReading(c.form)
	}
	return m.matches(c, r, form)
}

// act does what a rule says to the hits of a cohort. An IFF removes them unless its contexts hold.
func (m *Machine) act(r *rule, at place, hits []hit, holds bool) (next place, changed bool) {
	c := &m.cohorts[at]
	switch r.Action {
	case cgfile.Select, cgfile.Remove, cgfile.Iff:
		if r.Action != cgfile.Remove && holds {
			return at + 1, m.selectHits(c, hits)
		}
		return at + 1, m.removeHits(c, hits, r.Unsafe)
	case cgfile.AddCohortAfter:
		return at + 1, m.addCohort(at+1, m.written(r.New, hits[0]))
	case cgfile.AddCohortBefore:
		return at + 2, m.addCohort(at, m.written(r.New, hits[0]))
	case cgfile.RemoveCohort:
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
	case cgfile.Map, cgfile.Add, cgfile.Replace:
		closed |= mapped
	case cgfile.Unprotect:
		closed = 0
	}
	hits, holds, anyHolds := m.hits[:0], false, false
	var verdicts map[string]hit
	if len(c.readings) > fewReadings && r.sharesVerdicts && !m.options.Plain && m.tracer == nil {
		verdicts = map[string]hit{}
	}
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
			holds = m.verdict(r, verdicts)
			// CG-3 counts those again that come before the reading which turns an IFF into a SELECT.
			if holds && r.Action == cgfile.Iff && !anyHolds {
				guarded, anyHolds = 2*guarded, true
			}
		}
		if !holds && !r.eachReading && r.Action != cgfile.Iff && !m.program.protects {
			break
		}
		hits = append(hits, m.newHit(r, i, holds))
	}
	m.hits = hits
	return hits, guarded
}

// fewReadings is how many a cohort may have for quadratic work on them to be quicker than a map.
const fewReadings = 16

// verdict reports whether a rule's contexts hold for the reading in hand. With known, it tries
// them once for all the readings of which the trial remembers the same.
func (m *Machine) verdict(r *rule, known map[string]hit) bool {
	if known == nil {
		return m.contextsHold(r, m.target)
	}
	key := fmt.Sprintf("%d%q%q", m.trial.bindings, m.trial.groups, m.trial.wildcards)
	h, ok := known[key]
	if !ok {
		h = m.newHit(r, 0, m.contextsHold(r, m.target))
		known[key] = h
	}
	m.trial.resume(h)
	return h.holds
}

// mentions reports whether a set has any tag that a cohort has, or had in the input, or
// one that is not literal. That is all that CG-3 asks before it tries a rule.
func (m *Machine) mentions(set setID, c *cohort) bool {
	readings := c.readings
	if c.unit != nil {
		readings = slices.Concat(readings, c.unit.readings)
	}
	s := &m.program.sets[set]
	return m.step() && (s.Unify != cgfile.NoUnification || slices.ContainsFunc(s.Operands, func(o setID) bool { return m.mentions(o, c) }) ||
		slices.ContainsFunc(slices.Concat(s.Members...), func(id tagID) bool {
			t := &m.program.grammar.Tags[id]
			return t.Kind != cgfile.Literal || slices.ContainsFunc(readings, func(r *reading) bool {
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
	numbered := make(map[int32]hit, len(own))
	for _, h := range slices.Backward(own) {
		numbered[target.readings[h.index].number] = h
	}
	for i, reading := range c.readings {
		if !m.trial.chosen[reading] {
			continue
		}
		h, ok := numbered[reading.number]
		if h.index = i; !ok {
			h = m.newHit(r, i, true)
		}
		hits = append(hits, h)
	}
	return hits
}

func (m *Machine) newHit(r *rule, index int, holds bool) hit {
	if !holds || r.New == 0 {
		return hit{index: index, holds: holds}
	}
	return hit{index, holds, slices.Clone(m.trial.bindings), slices.Clone(m.trial.groups)}
}

// selectHits removes the readings that are not hit, and keeps the working order.
func (m *Machine) selectHits(c *cohort, hits []hit) (changed bool) {
	readings := c.ownReadings()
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
	readings := c.ownReadings()
	for _, h := range slices.Backward(hits) {
		n := len(readings) - 1
		readings[h.index] = readings[n]
		readings = readings[:n]
	}
	m.setReadings(c, readings)
	return true
}
