package engine

import (
	"iter"
	"slices"

	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/run/wordtable"
)

// ID is the number of a word in one worker's cache.
type ID = wordtable.ID

// Boundary stands between the sentences of a batch. Its key is "\n".
const Boundary = wordtable.Newline

const (
	// MaxSentence is the most words tagged as one sentence. Treebanks stay under
	// a thousand, and the limit bounds a worker's tapes and its search under rules.
	MaxSentence = 10_000
	// MaxBatch is the most words and boundaries in one run.
	MaxBatch = MaxSentence + 1
)

// Worker tags batches of sentences, and caches all that it learns of each
// distinct word. It is for one goroutine.
//
// For each batch, call Reserve, get the words' numbers, and call Run.
type Worker struct {
	tagger  *Tagger
	keys    *wordtable.Table
	machine *machine
	// rules is nil if the file has none.
	rules   *enforcer
	guessed *[wordtable.MaxIDs]bool
	// only holds the words that have their own lists of tags, and forms what a
	// decoder is to see.
	only  lists[fstfile.Tag]
	forms lists[byte]

	finder     finder
	key        []byte
	ids        []ID
	tags, left []fstfile.Tag
	added      func(ID, []byte)
}

// NewWorker returns a worker that caches the given number of words, from
// intern.MinIDs to intern.MaxIDs.
func (t *Tagger) NewWorker(capacity int) *Worker {
	w := &Worker{
		tagger:  t,
		keys:    wordtable.New(capacity),
		machine: newMachine(t.file, &t.program),
		rules:   newEnforcer(t.file.Rules),
		guessed: new([wordtable.MaxIDs]bool),
	}
	w.added = w.lookUp
	return w
}

// Reserve makes room for n more words, fewer than intern.MinIDs, and reports
// whether it cleared the cache for that. Numbers are good until it does.
func (w *Worker) Reserve(n int) (cleared bool) {
	if w.rules != nil && w.rules.matcher.Full() {
		w.rules.matcher.Reset()
		w.keys.Clear()
	} else if !w.keys.Reserve(n) {
		return false
	}
	w.only.clear()
	w.forms.clear()
	return true
}

// Word returns the number of a word, which is never Boundary.
func (w *Worker) Word(word []byte) ID {
	if string(word) == "\n" {
		word = []byte("\r")
	}
	id, fresh := w.Intern(word)
	if fresh {
		w.lookUp(id, word)
	}
	return id
}

// Words sets each ids[i] to the number of text[starts[i]:ends[i]], or to Boundary
// for "\n". The text goes on for at least intern.Slack bytes from every start.
func (w *Worker) Words(ids []ID, text []byte, starts, ends []uint32) {
	w.keys.InternAll(ids, text, starts, ends, w.added)
}

func (w *Worker) lookUp(id ID, word []byte) {
	w.finder.look(w.tagger, word)
	w.define(id, w.finder.form, &w.finder.word)
	if w.rules != nil {
		w.rules.byID[id] = w.rules.matcher.Word(w.finder.form, w.Possible(id))
	}
}

// Intern returns the number of any key. Fresh numbers count up from 1, and the
// caller must Define each.
func (w *Worker) Intern(key []byte) (id ID, fresh bool) {
	count := w.keys.Len()
	id = w.keys.Intern(key)
	return id, w.keys.Len() > count
}

// Define says what a fresh number stands for. Only a decoder sees its form.
// The worker copies what it keeps. Such words are for Propose, not for Run.
func (w *Worker) Define(id ID, form []byte, word Word) { w.define(id, form, &word) }

func (w *Worker) define(id ID, form []byte, word *Word) {
	w.machine.define(id, &word.Symbols)
	w.guessed[id] = word.Guessed
	if word.Only != nil {
		w.only.set(id, word.Only)
	}
	if w.tagger.decoder != nil {
		w.forms.set(id, form)
	}
}

// Guessed reports whether no lexicon lists a word.
func (w *Worker) Guessed(id ID) bool { return w.guessed[id] }

// Possible returns the tags that a word can take out of context, the likeliest
// first. Callers must not change them.
func (w *Worker) Possible(id ID) []fstfile.Tag {
	if only := w.only.get(id); len(only) > 0 {
		return only
	}
	return w.tagger.file.Sets[w.machine.set(id)]
}

// Run tags a batch: whole sentences with a Boundary between them, and perhaps
// after the last. It returns a tag for each number, good until the next call.
func (w *Worker) Run(ids []ID) []fstfile.Tag {
	tags := w.Propose(ids)
	if w.rules != nil {
		tags = w.rules.enforce(ids, tags)
	}
	return tags
}

// Propose is Run without the rules.
func (w *Worker) Propose(ids []ID) []fstfile.Tag {
	var tags []fstfile.Tag
	if w.tagger.decoder != nil {
		tags = w.decode(ids)
	} else {
		tags = w.machine.run(ids)
	}
	if !w.only.empty() {
		for i, id := range ids {
			if only := w.only.get(id); len(only) > 0 && !slices.Contains(only, tags[i]) {
				tags[i] = only[0]
			}
		}
	}
	return tags
}

func (w *Worker) decode(ids []ID) []fstfile.Tag {
	w.tags = append(w.tags[:0], make([]fstfile.Tag, len(ids))...)
	for start, end := range Sentences(ids) {
		forms := make([]string, end-start)
		for i, id := range ids[start:end] {
			forms[i] = string(w.forms.get(id))
		}
		copy(w.tags[start:end], w.tagger.decoder(forms))
	}
	return w.tags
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
