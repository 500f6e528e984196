package engine

import (
	"slices"

	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/run/lemmatize"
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

// Lemmas is the column of lemmas, each of which is found when it is asked for. It remembers those
// that came last. Each has one place, by its ID and tag.
type Lemmas struct {
	worker *Worker
	// ids is the present batch, and text holds the lemmas that have been found for it.
	ids  []ID
	text []byte
	// places is nil until so many lemmas have been asked for that it will pay.
	places *[lemmaPlaces]cachedLemma
	asked  int
}

const lemmaPlaces, cacheLemmasAfter = 1 << 14, 2000

// cachedLemma is free if its ID is Boundary.
type cachedLemma struct {
	id     ID
	tag    fstfile.Tag
	length uint8
	text   [25]byte
}

// At returns the lemma of word i, which is no boundary. That is the word itself if the file has none.
func (c *Lemmas) At(i int) []byte {
	lemma, _ := c.Find(i)
	return lemma
}

// Find is At, and also reports whether the lemma may depend on more than the word and its tag.
func (c *Lemmas) Find(i int) (lemma []byte, mayVary bool) {
	const spread = 7919
	w, id, tags, start := c.worker, c.ids[i], c.worker.columns.Tags[i:len(c.ids)], len(c.text)
	place := new(cachedLemma)
	if c.places != nil {
		place = &c.places[(uint32(id)+spread*uint32(tags[0]))%lemmaPlaces]
	} else if c.asked++; c.asked >= cacheLemmasAfter {
		c.places = new([lemmaPlaces]cachedLemma)
	}
	// A user's lexicon may give another lemma, and the worker may go on to another lexicon.
	isOwn := len(w.only) > 0 && w.Table.Entries[id].Flags&restricted != 0
	if place.id == id && place.tag == tags[0] && !isOwn {
		// A copy of fixed width needs no call.
		c.text = slices.Grow(c.text, len(place.text))[:start+int(place.length)]
		*(*[len(place.text)]byte)(c.text[start:cap(c.text)]) = place.text
	} else if c.text, mayVary = w.appendLemma(c.text, c.ids[i:], tags); len(c.text)-start <= len(place.text) && !mayVary && !isOwn {
		place.id, place.tag, place.length = id, tags[0], uint8(copy(place.text[:], c.text[start:]))
	}
	return c.text[start:], mayVary
}

// appendLemma appends the lemma of the first of some tagged words, and reports whether it may
// depend on the others.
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
