package cg

import (
	"slices"

	"github.com/fstag/fstag/internal/fstfile/cgfile"
)

// candidates is what finds the cohorts of the current window where a rule may apply.
type candidates struct {
	lines lineTable
	// outside is the profile of the places beyond a window's ends.
	outside profile
	// around has the masks of the window's cohorts, and of the places within reach beyond
	// its ends. targets has those of the profiles of the cohorts.
	around  [][]int32
	targets []uint64
	// live lists the cohorts where any of the 64 rules in hand is allowed.
	live []candidate
	// present has every set that a cohort of the window matches, and may have others. It is
	// made only once a rule asks.
	present      bitset
	knowsPresent bool
	// quick says that quickHolds applies to the window.
	quick bool
}

type candidate struct {
	at    place
	rules uint64
}

// gatherMasks prepares to find candidates in the current window.
func (m *Machine) gatherMasks() {
	if m.lines.spent > m.options.CacheBytes/linesShare {
		clear(m.lines.numbers)
		m.lines.lines, m.lines.spent = m.lines.lines[:0], 0
		m.lines.generation++
	}
	outside, hasStatic := m.masksOf(&m.outside), false
	around, targets := m.around[:0], m.targets[:0]
	for range reach {
		around = append(around, outside)
	}
	for at := m.current.start; at < m.current.end; at++ {
		p := m.cohorts[at].profile
		around = append(around, m.masksOf(p))
		targets, hasStatic = append(targets, p.targets), hasStatic || p.static != nil
	}
	for range reach {
		around = append(around, outside)
	}
	targets[0] = 0
	m.around, m.targets, m.knowsPresent, m.quick = around, targets, false, !hasStatic && m.tracer == nil
}

// refreshMasks follows a change that a rule has made at a place.
func (m *Machine) refreshMasks(r *rule, at place) {
	if r.attaches || r.Action > cgfile.Iff || r.Unsafe || m.lines.spent > m.options.CacheBytes/linesShare {
		m.gatherMasks()
		return
	}
	p, i := m.cohorts[at].profile, at-m.current.start
	m.around[i+reach] = m.masksOf(p)
	m.targets[i] = p.targets
}

// findCandidates lists the cohorts where the masks allow any rule of a word, and returns those rules.
func (m *Machine) findCandidates(word int) (allowed uint64) {
	// No branch could be predicted here, so each loop writes every entry, and counts those to keep.
	live, n := slices.Grow(m.live[:0], len(m.targets))[:len(m.targets)], 0
	for i, targets := range m.targets {
		live[n].at = place(i)
		n += int(targets >> (word & 63) & 1)
	}
	lines, kept := m.lines.lines, 0
	for _, c := range live[:n] {
		near := (*[2*reach + 1][]int32)(m.around[c.at:])
		own := &lines[near[reach][word]]
		rules := own[forced] | own[reach]&lines[near[0][word]][0]&lines[near[1][word]][1]&lines[near[2][word]][2]&
			lines[near[4][word]][4]&lines[near[5][word]][5]&lines[near[6][word]][6]
		live[kept] = candidate{m.current.start + c.at, rules}
		kept, allowed = kept+int((rules|-rules)>>63), allowed|rules
	}
	m.live = live[:kept]
	return allowed
}

// mayApply reports whether the window has all the sets that a rule's scans require.
func (m *Machine) mayApply(r *rule) bool {
	if len(r.required) == 0 || !m.quick {
		return true
	}
	if !m.knowsPresent {
		clear(m.present)
		for at := m.current.start; at < m.current.end; at++ {
			m.present.or(m.cohorts[at].profile.sets[inAny])
		}
		m.knowsPresent = true
	}
	for _, s := range r.required {
		if !m.present.has(s) {
			return false
		}
	}
	return true
}
