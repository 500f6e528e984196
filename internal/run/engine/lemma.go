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

// lemmaCache remembers the lemmas of the words that came last. Each has one place, by its ID and tag.
type lemmaCache struct {
	// places is nil until so many lemmas have been asked for that it will pay.
	places *[lemmaPlaces]cachedLemma
	asked  int64
}

const lemmaPlaces, cacheLemmasAfter = 1 << 14, 2000

// cachedLemma is free if its ID is Boundary.
type cachedLemma struct {
	id     ID
	tag    fstfile.Tag
	length uint8
	text   [25]byte
}

// forget must follow any change of the words' IDs.
func (c *lemmaCache) forget() {
	if c.places != nil {
		clear(c.places[:])
	}
}

// fillLemmas finds the lemmas of a tagged batch.
func (w *Worker) fillLemmas(ids []ID) {
	c, tags := &w.lemmas, w.columns.Tags[:len(ids)]
	if c.asked += int64(len(ids)); c.places == nil && c.asked >= cacheLemmasAfter {
		c.places = new([lemmaPlaces]cachedLemma)
	}
	text, bounds := w.columns.Lemmas.items, slices.Grow(w.columns.Lemmas.bounds, len(ids))[:1+len(ids)]
	for i, id := range ids {
		const spread = 7919
		var mayVary bool
		switch start, tag := len(text), tags[i]; {
		case id == Boundary:
		case c.places == nil:
			text, _ = w.appendLemma(text, ids[i:], tags[i:])
		default:
			place := &c.places[(uint32(id)+spread*uint32(tag))%lemmaPlaces]
			if place.id == id && place.tag == tag {
				// A copy of fixed width needs no call.
				text = slices.Grow(text, len(place.text))[:start+int(place.length)]
				*(*[len(place.text)]byte)(text[start:cap(text)]) = place.text
			} else if text, mayVary = w.appendLemma(text, ids[i:], tags[i:]); len(text)-start <= len(place.text) && !mayVary {
				place.id, place.tag, place.length = id, tag, uint8(copy(place.text[:], text[start:]))
			}
		}
		bounds[i+1] = len(text)
	}
	w.columns.Lemmas = Lists[byte]{text, bounds}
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
