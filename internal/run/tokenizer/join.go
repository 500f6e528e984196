package tokenizer

import (
	"bytes"
	"slices"

	"github.com/fstag/fstag/internal/fstfile/tokenfile"
	"github.com/fstag/fstag/internal/fstfile/wordform"
	"github.com/fstag/fstag/internal/run/tokenizer/segment"
	"github.com/fstag/fstag/internal/run/wordtable"
)

const (
	// joinStretch is how many tokens of a long sentence are grouped at a time. The last
	// joinMargin of them are left to be grouped again, with what follows.
	joinStretch = 256
	joinMargin  = tokenfile.MaxWordUnits
)

// joiner makes one word of several tokens, in a pass of its own over a splitter's words. It
// never looks past the end of a sentence, so blocks may be cut as if it were not there.
type joiner struct {
	*Tokenizer
	table *wordtable.Table
	words *Words
	// waiting counts the words at the end of the list that it has yet to group.
	waiting int

	// facts is indexed by ID. Only those of the present era hold.
	facts []tokenFacts
	era   uint16

	text []byte
	// The words before kept are done, and those from read on are untouched. respelt holds
	// what Words.Respelt said of the latter.
	kept, read       int
	respelt, scratch []int
	units            segment.Units
	lattice          segment.Lattice
	form, name       []byte
}

// tokenFacts is what a joiner has worked out about a token.
type tokenFacts struct {
	number tokenfile.UnitNumber
	kind   tokenfile.UnitKind
	// mayStart is set if a phrase or a number in groups may start with it.
	mayStart bool
	era      uint16
}

// newJoiner returns nil if no word has several tokens.
func newJoiner(t *Tokenizer, table *wordtable.Table, words *Words) *joiner {
	if t.part.Joiner == nil && len(t.part.Phrases)+len(t.own.phrases) == 0 && !t.part.Thousands {
		return nil
	}
	return &joiner{Tokenizer: t, table: table, words: words, era: 1}
}

func (j *joiner) forget() {
	if j.era++; j.era == 0 {
		j.facts, j.era = j.facts[:0], 1
	}
}

// join groups the words that a step has added after the first so many, as far as they are settled.
func (j *joiner) join(text []byte, before int, isLast bool) {
	w := j.words
	j.text, j.read = text, max(before-j.waiting, 0)
	j.kept = j.read
	n := w.respeltBefore(j.read)
	j.scratch = append(j.scratch[:0], w.Respelt[n:]...)
	j.respelt, w.Respelt = j.scratch, w.Respelt[:n]
	for more := true; more && j.read < w.Len(); {
		rest := w.IDs[j.read:min(w.Len(), j.read+Unsettled)]
		switch end := slices.Index(rest, wordtable.Boundary); {
		case end >= 0:
			j.joinStretch(j.read+end, 0)
			j.keep(j.read + 1)
		case len(rest) == Unsettled:
			j.joinStretch(j.read+joinStretch, joinMargin)
		case isLast:
			j.joinStretch(w.Len(), 0)
		default:
			more = false
		}
	}
	j.waiting = w.Len() - j.read
	j.keep(w.Len())
	w.Resize(j.kept)
	w.IDs = w.IDs[:j.kept]
}

// joinStretch groups the tokens up to an index, but for a margin at the end.
func (j *joiner) joinStretch(end, margin int) {
	for stop := end - margin; j.read < stop; {
		first, size := j.nextPhrase(stop, end)
		switch {
		case j.part.Joiner == nil:
			j.keep(first)
		case size > 0:
			j.joinLearned(first, first)
		default:
			j.joinLearned(stop, end)
		}
		if size > 0 {
			j.merge(size)
		}
	}
}

