package cg

import (
	"bytes"
	"io"
	"slices"

	"github.com/fstag/fstag/internal/format/analyser"
	"github.com/fstag/fstag/internal/format/block"
	"github.com/fstag/fstag/internal/fstfile/cgfile"
	"github.com/fstag/fstag/internal/run/pipeline"
)

// TracedWindow is what the rules have done to one window.
type TracedWindow struct {
	// Changes are in the order that they were made.
	Changes []Change
	// Cohorts are as the rules have left them.
	Cohorts []TracedCohort
}

// TracedCohort is a word with its readings, each spelt as in the stream.
type TracedCohort struct {
	// Index counts from 1 in the window as it is at the time. It is 0 for the window's start,
	// and beyond those for another window.
	Index    int      `json:"index"`
	Word     string   `json:"word"`
	Readings []string `json:"readings,omitempty"`
}

// Change is one application of a rule.
type Change struct {
	Rule *cgfile.Rule
	// Cohort is the one that it changed, as it was before. For ADDCOHORT it is the new one.
	Cohort         TracedCohort
	Removed, Added []string
	// Matches has, for each context that held, the cohorts that it and its links matched.
	// It is shorter than the rule's contexts if an IFF has removed because the next one failed.
	Matches [][]TracedCohort
}

// tracer records the changes of a run.
type tracer struct {
	windows []TracedWindow
	changes []Change
	// chain has the matches of the context in hand, the last link first. tried has those of
	// the rule's earlier contexts, and held those of the last reading that all held for.
	chain       []TracedCohort
	tried, held [][]TracedCohort
}

// Trace runs the program on a whole stream, and returns what each rule did.
func (p *Program) Trace(f analyser.Format, stream []byte) ([]TracedWindow, error) {
	o := Options{Format: f, CacheBytes: CacheBytes(1)}
	m := p.NewMachine(o)
	m.tracer = new(tracer)
	err := pipeline.Run(io.Discard, block.NewReader(bytes.NewReader(stream), p.Cutter(o)), 1, func(int) pipeline.Processor { return m.Process })
	return m.tracer.windows, err
}

// traceCohort describes the cohort at a place, with the given readings.
func (m *Machine) traceCohort(at place, readings []*reading) TracedCohort {
	c := TracedCohort{Index: int(at - m.current.start), Word: m.cohorts[at].form.text}
	if at != m.windowOf(at).start {
		c.Word = m.cohorts[at].form.surface()
	}
	for _, r := range m.inOrder(slices.Clone(readings)) {
		switch {
		case r.state&hidden != 0:
		case m.options.Format == analyser.Apertium:
			c.Readings = append(c.Readings, string(m.appendJoined(nil, r)))
		default:
			c.Readings = append(c.Readings, string(bytes.Join(bytes.Fields(appendReadingLines(nil, r)), []byte(" "))))
		}
	}
	return c
}

// traceLook is lookAtReadings, and notes where a context matches.
func (m *Machine) traceLook(c *cgfile.Context, at, origin place) (found, ok bool) {
	t := m.tracer
	before := len(t.chain)
	found, ok = m.lookAtReadings(c, at, origin)
	switch {
	case !ok || c.Position&cgfile.Negate != 0 || c.Position&cgfile.Not != 0 && c.Position&scanning != 0:
		t.chain = t.chain[:before]
	case c.Position&cgfile.Not == 0:
		t.chain = append(t.chain, m.traceCohort(at, nil))
	}
	return found, ok
}

// traceContexts is contextsHold, and notes what each context matches.
func (m *Machine) traceContexts(r *rule, target place) bool {
	t := m.tracer
	t.tried = nil
	for _, id := range r.Contexts {
		if t.chain = nil; !m.contextHolds(r, id, target) {
			return false
		}
		slices.Reverse(t.chain)
		t.tried = append(t.tried, t.chain)
	}
	t.held = t.tried
	return true
}

// traceAction is act, and notes the change.
func (m *Machine) traceAction(r *rule, at place, hits []hit, holds bool) (next place, changed bool) {
	t := m.tracer
	change := Change{Rule: r.Rule, Cohort: m.traceCohort(at, m.cohorts[at].readings), Matches: t.tried}
	if holds {
		change.Matches = t.held
	}
	if next, changed = m.act(r, at, hits, holds); !changed {
		return next, false
	}
	before, after := change.Cohort.Readings, []string(nil)
	switch r.Action {
	case cgfile.RemoveCohort:
	case cgfile.AddCohortAfter:
		at++
		fallthrough
	case cgfile.AddCohortBefore:
		change.Cohort, before = m.traceCohort(at, nil), nil
		fallthrough
	default:
		after = m.traceCohort(at, m.cohorts[at].readings).Readings
	}
	change.Removed = slices.DeleteFunc(slices.Clone(before), func(r string) bool { return slices.Contains(after, r) })
	change.Added = slices.DeleteFunc(after, func(r string) bool { return slices.Contains(before, r) })
	t.changes = append(t.changes, change)
	return next, true
}

// traceWindow notes that the current window is done.
func (m *Machine) traceWindow() {
	w := TracedWindow{Changes: m.tracer.changes}
	for at := m.current.start + 1; at < m.current.end; at++ {
		w.Cohorts = append(w.Cohorts, m.traceCohort(at, m.merge(m.cohorts[at].readings)))
	}
	m.tracer.windows, m.tracer.changes = append(m.tracer.windows, w), nil
}
