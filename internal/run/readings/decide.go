package readings

import (
	"bytes"
	"fmt"
	"slices"

	"github.com/fstag/fstag/internal/run/rulecheck"
)

// Decision shows how the units of one sentence got their readings. It is valid
// until the tagger is next used.
type Decision struct {
	// Options has each unit's readings, less those discarded, as slices of the
	// unit. Chosen has the one that is written, or nil if there is none.
	Options [][][]byte
	Chosen  [][]byte
	// Matcher is nil if there are no rules. Words are what it makes of the units,
	// and Proposed is the choice before it acts. The alternatives of a word are
	// its options, unless it is unknown.
	Matcher  *rulecheck.Matcher
	Words    []rulecheck.Word
	Proposed []int
}

// Decide tags one sentence of units that a Reader has found.
func (t *Tagger) Decide(units [][]byte) (*Decision, error) {
	t.trim()
	t.ids = t.ids[:0]
	for _, raw := range units {
		id := t.worker.Table.Find(raw)
		if fault := t.define(id, raw); fault != "" {
			return nil, fmt.Errorf("%q: %s", bytes.TrimSpace(raw), fault)
		}
		t.ids = append(t.ids, id)
	}
	ids, tags := t.ids, t.propose()
	d := &Decision{Options: make([][][]byte, len(ids)), Chosen: make([][]byte, len(ids)), Matcher: t.worker.Matcher(), Proposed: slices.Clone(t.choice)}
	if t.enforce(tags); d.Matcher != nil {
		d.Words = t.worker.RuleWords(ids)
	}
	for i, id := range ids {
		e := t.entry(id)
		for _, o := range e.options {
			d.Options[i] = append(d.Options[i], units[i][o.text.start:o.text.end])
		}
		if len(d.Options[i]) > 0 {
			chosen := e.chosen(t.choice[i])
			d.Chosen[i] = units[i][chosen.start:chosen.end]
		}
	}
	return d, nil
}
