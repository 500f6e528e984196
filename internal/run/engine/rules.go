package engine

import (
	"slices"

	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/run/memory"
	"github.com/fstag/fstag/internal/run/rulecheck"
)

// enforcer applies a file's rules for one worker.
type enforcer struct {
	matcher *rulecheck.Matcher
	counts  rulecheck.Counts
	// bySet holds, for each set of tags, what the rules make of a word that none of them names.
	bySet []rulecheck.Word

	words     []rulecheck.Word
	choice    []int
	surviving []bool
}

func newEnforcer(t *Tagger) *enforcer {
	if t.file.Rules == nil {
		return nil
	}
	return &enforcer{matcher: rulecheck.New(t.file.Rules), bySet: make([]rulecheck.Word, len(t.file.Sets))}
}

func (e *enforcer) reset() {
	e.matcher.Reset()
	clear(e.bySet)
}

// define notes what the rules make of a word of a text, which has its symbols.
func (e *enforcer) define(w *Worker, id ID, form []byte) {
	entry := &w.Table.Entries[id]
	known := &e.bySet[entry.Symbols[fstfile.SetTape]]
	switch {
	case entry.Flags&restricted != 0 || w.tagger.file.Rules.Words.Letters.Find(form) != 0:
		w.Table.Rules[id] = uint32(e.matcher.Word(form, w.Possible(id)))
		return
	case *known == rulecheck.Boundary:
		*known = e.matcher.Word(form, w.Possible(id))
	}
	w.Table.Rules[id] = uint32(*known)
}

// RuleWords returns what the rules make of each defined word, good until the worker's
// next call. The file must have rules.
func (w *Worker) RuleWords(ids []ID) []rulecheck.Word {
	words, byID := slices.Grow(w.rules.words[:0], len(ids)+1)[:len(ids)], w.Table.Rules
	memory.Prefetch(byID, 1, ids)
	for i, id := range ids {
		words[i] = rulecheck.Word(byID[id])
	}
	w.rules.words = words
	return words
}

// Enforce changes the tags that Propose has returned, in each sentence that the rules
// reject. It returns the changes, which are good until the next batch.
func (w *Worker) Enforce(ids []ID, tags []fstfile.Tag) []rulecheck.Change {
	if w.rules == nil {
		return nil
	}
	// The matcher needs a boundary after the last sentence too, and the tape has one.
	words := append(w.RuleWords(ids), rulecheck.Boundary)
	w.rules.counts.Add(w.rules.matcher.Enforce(words, tags[:len(words)]))
	return w.rules.matcher.Changes()
}

// TakeCounts returns what the rules have done since it was last called.
func (w *Worker) TakeCounts() (counts rulecheck.Counts) {
	if w.rules != nil {
		counts, w.rules.counts = w.rules.counts, counts
	}
	return counts
}

// surviving returns, for each possible tag of each word of a tagged sentence, whether the
// rules leave it. The file must have rules.
func (w *Worker) surviving(ids []ID, tags []fstfile.Tag) []bool {
	e, words := w.rules, w.RuleWords(ids)
	e.choice = e.matcher.Choices(e.choice[:0], words, tags)
	e.surviving = e.matcher.Surviving(e.surviving[:0], words, e.choice)
	return e.surviving
}
