package engine

import (
	"slices"

	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/run/lemmatize"
)

// AppendLemma appends the lemma of a word under a tag to dst.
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

// AppendLemma appends the lemma of word i of a tagged batch to dst.
func (w *Worker) AppendLemma(dst []byte, ids []ID, tags []fstfile.Tag, i int) []byte {
	return w.tagger.AppendLemma(dst, w.Table.Text(ids[i]), tags[i])
}
