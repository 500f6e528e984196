package lemma

import (
	"maps"
	"slices"

	"github.com/fstag/fstag/internal/build/letters"
	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/fstfile/sections"
	"github.com/fstag/fstag/internal/fstfile/wordform"
)

// Own is a user's lemma for a normalized form under a tag.
type Own struct {
	Form  string
	Tag   fstfile.Tag
	Lemma string
}

// Amend returns compiled lemmas in which the user's beat the old ones. old may be nil.
func Amend(old *sections.Lemmas, own []Own) (_ *sections.Lemmas, err error) {
	if len(own) == 0 {
		return old, nil
	}
	p := packer{Lemmas: sections.Lemmas{Edits: make([]byte, sections.FirstEdit)}, offsets: map[edit]int{}}
	if old != nil {
		p.Lemmas = *old
		p.Edits, p.Contexts = slices.Clone(old.Edits), slices.Clone(old.Contexts)
	} else if p.Suffixes, err = p.pack(nil); err != nil {
		return nil, err
	}
	edits := map[string]edit{}
	for _, o := range own {
		key := sections.TagKey(o.Tag)
		edits[o.Form+string(key[:])] = editOf(o.Form, o.Lemma)
		p.Contexts = slices.DeleteFunc(p.Contexts, func(c sections.LemmaContext) bool { return c.Tag == o.Tag && c.Form == wordform.Fold(o.Form) })
	}
	added, err := p.pack(edits)
	if err != nil {
		return nil, err
	}
	words := maps.Collect(letters.All(p.Words))
	maps.Insert(words, letters.All(added))
	p.Words, _, err = letters.FromMap(words)
	return &p.Lemmas, err
}
