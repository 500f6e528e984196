package engine

import (
	"slices"

	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/run/lemmatize"
	"github.com/fstag/fstag/internal/run/wordtable"
)

// AppendLemma appends the lemma of a word under a tag to dst, whatever its context.
func (t *Tagger) AppendLemma(dst, word []byte, tag fstfile.Tag) []byte {
	form := t.AppendForm(nil, word)
	if own := t.ownLemma(form, tag); own != "" {
		return append(dst, own...)
	}
	return lemmatize.Append(dst, t.file.Lemmas, form, tag)
}

// ownLemma returns the lemma that the user's lexicon gives a form under a tag, or "".
func (t *Tagger) ownLemma(form []byte, tag fstfile.Tag) string {
	o := t.override(form)
	if i := slices.Index(o.Tags, tag); i >= 0 {
		return o.Lemmas[i]
	}
	return ""
}

// Lemmas is the column of lemmas, each of which is found when it is asked for.
type Lemmas struct {
	worker *Worker
	// ids is the present batch, and text holds the lemmas that have been found for it.
	ids  []ID
	text []byte
	// known is the cache. It is ready for this batch if started is set.
	known   wordtable.Edits
	started bool
}

// At returns the lemma of word i. That is the word itself if the file has none.
func (c *Lemmas) At(i int) []byte {
	w, id := c.worker, c.ids[i]
	if !c.started {
		c.known.Start(w.Table, c.ids)
	}
	// The worker may go on to another user's lexicon, so the lemmas of this one are not kept.
	edit, isOwn := c.known.Find(id, w.columns.Tags[i]), w.Table.Entries[id].Flags&restricted != 0
	if c.started = true; edit == nil || edit.Length == wordtable.NoEdit || isOwn {
		lemma, mayVary := c.Find(i)
		if edit == nil && !isOwn {
			c.known.Set(id, w.columns.Tags[i], w.Table.Text(id), lemma, !mayVary)
		}
		return lemma
	}
	start := len(c.text)
	c.text = append(append(c.text, w.Table.Text(id)[:edit.Keep]...), c.known.Endings[edit.Start:][:edit.Length]...)
	return c.text[start:]
}

// Find is the plain twin of At. It also reports whether the lemma may depend on more than the word and its tag.
func (c *Lemmas) Find(i int) (lemma []byte, mayVary bool) {
	start := len(c.text)
	c.text, mayVary = c.worker.appendLemma(c.text, c.ids[i:], c.worker.columns.Tags[i:len(c.ids)])
	return c.text[start:], mayVary
}

// appendLemma is Find for the first of some tagged words.
func (w *Worker) appendLemma(dst []byte, ids []ID, tags []fstfile.Tag) (_ []byte, mayVary bool) {
	t, lemmas := w.tagger, w.tagger.file.Lemmas
	w.form = t.AppendForm(w.form[:0], w.Table.Text(ids[0]))
	if own := t.ownLemma(w.form, tags[0]); own != "" {
		return append(dst, own...), false
	}
	context := lemmatize.ContextOf(lemmas, w.form, tags[0])
	if next := lemmatize.Decider(context, tags); next > 0 {
		w.decider = t.AppendForm(w.decider[:0], w.Table.Text(ids[next]))
		if lemma := lemmatize.InContext(lemmas, context, w.decider, tags[next:]); lemma != "" {
			return append(dst, lemma...), true
		}
	}
	return lemmatize.Append(dst, lemmas, w.form, tags[0]), context != nil
}
