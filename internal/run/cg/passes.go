package cg

import (
	"fmt"
	"math/bits"

	"github.com/fstag/fstag/internal/format/analyser"
	"github.com/fstag/fstag/internal/fstfile/cgfile"
)

// passes is the state of the passes over a window.
type passes struct {
	// settled has a bit for each rule that has run since the window last changed, and so
	// would do nothing more.
	settled []uint64
	// repeater is the rule that last earned the section another pass.
	repeater *rule
}

// blame makes the run's fault that of a rule, at the start of the current window.
func (m *Machine) blame(r *rule) {
	cause := fmt.Sprintf("the rule %s at %s: %v", r.Label(), m.program.grammar.Place(r.Rule), m.err)
	m.err = &analyser.Error{Offset: m.current.offset, Cause: cause}
}

// runWindow runs the grammar on the current window. The rules before the sections run once.
// Then section 1 repeats until it changes nothing, then sections 1 and 2, and so on.
func (m *Machine) runWindow() {
	m.steps, m.growth = m.options.Steps, 0
	clear(m.settled)
	if !m.options.Plain {
		m.gatherMasks()
	}
	ends := m.program.sectionEnds
	first, afterSections := ends[0], ends[len(ends)-1]
	m.pass(0, first)
	for _, end := range ends[1:] {
		for n := 1; m.pass(first, end); n++ {
			if n == maxPasses {
				m.fail(fmt.Errorf("its section has run %d times on one window, so the grammar seems to loop", maxPasses))
				m.blame(m.repeater)
			}
		}
	}
	m.pass(afterSections, len(m.program.rules))
}

// findSections returns where each section's rules end. Entry 0 is for those before the sections.
func findSections(rules []cgfile.Rule) []int {
	ends := []int{0}
	for i, r := range rules {
		if r.Section == cgfile.AfterSections {
			break
		}
		for len(ends) <= int(r.Section) {
			ends = append(ends, i)
		}
		ends[r.Section] = i + 1
	}
	return ends
}

// pass runs the rules from start up to end, each on every cohort in turn. It reports
// whether that has earned another pass.
func (m *Machine) pass(start, end int) (again bool) {
	m.repeater = nil
	for ; start < end && m.err == nil; start = start/64*64 + 64 {
		word := start / 64
		if todo := ^uint64(0) << (start % 64) &^ (^uint64(0) << min(end-word*64, 64)); m.options.Plain {
			m.passPlainly(word, todo)
		} else if todo&^m.settled[word] != 0 {
			m.passWord(word, todo)
		}
	}
	return m.repeater != nil && m.err == nil
}

// try applies a rule at a cohort, and returns the next place to try it.
func (m *Machine) try(r *rule, at place) (next place, changed bool) {
	if next, changed = m.apply(r, at); changed && r.Iterate {
		m.repeater = r
	}
	if changed && !r.isQuiet() {
		clear(m.settled)
	}
	if m.err != nil {
		m.blame(r)
	}
	return next, changed
}

// isQuiet reports whether, as in CG-3, a change by the rule gives no other rule a new try.
func (r *rule) isQuiet() bool {
	return r.Action == cgfile.RemoveCohort || r.Action == cgfile.Protect || r.Action == cgfile.Unprotect
}

// passPlainly runs those of the 64 rules in one word of the masks that todo has.
func (m *Machine) passPlainly(word int, todo uint64) {
	for ; todo != 0; todo &= todo - 1 {
		bit := bits.TrailingZeros64(todo)
		if (m.program.movesCohorts || m.program.protects) && m.settled[word]>>bit&1 != 0 {
			continue
		}
		m.settled[word] |= 1 << bit
		for at := m.current.start + 1; at < m.current.end && m.err == nil; {
			at, _ = m.try(&m.program.rules[word*64+bit], at)
		}
	}
}

// passWord is passPlainly, but tries each rule only where the masks allow it.
func (m *Machine) passWord(word int, todo uint64) {
	for allowed := m.findCandidates(word); todo&allowed&^m.settled[word] != 0; {
		bit := bits.TrailingZeros64(todo & allowed &^ m.settled[word])
		later := ^uint64(1) << bit
		m.settled[word] |= todo &^ later
		todo &= later
		r := &m.program.rules[word*64+bit]
		if !m.mayApply(r) {
			continue
		}
		for i, next := 0, place(0); i < len(m.live); i++ {
			if m.live[i].rules>>bit&1 == 0 || m.live[i].at < next {
				continue
			}
			var changed bool
			if next, changed = m.try(r, m.live[i].at); m.err != nil {
				return
			}
			if changed {
				m.refreshMasks(r, m.live[i].at)
				allowed, i = m.findCandidates(word), -1
			}
		}
	}
	m.settled[word] |= todo
}
