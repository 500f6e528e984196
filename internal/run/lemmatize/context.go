package lemmatize

import (
	"bytes"
	"slices"

	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/fstfile/sections"
	"github.com/fstag/fstag/internal/fstfile/wordform"
)

// usualLength is the most bytes of a word that is handled with no allocation.
const usualLength = 128

// ContextOf returns the rules for the lemma of a normalized form under a tag, or nil if it
// does not depend on the words after it.
func ContextOf(l *sections.Lemmas, form []byte, tag fstfile.Tag) *sections.LemmaContext {
	for i := 0; l != nil && i < len(l.Contexts); i++ {
		if c := &l.Contexts[i]; c.Tag == tag && c.Form == string(wordform.AppendFold(make([]byte, 0, usualLength), form)) {
			return c
		}
	}
	return nil
}

// Decider takes the tags of a word and of those after it. It returns which of them decides the
// word's lemma, or 0 if the sentence ends first or the context is nil.
func Decider(c *sections.LemmaContext, tags []fstfile.Tag) int {
	for i := 1; c != nil && i < len(tags) && tags[i] != fstfile.Boundary; i++ {
		if i > sections.LemmaReach || !slices.Contains(c.Skip, tags[i]) {
			return i
		}
	}
	return 0
}

// InContext returns the lemma that a context's rules give, or "". It takes the normalized form
// of the word that decides, and the tags from there on.
func InContext(l *sections.Lemmas, c *sections.LemmaContext, decider []byte, tags []fstfile.Tag) string {
	fold := wordform.AppendFold(make([]byte, 0, usualLength), decider)
	inflected := !bytes.Equal(fold, Append(make([]byte, 0, usualLength), l, fold, tags[0]))
	for _, r := range c.Rules {
		if r.Tag == tags[0] && bytes.HasSuffix(fold, []byte(r.Ending)) && (inflected || !r.Inflected) &&
			(r.Then == fstfile.Boundary || len(tags) > 1 && r.Then == tags[1]) {
			return r.Lemma
		}
	}
	return ""
}
