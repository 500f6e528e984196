package cg

import "github.com/fstag/fstag/internal/fstfile/cgfile"

// isQuick reports whether a context, its link aside, is of the commonest kind: a fixed position
// or a one-way scan within one window, which profiles can decide.
func isQuick(c *cgfile.Context) bool {
	const allowed = cgfile.Careful | cgfile.Not | cgfile.Negate | scanning | cgfile.StopAtOrigin
	_, exact := viewOf(c.Level, false)
	return c.Set != 0 && exact && c.Position&^allowed == 0 && (c.Offset != 0 || c.Position&scanning == 0) &&
		(c.Position&cgfile.Not == 0 || c.Position&cgfile.Careful == 0 && c.CarefulBarrier == 0)
}

// quickHolds reports whether a chain of such contexts holds from a place in the current window,
// none of whose cohorts has static tags. Its plain twin is Machine.holds.
func (m *Machine) quickHolds(c *cgfile.Context, from, origin place) bool {
	if origin = originOf(c, from, origin); origin == m.current.start {
		origin = nowhere
	}
	some, _ := viewOf(c.Level, false)
	needed, _ := viewOf(c.Level, c.Position&cgfile.Careful != 0)
	not, negate := c.Position&cgfile.Not != 0, c.Position&cgfile.Negate != 0
	direction, last := place(1), m.current.end-1
	if c.Offset < 0 {
		direction, last = -1, m.current.start
	}
	for at := from + place(c.Offset); m.current.start <= at && at < m.current.end && (at != origin || c.Offset == 0); at += direction {
		sets := &m.cohorts[at].profile.sets
		stops := c.Position&scanning == 0 || at == last || c.Position&cgfile.Scan != 0 && sets[some].has(c.Set) ||
			c.Barrier != 0 && sets[inAny].has(c.Barrier) != not || c.CarefulBarrier != 0 && sets[inAll].has(c.CarefulBarrier)
		// Under NOT, only the cohort where a scan stops decides. Only links can make the work grow fast.
		ok := (stops || !not) && sets[needed].has(c.Set) != not &&
			(c.Link == 0 || m.step() && m.quickHolds(&m.program.grammar.Contexts[c.Link], at, origin))
		if ok || stops {
			return ok != negate
		}
	}
	// There is no cohort to look at.
	return (not && c.Link == 0) != negate
}
