package cg

import "github.com/fstag/fstag/internal/fstfile/cgfile"

const spanning = cgfile.SpanLeft | cgfile.SpanRight

// seek finds the cohort at a context's position, scanning if the context does, and tries
// the context there. It returns where that held, or nowhere. looked is false if the
// position is outside the window, or the scan came to its origin.
func (m *Machine) seek(c *cgfile.Context, from, origin place) (at place, looked bool) {
	if at = m.locate(c, from); at == nowhere {
		return nowhere, false
	}
	if t := &m.trial; t.inTemplate {
		t.leftmost, t.rightmost = min(t.leftmost, at), max(t.rightmost, at)
	}
	if c.Position&scanning == 0 && c.Offset == 0 {
		if _, ok := m.look(c, at, origin); !ok {
			return nowhere, true
		}
		return at, true
	}
	if c.Offset == 0 {
		return m.seekBothWays(c, at, origin)
	}
	direction := place(1)
	if c.Offset < 0 {
		direction = -1
	}
	for end := m.scanEnd(c, at, direction); ; at += direction {
		ok, stop := m.visit(c, at, origin)
		switch {
		case m.isOrigin(at, origin):
			return nowhere, false
		case !stop && at+direction != end:
		case ok:
			return at, true
		default:
			return nowhere, true
		}
	}
}

// locate returns the place at a context's offset, or nowhere. An offset that overshoots
// its window, and may span, lands on the nearest cohort of the next one.
func (m *Machine) locate(c *cgfile.Context, from place) place {
	w, at := m.windowOf(from), from+place(c.Offset)
	if c.Position&cgfile.Absolute != 0 {
		// With < or >, the offset counts in the window before or after. With W, it does not.
		switch {
		case c.Position&spanning == spanning:
		case c.Position&cgfile.SpanLeft != 0 && w.start > 0:
			w = m.windowOf(w.start - 1)
		case c.Position&cgfile.SpanRight != 0 && int(w.end) < len(m.cohorts):
			w = m.windowOf(w.end)
		case c.Position&spanning != 0:
			return nowhere
		}
		if at = w.start + place(c.Offset); c.Offset < 0 {
			at = w.end + place(c.Offset)
		}
	}
	switch {
	case w.start <= at && at < w.end:
		return at
	case at >= w.end && c.Position&cgfile.SpanRight != 0 && int(w.end) < len(m.cohorts):
		return w.end
	case at < w.start && c.Position&cgfile.SpanLeft != 0:
		return w.start - 1
	}
	return nowhere
}

// scanEnd returns the first place that a scan from a place does not reach.
func (m *Machine) scanEnd(c *cgfile.Context, from, direction place) place {
	switch w := m.windowOf(from); {
	case direction < 0 && c.Position&cgfile.SpanLeft != 0:
		return -1
	case direction < 0:
		return w.start - 1
	case c.Position&cgfile.SpanRight != 0:
		return place(len(m.cohorts))
	default:
		return w.end
	}
}

// seekBothWays scans outwards from a place, to the left and the right in turn. A failure
// that stops the scan closes its own side, and so does having no neighbour in the window.
// Under NOT, either closes both. If no cohort stops the scan, the last one decides.
func (m *Machine) seekBothWays(c *cgfile.Context, from, origin place) (at place, looked bool) {
	w := m.windowOf(from)
	sides := [2]struct {
		at, direction, end place
		closed             bool
	}{{from - 1, -1, m.scanEnd(c, from, -1), false}, {from + 1, 1, m.scanEnd(c, from, 1), false}}
	for i := 0; !sides[0].closed || !sides[1].closed; i = 1 - i {
		side := &sides[i]
		if side.closed {
			continue
		}
		ok, stop := false, true
		if looked = side.at != from+side.direction || w.start <= side.at && side.at < w.end; looked {
			ok, stop = m.visit(c, side.at, origin)
		}
		if looked && m.isOrigin(side.at, origin) {
			looked, stop = false, true
		}
		if at = nowhere; ok && looked {
			at = side.at
		}
		if stop && (ok || c.Position&cgfile.Not != 0) {
			break
		}
		side.at += side.direction
		side.closed = stop || side.at == side.end
	}
	return at, looked
}

func (m *Machine) isOrigin(at, origin place) bool { return at == origin && at != m.windowOf(at).start }

// visit tries a context at one cohort, and says whether a scan stops there.
func (m *Machine) visit(c *cgfile.Context, at, origin place) (ok, stop bool) {
	found, ok := m.look(c, at, origin)
	stop = c.Position&scanning == 0 || found && (ok || c.Position&cgfile.Scan != 0) || !m.step()
	// A barrier is tried even so, since it may bind a set or capture.
	if c.Barrier != 0 && m.bars(c, at, c.Barrier, false) {
		stop = true
	}
	if c.CarefulBarrier != 0 && m.bars(c, at, c.CarefulBarrier, true) {
		stop = true
	}
	return ok, stop
}
