package cg

import "github.com/fstag/fstag/internal/fstfile/cgfile"

const scanning = cgfile.Scan | cgfile.ScanAll

// contextsHold reports whether all the contexts of a rule hold for its target.
func (m *Machine) contextsHold(r *rule, target place) bool {
	if m.trial.mark = target; m.tracer != nil {
		return m.traceContexts(r, target)
	}
	for _, id := range r.Contexts {
		if !m.contextHolds(r, id, target) {
			return false
		}
	}
	return true
}

func (m *Machine) contextHolds(r *rule, id contextID, target place) bool {
	if !r.KeepMark {
		m.trial.mark = target
	}
	m.trial.leftmost, m.trial.rightmost, m.trial.inTemplate = place(len(m.cohorts)), nowhere, false
	return m.follows(id, target, nowhere)
}

// originOf returns the place that a context, which starts from a place, may not reach.
func originOf(c *cgfile.Context, from, inherited place) place {
	switch {
	case c.Position&cgfile.PassOrigin != 0:
		return nowhere
	case c.Position&cgfile.StopAtOrigin != 0:
		return from
	}
	return inherited
}

// holds tries a context, with all that is linked to it, from a place. It returns where the
// context matched, or nowhere. One that holds by matching nothing returns its window's start.
func (m *Machine) holds(c *cgfile.Context, from, origin place) place {
	if m.depth++; m.depth > maxDepth {
		m.fail(errTooDeep)
	}
	if c.Position&cgfile.FromMark != 0 {
		from = m.trial.mark
	}
	// looked is false if the context found no cohort to look at.
	at, looked := nowhere, false
	switch {
	case !m.step():
	case c.Template != 0:
		g := m.program.grammar
		at = m.within(c, &g.Contexts[g.Templates[c.Template].Context], from, origin)
		looked = at != nowhere
	case c.Set == 0:
		for i := 0; i < len(c.Alternatives) && !looked; i++ {
			at = m.within(c, &m.program.grammar.Contexts[c.Alternatives[i]], from, origin)
			looked = at != nowhere
		}
	default:
		at, looked = m.seek(c, from, origin)
	}
	m.depth--
	ok := at != nowhere || !looked && c.Position&cgfile.Not != 0 && c.Link == 0
	switch {
	case ok == (c.Position&cgfile.Negate != 0):
		return nowhere
	case at == nowhere:
		return m.windowOf(from).start
	}
	return at
}

// within tries a template or an alternative of outer. Wherever a chain in it ends, the
// link of outer goes on.
func (m *Machine) within(outer, inner *cgfile.Context, from, origin place) (at place) {
	t := &m.trial
	leftmost, rightmost, inTemplate, pending := t.leftmost, t.rightmost, t.inTemplate, len(m.pending)
	if t.inTemplate = true; outer.Link != 0 {
		m.pending = append(m.pending, outer.Link)
	}
	if outer.Position&cgfile.Override == 0 {
		at = m.holds(inner, from, origin)
	} else {
		at = m.overridden(outer, *inner, from, origin)
	}
	if m.pending = m.pending[:pending]; at == nowhere {
		t.leftmost, t.rightmost, t.inTemplate = leftmost, rightmost, inTemplate
	}
	return at
}

// overridden tries a template at the position that outer gives. With an offset and no
// scan, the template's nearer edge must lie just there, and all of it on that side.
func (m *Machine) overridden(outer *cgfile.Context, inner cgfile.Context, from, origin place) place {
	fixed := outer.Position&(scanning|cgfile.Absolute) == 0
	inner.Position = outer.Position &^ (cgfile.Override | cgfile.Not | cgfile.Negate | cgfile.FromMark)
	if inner.Offset = outer.Offset; fixed && outer.Offset != 0 {
		inner.Position |= cgfile.ScanAll
	}
	if inner.Set == 0 {
		inner.Position |= cgfile.Override
	}
	if outer.Barrier != 0 {
		inner.Barrier = outer.Barrier
	}
	if outer.CarefulBarrier != 0 {
		inner.CarefulBarrier = outer.CarefulBarrier
	}
	at := m.holds(&inner, from, origin)
	if at == nowhere || outer.Offset == 0 {
		return at
	}
	edge, beyond := min(at, m.latest, m.trial.leftmost), false
	if beyond = edge < from; outer.Offset < 0 {
		edge = max(at, m.latest, m.trial.rightmost)
		beyond = edge > from
	}
	switch {
	case fixed && edge != from+place(outer.Offset),
		beyond && outer.Position&cgfile.PassOrigin == 0,
		outer.Position&spanning == 0 && m.windowOf(m.latest).start != m.windowOf(from).start:
		return nowhere
	}
	return at
}

// linkHolds tries what follows a context that has matched at a place.
// If its own link fails, the template in hand forgets how far it has reached.
func (m *Machine) linkHolds(c *cgfile.Context, at, origin place) bool {
	if c.Link == 0 {
		return m.pendingHolds(at, origin)
	}
	ok := m.follows(c.Link, at, origin)
	if !ok {
		m.trial.leftmost, m.trial.rightmost = place(len(m.cohorts)), nowhere
	}
	return ok
}

// pendingHolds tries the link of the innermost template or alternatives in hand, if any.
func (m *Machine) pendingHolds(at, origin place) bool {
	n := len(m.pending) - 1
	if n < 0 {
		return true
	}
	link := m.pending[n]
	m.pending = m.pending[:n]
	leftmost, rightmost := m.trial.leftmost, m.trial.rightmost
	ok := m.follows(link, at, origin)
	if m.pending = append(m.pending, link); !ok {
		m.trial.leftmost, m.trial.rightmost = leftmost, rightmost
	}
	return ok
}

// follows reports whether a context holds from a place.
func (m *Machine) follows(id contextID, from, origin place) bool {
	c, s := &m.program.grammar.Contexts[id], m.program.summaries[id]
	if !s.slow && m.quick && s.traits&m.trial.interpreted == 0 && !m.trial.inTemplate && m.current.start <= from && from < m.current.end {
		return m.quickHolds(c, from, origin)
	}
	return m.holds(c, from, originOf(c, from, origin)) != nowhere
}
