package engine

import (
	"iter"
	"slices"

	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/run/rulecheck"
	"github.com/fstag/fstag/internal/run/wordtable"
)

// ID is the number of a word in one worker's table.
type ID = wordtable.ID

// Boundary is the ID that stands between the sentences of a batch.
const Boundary = wordtable.Boundary

// MaxBatch is the most words and boundaries in one batch.
const MaxBatch = 4 * fstfile.MaxSentence

// The engine's flags in an entry of the word table.
const (
	// defined says that the entry has its symbols.
	defined wordtable.Flags = (wordtable.TokenizerFlags + 1) << iota
	// guessed says that no lexicon lists the word.
	guessed
	// restricted says that a user's lexicon has given the word its own list of tags.
	restricted
)

// Worker takes batches of word IDs to symbols, and on to tags. A batch is whole sentences
// with a Boundary between them, and perhaps after the last. A Worker is for one goroutine.
type Worker struct {
	// Table gives words their IDs. Call Trim between batches to keep it within its size.
	Table *wordtable.Table
	// Pipeline is for package pipeline, to keep its own worker with a borrowed one.
	Pipeline any

	tagger  *Tagger
	machine machine
	outputs []output
	// rules is nil if the file has none.
	rules *enforcer
	// only holds the tags of restricted words, and forms what a decoder is to see.
	only  map[ID][]fstfile.Tag
	forms map[ID]string

	// checked has, by ID, the value that lexicons had when the word was last sought in the user's
	// lexicon. lexicons counts the taggers that the worker has run.
	checked  []uint32
	lexicons uint32
	// seat is nil unless the worker is borrowed.
	seat *seat

	preloaded     bool
	newWords      newWords
	form, decider []byte
	ids           []ID
	columns       Columns
}

// NewWorker returns a worker. Its memory starts small, and grows with the words that it meets.
func (t *Tagger) NewWorker() *Worker {
	w := &Worker{
		Table: wordtable.New(), tagger: t, rules: newEnforcer(t), outputs: newOutputs(&t.file.Tagger),
		machine: machine{wordTapes: t.file.Lexicon.Tapes, tables: t.file.AllStages()},
		only:    map[ID][]fstfile.Tag{}, forms: map[ID]string{}, lexicons: 1,
		newWords: newWords{lexicon: &t.file.Lexicon, guesser: &t.file.Guesser},
	}
	w.Table.Entries[Boundary].Flags = defined
	return w
}

// Tagger returns the tagger that the worker runs.
func (w *Worker) Tagger() *Tagger { return w.tagger }

// Run tags a batch. It returns a tag for each ID, good until the next batch.
func (w *Worker) Run(ids []ID) []fstfile.Tag {
	tags := w.Propose(ids)
	w.Enforce(ids, tags)
	return tags
}

// Propose is Run without the rules.
func (w *Worker) Propose(ids []ID) []fstfile.Tag {
	w.Table.Touch(ids)
	if w.tagger.overrides != nil {
		w.applyOverrides(ids)
	}
	w.machine.load(w.Table.Entries, ids)
	w.defineNewWords(ids)
	tags := cellsAs[fstfile.Tag](w.machine.run(ids, 0, len(w.tagger.file.Stages)))
	if w.tagger.decoder != nil {
		w.decode(ids, tags)
	}
	if len(w.only) > 0 {
		w.restrict(ids, tags)
	}
	return tags
}

// restrict gives a restricted word its likeliest tag, if the stages chose one that it lacks.
func (w *Worker) restrict(ids []ID, tags []fstfile.Tag) {
	for i, flags := range w.machine.flags(len(ids)) {
		if flags&restricted != 0 {
			if only := w.only[ids[i]]; !slices.Contains(only, tags[i]) {
				tags[i] = only[0]
			}
		}
	}
}

func (w *Worker) decode(ids []ID, tags []fstfile.Tag) {
	for start, end := range Sentences(ids) {
		forms := make([]string, end-start)
		for i, id := range ids[start:end] {
			forms[i] = w.forms[id]
		}
		copy(tags[start:end], w.tagger.decoder(forms))
	}
}

// Defined reports whether a word has its symbols.
func (w *Worker) Defined(id ID) bool { return w.Table.Entries[id].Flags&defined != 0 }

// Define gives an ID its symbols, in place of those that its own text would get. Only a
// decoder sees the form.
func (w *Worker) Define(id ID, form []byte, word *Word) {
	e := &w.Table.Entries[id]
	e.Symbols, e.Flags = word.Symbols, e.Flags&wordtable.TokenizerFlags|defined
	if word.Guessed {
		e.Flags |= guessed
	}
	if word.Only != nil {
		e.Flags, w.only[id] = e.Flags|restricted, word.Only
	}
	if w.tagger.decoder != nil {
		w.forms[id] = string(form)
	}
}

// Guessed reports whether no lexicon lists a word of the last batch.
func (w *Worker) Guessed(id ID) bool { return w.Table.Entries[id].Flags&guessed != 0 }

// Possible returns the tags that a defined word can take out of context, the likeliest
// first. Callers must not change them.
func (w *Worker) Possible(id ID) []fstfile.Tag {
	e := &w.Table.Entries[id]
	if e.Flags&restricted != 0 {
		return w.only[id]
	}
	return w.tagger.file.Sets[e.Symbols[fstfile.SetTape]]
}

// Trim keeps the worker's memory within its limit. If it must, it evicts the table's rare
// words, gives those of live their new IDs, and reports true. No other ID is good after that.
func (w *Worker) Trim(live []ID) (evicted bool) {
	if evicted = w.Table.Full() || w.rules != nil && w.rules.matcher.Full(); evicted {
		w.Evict(live)
	}
	return evicted
}

// Evict is Trim, whether or not the worker is full.
func (w *Worker) Evict(live []ID) {
	w.Table.Evict(live)
	w.checked = w.checked[:0]
	for _, o := range w.outputs {
		for tape, byID := range o.symbols {
			o.symbols[tape] = byID[:0]
		}
	}
	// The words whose meaning is kept outside the table will be defined again.
	forgetAll := w.tagger.decoder != nil || w.rules != nil && w.rules.matcher.Full()
	if forgetAll && w.rules != nil {
		w.rules.reset()
	}
	for id := 1; id < len(w.Table.Entries); id++ {
		if e := &w.Table.Entries[id]; forgetAll || e.Flags&restricted != 0 {
			e.Flags &= wordtable.TokenizerFlags
		}
	}
	clear(w.only)
	clear(w.forms)
}

// Matcher returns what applies the rules, or nil if there are none. Table.Rules holds
// the rulecheck.Word of each defined word.
func (w *Worker) Matcher() *rulecheck.Matcher {
	if w.rules == nil {
		return nil
	}
	return w.rules.matcher
}

// Sentences yields the start and end of each run of words in a batch.
func Sentences(ids []ID) iter.Seq2[int, int] {
	return func(yield func(start, end int) bool) {
		for start, end := 0, 0; start < len(ids); start = end + 1 {
			for end = start; end < len(ids) && ids[end] != Boundary; {
				end++
			}
			if end > start && !yield(start, end) {
				return
			}
		}
	}
}