// joinLearned groups the tokens up to end by their scores, and keeps the words that start before stop.
func (j *joiner) joinLearned(stop, end int) {
	j.units.Table = j.part.Joiner.Units
	j.units.Open()
	for i := j.read; i < end; i++ {
		if j.isMultiword(i) {
			j.units.AddApart()
			continue
		}
		f := j.factsOf(j.words.IDs[i])
		j.units.AddNumbered(nil, f.kind, f.number)
	}
	j.units.Close()
	edge := j.read - 1
	for _, after := range j.lattice.Words(j.part.Joiner, &j.units, nil) {
		switch size := edge + int(after) - j.read; {
		case j.read >= stop:
			return
		case size == 1:
			j.keep(j.read + 1)
		default:
			j.merge(size)
		}
	}
}

// isMultiword reports whether word i, which is untouched, shares its token with another.
func (j *joiner) isMultiword(i int) bool {
	starts := j.words.Starts
	return i+1 < len(starts) && starts[i+1] == starts[i] || i > j.read && starts[i-1] == starts[i] || i == j.read && j.kept > 0 && starts[j.kept-1] == starts[i]
}

// keep takes the words up to an index as they are.
func (j *joiner) keep(end int) {
	w := j.words
	for ; len(j.respelt) > 0 && j.respelt[0] < end; j.respelt = j.respelt[1:] {
		w.Respelt = append(w.Respelt, j.respelt[0]-j.read+j.kept)
	}
	switch {
	case end == j.read+1:
		w.Starts[j.kept], w.Ends[j.kept], w.IDs[j.kept] = w.Starts[j.read], w.Ends[j.read], w.IDs[j.read]
	case j.kept < j.read:
		copy(w.Starts[j.kept:], w.Starts[j.read:end])
		copy(w.Ends[j.kept:], w.Ends[j.read:end])
		copy(w.IDs[j.kept:], w.IDs[j.read:end])
	}
	j.kept, j.read = j.kept+end-j.read, end
}

// merge makes one word of the next so many tokens. It is spelt with one space for each gap,
// so it is respelt if the text has a line break or several spaces there.
func (j *joiner) merge(size int) {
	w, first, end := j.words, j.read, j.read+size
	start, stop := w.Starts[first], w.Ends[end-1]
	j.name = j.name[:0]
	for i := first; i < end; i++ {
		if i > first && w.Starts[i] > w.Ends[i-1] {
			j.name = append(j.name, ' ')
		}
		j.name = append(j.name, j.table.Text(w.IDs[i])...)
	}
	for len(j.respelt) > 0 && j.respelt[0] < end {
		j.respelt = j.respelt[1:]
	}
	freesStop := j.text[stop-1] == '.' && j.hidesPhrase(j.name)
	if freesStop {
		j.name, stop = j.name[:len(j.name)-1], stop-1
	}
	if !bytes.Equal(j.name, j.text[start:stop]) {
		w.Respelt = append(w.Respelt, j.kept)
	}
	w.Starts[j.kept], w.Ends[j.kept], w.IDs[j.kept] = start, stop, j.table.Find(j.name)
	if j.kept, j.read = j.kept+1, end; freesStop {
		w.Starts[j.kept], w.Ends[j.kept], w.IDs[j.kept] = stop, stop+1, j.table.Find(j.text[stop:stop+1])
		j.kept++
	}
}

func (j *joiner) factsOf(id wordtable.ID) *tokenFacts {
	if int(id) < len(j.facts) && j.facts[id].era == j.era {
		return &j.facts[id]
	}
	return j.examine(id)
}

func (j *joiner) examine(id wordtable.ID) *tokenFacts {
	if int(id) >= len(j.facts) {
		j.facts = append(j.facts, make([]tokenFacts, len(j.table.Entries)-len(j.facts))...)
	}
	f := &j.facts[id]
	j.form = wordform.AppendNormal(j.form[:0], j.table.Text(id))
	_, goesOn := j.findPhrase(j.form)
	*f = tokenFacts{era: j.era, mayStart: goesOn || j.part.Thousands && digitGroup(j.form) == len(j.form) && j.form[0] != '0'}
	if j.part.Joiner != nil {
		j.name, f.kind = segment.AppendKey(j.name[:0], j.form)
		f.number = tokenfile.UnitNumber(j.part.Joiner.Units.Find(j.name))
	}
	return f
}
