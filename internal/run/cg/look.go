package cg

import "github.com/fstag/fstag/internal/fstfile/cgfile"

// picky has the modifiers that tell one reading of a cohort from another.
const picky = cgfile.TargetOnly | cgfile.OthersOnly | cgfile.Attach

// look tries a context's set on one cohort, and then its link. found says whether the set
// matched there, which can stop a scan even if the context fails.
func (m *Machine) look(c *cgfile.Context, at, origin place) (found, ok bool) {
	if m.latest = at; c.Position&cgfile.SetMark != 0 {
		m.trial.mark = at
	}
	here := &m.cohorts[at]
	some, _ := viewOf(c.Level, false)
	switch {
	case m.tracer != nil:
		return m.traceLook(c, at, origin)
	case m.options.Plain || here.form.static != nil || c.Position&cgfile.Attach != 0 ||
		m.program.traits[c.Set]&wildcards != 0 || here.profile.sets[some].has(c.Set):
		return m.lookAtReadings(c, at, origin)
	}
	// No reading can match. Under t, each would ask all the others in vain.
	return false, c.Position&cgfile.Not != 0 && m.linkHolds(c, at, origin)
}

// lookAtReadings is look, one reading at a time. A set that unifies tries the link again
// for each reading, and forgets what it has bound if that fails.
func (m *Machine) lookAtReadings(c *cgfile.Context, at, origin place) (found, ok bool) {
	here := &m.cohorts[at]
	careful, not := c.Position&cgfile.Careful != 0, c.Position&cgfile.Not != 0
	attaches := c.Position&cgfile.Attach != 0
	if attaches && m.trial.attached != at {
		m.trial.attached, m.trial.chosen = at, map[*reading]bool{}
	}
	relink := m.program.traits[c.Set]&unifies != 0
	linked, link := false, false
	for r, part := range m.readingsFor(c, here, !careful) {
		saved := m.trial.save()
		matched := m.matches(here, part, c.Set)
		if matched && !not && (!linked || relink) {
			linked, link = true, m.linkHolds(c, at, origin)
		}
		passes := matched && !not && link
		switch {
		case !passes && relink:
			m.trial.restore(saved)
		case !passes:
			m.trial.groups = m.trial.groups[:saved.groups]
		case attaches:
			m.trial.chosen[r] = true
		}
		found, ok = found || matched, passes || ok && !careful
		// A careful test ends at its first failure. Any other ends at its first success,
		// unless later readings may still bind sets through its link.
		if careful && !ok || !careful && ok && (!relink || c.Link == 0) && r != here.form.static {
			break
		}
	}
	if not && !found {
		ok = m.linkHolds(c, at, origin)
	}
	if careful && !found && c.Position&cgfile.Scan != 0 {
		for _, part := range m.readingsFor(c, here, true) {
			saved := m.trial.save()
			if found = m.matches(here, part, c.Set); found {
				break
			}
			m.trial.restore(saved)
		}
	}
	return found, ok
}

// readingsFor yields the readings of a cohort that a context looks at, each with its part
// at the context's level. If static is set, the cohort's static tags come first.
func (m *Machine) readingsFor(c *cgfile.Context, here *cohort, static bool) func(yield func(r, part *reading) bool) {
	return func(yield func(r, part *reading) bool) {
		if static && here.form.static != nil && !yield(here.form.static, here.form.static) {
			return
		}
		var target *reading
		if here == &m.cohorts[m.target] {
			target = m.trial.target
		}
		readings := here.readings
		if c.Position&cgfile.TargetOnly != 0 {
			readings = []*reading{target}
		}
		for _, r := range readings {
			if r == nil || r == target && c.Position&cgfile.OthersOnly != 0 {
				continue
			}
			if part := r.at(c.Level); part != nil && !yield(r, part) {
				return
			}
		}
	}
}

// bars reports whether a barrier stops a context's scan at a place. NOT inverts it: the
// scan then stops where no reading matches, or where the first does not if it is careful.
// Within a template or an alternative, the link that follows that must hold there too.
func (m *Machine) bars(c *cgfile.Context, at place, set setID, careful bool) bool {
	here, not := &m.cohorts[at], c.Position&cgfile.Not != 0
	matched := false
	for _, r := range here.readings {
		saved := m.trial.save()
		if matched = m.matches(here, r, set); !matched || not {
			m.trial.restore(saved)
		}
		if matched != careful || careful && not {
			break
		}
	}
	if not {
		return !matched && m.pendingHolds(at, nowhere)
	}
	return matched
}
