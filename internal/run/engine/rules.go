package engine

import (
	"slices"

	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/run/rulecheck"
	"github.com/fstag/fstag/internal/run/wordtable"
)

// enforcer applies a file's rules for one worker.
type enforcer struct {
	matcher *rulecheck.Matcher
	// byID holds what the rules make of each cached word.
	byID   *[wordtable.MaxIDs]rulecheck.Word
	counts rulecheck.Counts

	words     []rulecheck.Word
	tags      []fstfile.Tag
	choice    []int
	surviving []bool
}

func newEnforcer(rules *fstfile.Rules) *enforcer {
	if rules == nil {
		return nil
	}
	return &enforcer{matcher: rulecheck.New(rules), byID: new([wordtable.MaxIDs]rulecheck.Word)}
}

func (e *enforcer) load(ids []ID) {
	e.words = slices.Grow(e.words[:0], len(ids)+1)[:len(ids)]
	words, byID := e.words[:len(ids)], e.byID
	for i, id := range ids {
		words[i] = byID[id]
	}
}

// enforce returns the tags as the rules leave them.
func (e *enforcer) enforce(ids []ID, tags []fstfile.Tag) []fstfile.Tag {
	e.load(ids)
	// The matcher needs a boundary after the last sentence too.
	e.words, e.tags = append(e.words, rulecheck.Boundary), append(append(e.tags[:0], tags...), fstfile.Boundary)
	e.counts.Add(e.matcher.Enforce(e.words, e.tags))
	return e.tags[:len(ids)]
}

// TakeCounts returns what the rules have done since it was last called.
func (w *Worker) TakeCounts() (counts rulecheck.Counts) {
	if w.rules != nil {
		counts, w.rules.counts = w.rules.counts, counts
	}
	return counts
}

// Remaining calls visit for each word of one sentence that Run has tagged, with
// all the tags that the lexicon and the rules leave it, the chosen one first.
// They are good until visit returns.
func (w *Worker) Remaining(ids []ID, tags []fstfile.Tag, visit func(i int, left []fstfile.Tag)) {
	var surviving []bool
	if e := w.rules; e != nil {
		e.load(ids)
		e.choice = e.matcher.Choices(e.choice[:0], e.words, tags)
		e.surviving = e.matcher.Surviving(e.surviving[:0], e.words, e.choice)
		surviving = e.surviving
	}
	for i, id := range ids {
		w.left = append(w.left[:0], tags[i])
		possible := w.Possible(id)
		for j, tag := range possible {
			if tag != tags[i] && (w.rules == nil || surviving[j]) {
				w.left = append(w.left, tag)
			}
		}
		if w.rules != nil {
			surviving = surviving[len(possible):]
		}
		visit(i, w.left)
	}
}
