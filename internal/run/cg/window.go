package cg

import (
	"slices"

	"github.com/fstag/fstag/internal/format/analyser"
	"github.com/fstag/fstag/internal/format/cgtag"
)

// place indexes a machine's cohorts.
type place int

const nowhere place = -1

// cohort is a word of a window, with the readings that rules have left it so far.
type cohort struct {
	form    *form
	profile *profile
	// readings are in their working order, which REMOVE disturbs. There is at least one.
	// The slice is the unit's own until the cohort changes.
	readings []*reading
	// unit is what the cohort was in the input, or nil if a rule has added it.
	unit *unit
	// changed says that its readings are not the unit's.
	changed bool
	// bound is the word-bound blank before it, and text is all else up to the next cohort.
	bound, text []byte
	// extremes has what MIN and MAX have been found to stand for, until the readings change.
	extremes map[cgtag.Number]float64
}

// maxText is how much of the text after a cohort META: searches.
const maxText = 64 << 10

func (c *cohort) textAfter() []byte { return c.text[:min(len(c.text), maxText)] }

// window is a range of places. It starts with the cohort that has >>>.
type window struct {
	start, end place
	// assignments take effect when it is run.
	assignments []analyser.Assignment
	// offset is where it starts in the stream.
	offset int64
	// readings counts those that it had in the input.
	readings int
}

// windowOf returns the window that has a place.
func (m *Machine) windowOf(at place) *window {
	if m.current.start <= at && at < m.current.end {
		return &m.current
	}
	return &m.windows[slices.IndexFunc(m.windows, func(w window) bool { return at < w.end })]
}

// setReadings gives a cohort new readings, in a slice that becomes its own.
func (m *Machine) setReadings(c *cohort, readings []*reading) {
	if len(readings) == 0 {
		readings = append(readings, m.hiddenReading(c.form))
	}
	c.readings, c.changed, c.extremes = readings, true, nil
	c.profile = m.profileOf(readings, c.form.static)
}

// ownReadings returns the readings of a cohort, in a slice that the caller may change.
func (c *cohort) ownReadings() []*reading {
	if c.changed {
		return c.readings
	}
	return slices.Clone(c.readings)
}

// resize follows the current window's gain or loss of a cohort.
func (m *Machine) resize(by place) {
	for i := range m.windows {
		w := &m.windows[i]
		if w.start > m.current.start {
			w.start += by
		}
		if w.end > m.current.start {
			w.end += by
		}
	}
	m.current.end += by
}
