package readings

import (
	"bytes"
	"fmt"
	"slices"

	"github.com/fstag/fstag/internal/format/scan"
	"github.com/fstag/fstag/internal/run/rulecheck"
	"github.com/fstag/fstag/internal/run/wordtable"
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
	var text []byte
	var pieces scan.Spans
	for _, raw := range units {
		pieces.Add(len(text), len(text)+len(raw))
		text = append(text, raw...)
	}
	ids, fault := t.cache.find(nil, slices.Grow(text, wordtable.Slack), pieces)
	if fault != "" {
		return nil, fmt.Errorf("%q: %s", bytes.TrimSpace(units[len(ids)]), fault)
	}
	t.ids = ids
	tags, worker := t.propose(), t.cache.worker
	d := &Decision{Options: make([][][]byte, len(ids)), Chosen: make([][]byte, len(ids)), Matcher: worker.Matcher(), Proposed: slices.Clone(t.choice)}
	if t.enforce(tags); d.Matcher != nil {
		d.Words = worker.RuleWords(ids)
	}
	for i, id := range ids {
		e := t.cache.entry(id)
		for _, o := range t.cache.options[e.options.start:e.options.end] {
			d.Options[i] = append(d.Options[i], units[i][o.text.start:o.text.end])
		}
		if len(d.Options[i]) > 0 {
			chosen := t.cache.chosen(e, t.choice[i])
			d.Chosen[i] = units[i][chosen.start:chosen.end]
		}
	}
	return d, nil
}
