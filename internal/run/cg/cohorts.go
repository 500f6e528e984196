package cg

import (
	"fmt"
	"slices"

	"github.com/fstag/fstag/internal/format/cgtag"
)

// maxCohorts stops a rule that adds a cohort for each one that it has added.
const maxCohorts = 10 * hardLimit

// addCohort puts a cohort at a place. Its tags are a word form, static tags and readings.
func (m *Machine) addCohort(at place, tags []string) (changed bool) {
	switch {
	case len(tags) == 0 || !cgtag.IsForm(tags[0]):
		m.fail(fmt.Errorf("the tags of a new cohort must start with a word form, but they are %q", tags))
	case m.current.end-m.current.start > maxCohorts:
		m.fail(fmt.Errorf("it has given a window over %d cohorts, so the grammar seems to loop", maxCohorts))
	}
	if m.err != nil {
		return false
	}
	f := m.newForm(tags[0])
	firstLemma := slices.IndexFunc(tags, cgtag.IsLemma)
	if firstLemma < 0 {
		firstLemma = len(tags)
	}
	if firstLemma > 1 {
		f.static = m.classify(&reading{form: &f, tags: m.tagListWith(tags[1:firstLemma])})
	}
	var d draft
	if firstLemma < len(tags) {
		m.appendListedReadings(&d, &f, tags[firstLemma:])
	}
	m.grow(sizeOf(d.readings) + len(f.text))
	m.cohorts = slices.Insert(m.cohorts, int(at), cohort{form: &f})
	m.setReadings(&m.cohorts[at], d.readings)
	if m.resize(1); at == m.current.end-1 {
		m.setLast(at-1, false)
		m.setLast(at, true)
	}
	return true
}

// removeCohort takes a cohort out of its window. The text after it stays.
func (m *Machine) removeCohort(at place) {
	before := &m.cohorts[at-1]
	before.text = append(slices.Clip(before.text), m.cohorts[at].text...)
	m.cohorts = slices.Delete(m.cohorts, int(at), int(at)+1)
	if m.resize(-1); at == m.current.end {
		m.setLast(at-1, true)
	}
}

// setLast gives the readings of a cohort the tag <<<, or takes it from them.
func (m *Machine) setLast(at place, closes bool) {
	c := &m.cohorts[at]
	readings := c.ownReadings()
	for i, r := range readings {
		readings[i] = m.changed(r, func(r *reading) {
			if r.state &^= last; closes {
				r.state |= last
			}
		})
	}
	m.setReadings(c, readings)
}
