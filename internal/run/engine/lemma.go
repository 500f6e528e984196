package engine

import (
	"slices"

	"github.com/fstag/fstag/internal/fstfile"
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

// AppendLemma appends the lemma of word i of a tagged batch to dst.
func (w *Worker) AppendLemma(dst []byte, ids []ID, tags []fstfile.Tag, i int) []byte {
	return w.tagger.AppendLemmaIn(dst, func(i int) []byte { return w.Table.Text(ids[i]) }, tags, i)
}
