package lemma

import (
	"cmp"
	"encoding/binary"
	"fmt"
	"maps"
	"slices"

	"github.com/fstag/fstag/internal/build/letters"
	"github.com/fstag/fstag/internal/compile/lexicon"
	"github.com/fstag/fstag/internal/compile/model"
	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/fstfile/sections"
	"github.com/fstag/fstag/internal/fstfile/wordform"
	"github.com/fstag/fstag/internal/run/lemmatize"
)

// Compile packs a model's lemmas and a lexicon's, which beat them, less those of other tags than
// these. Either may be nil. The size is that of the automata before they are minimized.
func Compile(m *Model, lex *lexicon.Lexicon, tags *model.Tagset) (*sections.Lemmas, sections.Size, error) {
	listed := listedLemmas(lex, tags)
	if m == nil && len(listed) == 0 {
		return nil, sections.Size{}, nil
	}
	if m == nil {
		m = &Model{Rules: listedRules(listed)}
	}
	t := newTable(m, tags)
	t.addExceptions(listed)
	t.Contexts = compileContexts(m, lex, tags)
	size := sections.Size{Part: "lemmas"}
	for _, part := range t.sizes {
		size.States, size.Symbols, size.Bytes = size.States+part.States, max(size.Symbols, part.Symbols), size.Bytes+part.Bytes
	}
	return &t.Lemmas, size, t.err
}

// Own is a user's lemma for a normalized form under a tag.
type Own struct {
	Form  string
	Tag   fstfile.Tag
	Lemma string
}

// Amend returns compiled lemmas in which the user's beat the old ones. old may be nil.
func Amend(old *sections.Lemmas, own []Own) (*sections.Lemmas, error) {
	if len(own) == 0 {
		return old, nil
	}
	t := newTable(&Model{}, nil)
	if old != nil {
		t.Lemmas = *old
		t.Edits, t.Contexts = slices.Clone(old.Edits), slices.Clone(old.Contexts)
	}
	values := maps.Collect(letters.All(t.Words))
	for _, o := range own {
		key := sections.TagKey(o.Tag)
		values[o.Form+string(key[:])] = t.offset(editOf(o.Form, o.Lemma))
		t.Contexts = slices.DeleteFunc(t.Contexts, func(c sections.LemmaContext) bool { return c.Tag == o.Tag && c.Form == wordform.Fold(o.Form) })
	}
	t.pack(&t.Words, values)
	return &t.Lemmas, t.err
}

// table is a compiled model that can still take exceptions. It keeps its first error.
type table struct {
	sections.Lemmas
	tags  *model.Tagset
	words [][3]string
	// offsets finds each distinct list of edits, which is stored once.
	offsets map[string]uint32
	sizes   map[*fstfile.Letters]sections.Size
	err     error
}

func newTable(m *Model, tags *model.Tagset) *table {
	t := &table{tags: tags, words: slices.Clip(m.Words), offsets: map[string]uint32{}, sizes: map[*fstfile.Letters]sections.Size{}}
	t.Edits = make([]byte, sections.FirstEdit)
	suffixes := map[string]uint32{}
	for _, r := range m.Rules {
		if tag, ok := tags.Find(r.Tag); ok {
			key, rest := sections.TagKey(tag), []byte(r.Suffix+"\x00")
			if slices.Reverse(rest); r.Capital {
				rest[0] = 1
			}
			suffixes[string(key[:])+string(rest)] = t.offset(r.edits()...)
		}
	}
	t.pack(&t.Suffixes, suffixes)
	if t.packWords(&t.Words, m.Words); len(m.Known) > 0 {
		t.packWords(&t.Known, m.Known)
	}
	return t
}

// offset stores a list of edits. An empty one stands for a change to lower case.
func (t *table) offset(edits ...edit) uint32 {
	var list []byte
	for _, e := range edits {
		list = binary.AppendUvarint(binary.AppendUvarint(list, uint64(e.front)), uint64(e.back))
		list = append(append(list, e.add...), fstfile.ValueByte)
	}
	if list != nil && t.offsets[string(list)] == 0 {
		t.offsets[string(list)] = uint32(len(t.Edits))
		t.Edits = append(append(t.Edits, list...), fstfile.ValueByte)
	}
	return cmp.Or(t.offsets[string(list)], sections.LowerEdit)
}

func (t *table) packWords(part *fstfile.Letters, rows [][3]string) {
	values := make(map[string]uint32, len(rows))
	for _, row := range rows {
		if tag, ok := t.tags.Find(row[1]); ok {
			key := sections.TagKey(tag)
			values[row[0]+string(key[:])] = t.offset(editOf(row[0], row[2]))
		}
	}
	t.pack(part, values)
}

func (t *table) pack(part *fstfile.Letters, values map[string]uint32) {
	var err error
	if *part, t.sizes[part], err = letters.FromMap(values); err != nil {
		t.err = fmt.Errorf("lemmas: %w", err)
	}
}

func (t *table) lemma(w word) string {
	tag, _ := t.tags.Find(w.tag)
	return string(lemmatize.Append(nil, &t.Lemmas, []byte(w.form), tag))
}

// addExceptions makes the table give each word its lemma. Words in lower case go first and those
// in capitals last, since each kind may lean on those before it.
func (t *table) addExceptions(all []known) {
	for _, kind := range [][2]bool{{false, false}, {true, false}, {true, true}} {
		var added [][3]string
		for _, k := range all {
			if kind == [2]bool{hasCapital(k.form), wordform.ShapeOf([]byte(k.form)) == wordform.Upper} && t.lemma(k.word) != k.lemma {
				added = append(added, [3]string{k.form, k.tag, k.lemma})
			}
		}
		if slices.SortFunc(added, func(a, b [3]string) int { return slices.Compare(a[:], b[:]) }); added != nil {
			t.words = append(t.words, added...)
			t.packWords(&t.Words, t.words)
		}
	}
}
