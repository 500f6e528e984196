package engine

import (
	"slices"

	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/fstfile/wordform"
	"github.com/fstag/fstag/internal/run/lemmatize"
)

// AppendLemma appends the lemma of a word under a tag to dst, whatever its context.
func (t *Tagger) AppendLemma(dst, word []byte, tag fstfile.Tag) []byte {
	// The normalized form lives for a moment at the end of dst.
	start := len(dst)
	dst = t.AppendForm(dst, word)
	form := dst[start:]
	o := t.override(form)
	if i := slices.Index(o.Tags, tag); i >= 0 && o.Lemmas[i] != "" {
		return append(dst[:start], o.Lemmas[i]...)
	}
	return slices.Delete(lemmatize.Append(dst, t.file.Lemmas, form, tag), start, start+len(form))
}

// AppendLemmaIn appends the lemma of word i of a tagged sentence to dst. word gives the text
// at an index of tags, which may go on past the sentence's boundary.
func (t *Tagger) AppendLemmaIn(dst []byte, word func(i int) []byte, tags []fstfile.Tag, i int) []byte {
	if lemmatize.DependsOnContext(t.file.Lemmas, tags[i]) {
		// The normalized forms live for a moment at the end of dst.
		start := len(dst)
		dst = t.AppendForm(dst, word(i))
		o := t.override(dst[start:])
		if at := slices.Index(o.Tags, tags[i]); at < 0 || o.Lemmas[at] == "" {
			var found bool
			appendForm := func(dst []byte, i int) []byte { return t.AppendForm(dst, word(i)) }
			if dst, found = lemmatize.AppendInContext(dst[:start], t.file.Lemmas, appendForm, tags, i); found {
				return dst
			}
		}
		dst = dst[:start]
	}
	return t.AppendLemma(dst, word(i), tags[i])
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

// fillLemmas finds the lemmas of a tagged batch. It is the fast twin of Tagger.AppendLemmaIn.
func (w *Worker) fillLemmas(ids []ID) {
	c, tags := &w.lemmas, w.columns.Tags[:len(ids)]
	if c.asked += int64(len(ids)); c.places == nil && c.asked >= cacheLemmasAfter {
		c.places = new([lemmaPlaces]cachedLemma)
	}
	text, bounds := w.columns.Lemmas.items, slices.Grow(w.columns.Lemmas.bounds, len(ids))[:1+len(ids)]
	for i, id := range ids {
		const spread = 7919
		switch start, tag := len(text), tags[i]; {
		case id == Boundary:
		case c.places == nil:
			text = w.findLemma(text, ids, tags, i)
		default:
			place := &c.places[(uint32(id)+spread*uint32(tag))%lemmaPlaces]
			if place.id == id && place.tag == tag {
				// A copy of fixed width needs no call.
				text = slices.Grow(text, len(place.text))[:start+int(place.length)]
				*(*[len(place.text)]byte)(text[start:cap(text)]) = place.text
			} else if text = w.findLemma(text, ids, tags, i); len(text)-start <= len(place.text) && !w.lemmaMayVary(id, tag) {
				place.id, place.tag, place.length = id, tag, uint8(copy(place.text[:], text[start:]))
			}
		}
		bounds[i+1] = len(text)
	}
	w.columns.Lemmas = Lists[byte]{text, bounds}
}

// lemmaMayVary reports whether a word's lemma under a tag may depend on the words after it.
func (w *Worker) lemmaMayVary(id ID, tag fstfile.Tag) bool {
	l := w.tagger.file.Lemmas
	if !lemmatize.DependsOnContext(l, tag) {
		return false
	}
	w.form = w.tagger.AppendForm(w.form[:0], w.Table.Text(id))
	w.fold = wordform.AppendFold(w.fold[:0], w.form)
	return lemmatize.ContextOf(l, w.fold, tag) != nil
}

func (w *Worker) findLemma(dst []byte, ids []ID, tags []fstfile.Tag, i int) []byte {
	return w.tagger.AppendLemmaIn(dst, func(i int) []byte { return w.Table.Text(ids[i]) }, tags, i)
}
