package lemmatize

import (
	"bytes"
	"slices"

	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/fstfile/sections"
	"github.com/fstag/fstag/internal/fstfile/wordform"
)

// DependsOnContext reports whether any word's lemma under a tag depends on the words after it.
func DependsOnContext(l *sections.Lemmas, tag fstfile.Tag) bool {
	if l == nil {
		return false
	}
	for i := range l.Contexts {
		if l.Contexts[i].Tag == tag {
			return true
		}
	}
	return false
}

// ContextOf returns the rules for the lemma of a lower-case form under a tag, or nil if it
// does not depend on the words after it.
func ContextOf(l *sections.Lemmas, fold []byte, tag fstfile.Tag) *sections.LemmaContext {
	for i := range l.Contexts {
		if c := &l.Contexts[i]; c.Tag == tag && c.Form == string(fold) {
			return c
		}
	}
	return nil
}

// AppendInContext appends the lemma that the words after word i give it, and reports whether
// they give one. appendForm appends the normalized form of a word. The sentence ends with tags,
// or at the first boundary in them. It allocates only to grow dst, whose spare room it works in.
func AppendInContext(dst []byte, l *sections.Lemmas, appendForm func(dst []byte, i int) []byte, tags []fstfile.Tag, i int) ([]byte, bool) {
	start := len(dst)
	dst = appendLower(dst, appendForm, i)
	c := ContextOf(l, dst[start:], tags[i])
	if dst = dst[:start]; c == nil {
		return dst, false
	}
	tagAt := func(i int) fstfile.Tag {
		if i >= len(tags) {
			return fstfile.Boundary
		}
		return tags[i]
	}
	next := i + 1
	for next <= i+sections.LemmaReach && tagAt(next) != fstfile.Boundary && slices.Contains(c.Skip, tags[next]) {
		next++
	}
	if tagAt(next) == fstfile.Boundary {
		return dst, false
	}
	dst = appendLower(dst, appendForm, next)
	end := len(dst)
	dst = Append(dst, l, dst[start:end], tags[next])
	form, inflected := dst[start:end], !bytes.Equal(dst[start:end], dst[end:])
	for _, r := range c.Rules {
		if r.Tag == tags[next] && bytes.HasSuffix(form, []byte(r.Ending)) && (inflected || !r.Inflected) &&
			(r.Then == fstfile.Boundary || r.Then == tagAt(next+1)) {
			return append(dst[:start], r.Lemma...), true
		}
	}
	return dst[:start], false
}

// appendLower appends the lower-case form of word i.
func appendLower(dst []byte, appendForm func(dst []byte, i int) []byte, i int) []byte {
	start := len(dst)
	dst = appendForm(dst, i)
	end := len(dst)
	return slices.Delete(wordform.AppendFold(dst, dst[start:end]), start, end)
}
