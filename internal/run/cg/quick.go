package cg

import "github.com/fstag/fstag/internal/fstfile/cgfile"

// quickTest is a context of the commonest kind, laid out for speed: a chain of fixed
// positions and one-way scans within one window, whose sets a profile decides. Its plain
// twin is Machine.holds.
type quickTest struct {
	// link is nil at the end of the chain.
	link *quickTest
	// found has the set in the view that can stop a scan, and passes in the view that the test needs.
	found, passes           probe
	barrier, carefulBarrier probe
	offset                  int32
	position                cgfile.Position
	// traits are those of all the sets in the chain. ready is false for a context of another kind.
	traits traits
	ready  bool
	links  uint8
}

// probe asks whether a view of a profile has a set. The zero value always says no.
type probe struct {
	set  setID
	view view
}

func (p *profile) has(q probe) bool { return p.sets[q.view].has(q.set) }

func newQuickTests(p *Program) []quickTest {
	const allowed = cgfile.Careful | cgfile.Not | cgfile.Negate | scanning | cgfile.StopAtOrigin
	contexts := p.grammar.Contexts
	tests := make([]quickTest, len(contexts))
	for i := range contexts {
		c, q := &contexts[i], &tests[i]
		some, exact := viewOf(c.Level, false)
		needed, _ := viewOf(c.Level, c.Position&cgfile.Careful != 0)
		*q = quickTest{
			found: probe{c.Set, some}, passes: probe{c.Set, needed},
			barrier: probe{c.Barrier, inAny}, carefulBarrier: probe{c.CarefulBarrier, inAll},
			offset: c.Offset, position: c.Position,
			traits: p.traits[c.Set] | p.traits[c.Barrier] | p.traits[c.CarefulBarrier] | tests[c.Link].traits,
		}
		q.ready = c.Set != 0 && exact && c.Position&^allowed == 0 && (c.Offset != 0 || c.Position&scanning == 0) &&
			(c.Position&cgfile.Not == 0 || c.Position&cgfile.Careful == 0 && c.CarefulBarrier == 0)
		if c.Link != 0 {
			q.link, q.links = &tests[c.Link], min(tests[c.Link].links+1, maxLinks)
			q.ready = q.ready && q.link.ready && q.links < maxLinks
		}
	}
	return tests
}

// quickHolds reports whether a test holds from a place in the current window, none of
// whose cohorts has static tags.
func (m *Machine) quickHolds(q *quickTest, from, origin place) bool {
	if q.position&cgfile.StopAtOrigin != 0 {
		origin = from
	}
	if origin == m.current.start {
		origin = nowhere
	}
	at, not := from+place(q.offset), q.position&cgfile.Not != 0
	// This is the result if there is no cohort to look at.
	ok := not && q.link == nil
	switch {
	case at < m.current.start || at >= m.current.end || at == origin && q.offset != 0:
	case q.position&scanning == 0:
		ok = m.cohorts[at].profile.has(q.passes) != not && (q.link == nil || m.quickLink(q, at, origin))
	case not:
		ok = m.quickScanNot(q, at, origin)
	default:
		ok = m.quickScan(q, at, origin)
	}
	return ok != (q.position&cgfile.Negate != 0)
}

// quickLink tries the link of a test, and counts the work. Only links can make that grow fast.
func (m *Machine) quickLink(q *quickTest, at, origin place) bool {
	return m.step() && m.quickHolds(q.link, at, origin)
}

// scanRange returns the direction of a scan, and where it ends.
func (m *Machine) scanRange(q *quickTest) (direction, end place) {
	if q.offset < 0 {
		return -1, m.current.start - 1
	}
	return 1, m.current.end
}

func (m *Machine) quickScan(q *quickTest, at, origin place) bool {
	direction, end := m.scanRange(q)
	for ; at != end && at != origin; at += direction {
		p := m.cohorts[at].profile
		if p.has(q.found) {
			if p.has(q.passes) && (q.link == nil || m.quickLink(q, at, origin)) {
				return true
			}
			if q.position&cgfile.Scan != 0 {
				return false
			}
		}
		if p.has(q.barrier) || p.has(q.carefulBarrier) {
			return false
		}
	}
	return false
}

// quickScanNot scans under NOT, where only the last cohort that is visited decides.
func (m *Machine) quickScanNot(q *quickTest, at, origin place) bool {
	direction, end := m.scanRange(q)
	for ; at != origin; at += direction {
		p := m.cohorts[at].profile
		found := p.has(q.found)
		if found && q.position&cgfile.Scan != 0 || at+direction == end || q.barrier.set != 0 && !p.has(q.barrier) {
			return !found && (q.link == nil || m.quickLink(q, at, origin))
		}
	}
	return q.link == nil
}
