package engine

import (
	"slices"

	"github.com/fstag/fstag/internal/fstfile"
)

// Request says which columns are wanted beyond the tags and the lemmas. Each costs nothing unless it is set.
type Request struct{ Confidence, Guessed, Remaining, Outputs bool }

// Columns holds what tagging says of a batch. Each column has a value for each word and
// each boundary, or is empty if it was not requested or the file lacks it.
type Columns struct {
	Tags []fstfile.Tag
	// Confidence counts thousandths.
	Confidence []fstfile.Symbol
	// Guessed is set for the words that no lexicon lists.
	Guessed []bool
	Lemmas  Lemmas
	// Remaining has all the tags that the lexicon and the rules leave, the chosen one first.
	Remaining TagLists
	// XPOS and Feats come from the file's further outputs, or from the tags if those hold them.
	XPOS, Feats Labels
}

// TagLists is a column whose values are lists of tags.
type TagLists struct {
	items []fstfile.Tag
	// List i is items[bounds[i]:bounds[i+1]].
	bounds []int
}

// At returns the list of word i.
func (l *TagLists) At(i int) []fstfile.Tag { return l.items[l.bounds[i]:l.bounds[i+1]] }

// end makes a list of the items that follow the last one.
func (l *TagLists) end() { l.bounds = append(l.bounds, len(l.items)) }

// Labels is a column whose symbols stand for texts.
type Labels struct {
	Symbols []fstfile.Symbol
	Values  []string
}

// At returns the text of word i, or "" if it has none or the column is empty.
func (l *Labels) At(i int) string {
	if l.Symbols == nil {
		return ""
	}
	return l.Values[l.Symbols[i]]
}

// Fill tags a batch. The columns are good until the next one.
func (w *Worker) Fill(ids []ID, r Request) *Columns {
	c := &w.columns
	c.Tags = w.Run(ids)
	c.Confidence, c.Guessed, c.XPOS, c.Feats = nil, c.Guessed[:0], Labels{}, Labels{}
	c.Lemmas.worker, c.Lemmas.ids, c.Lemmas.text, c.Lemmas.started = w, ids, c.Lemmas.text[:0], false
	if r.Confidence && w.tagger.file.Confidence != nil {
		c.Confidence = cellsAs[fstfile.Symbol](w.machine.run(ids, len(w.tagger.file.Stages), len(w.machine.stages)))
	}
	if r.Guessed {
		for _, id := range ids {
			c.Guessed = append(c.Guessed, w.Guessed(id))
		}
	}
	if r.Outputs {
		w.fillOutputs(ids)
	}
	if r.Remaining {
		w.fillRemaining(ids)
	}
	return c
}

func (w *Worker) fillRemaining(ids []ID) {
	tags, left := w.columns.Tags, &w.columns.Remaining
	left.items, left.bounds = left.items[:0], append(left.bounds[:0], 0)
	// surviving has a flag for each possible tag of the words that are left of a sentence.
	var surviving []bool
	for i, id := range ids {
		if id == Boundary {
			left.end()
			continue
		}
		if len(surviving) == 0 && w.rules != nil {
			end := len(ids)
			if n := slices.Index(ids[i:], Boundary); n >= 0 {
				end = i + n
			}
			surviving = w.surviving(ids[i:end], tags[i:end])
		}
		left.items = append(left.items, tags[i])
		possible := w.Possible(id)
		for j, tag := range possible {
			if tag != tags[i] && (w.rules == nil || surviving[j]) {
				left.items = append(left.items, tag)
			}
		}
		if left.end(); w.rules != nil {
			surviving = surviving[len(possible):]
		}
	}
}
