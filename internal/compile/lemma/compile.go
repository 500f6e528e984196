package lemma

import (
	"encoding/binary"
	"fmt"
	"hash/crc32"
	"maps"
	"slices"

	"github.com/fstag/fstag/internal/build/letters"
	"github.com/fstag/fstag/internal/compile/lexicon"
	"github.com/fstag/fstag/internal/compile/model"
	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/fstfile/sections"
)

// Bind returns a table in which the lexicon's lemmas beat the model's. Either may
// be nil. It returns nil if neither has a lemma.
func Bind(m *Model, lex *lexicon.Lexicon) *Table {
	listed := listedLemmas(lex, func(string) bool { return true })
	if m == nil && len(listed) == 0 {
		return nil
	}
	if m == nil {
		m = &Model{Rules: listedRules(sample(listed))}
	}
	t := NewTable(m)
	t.addExceptions(listed)
	return t
}

// sample returns about a million of the words at most, and always the same ones. Rules from
// more would take most of the compiler's memory, and exceptions mend what the rules miss.
func sample(all []known) (some []known) {
	const enough = 1_000_000
	stride := uint32(1 + len(all)/enough)
	for _, k := range all {
		if crc32.ChecksumIEEE([]byte(k.form))%stride == 0 {
			some = append(some, k)
		}
	}
	return some
}

// Compile packs what Bind returns, less what it has for other tags than these.
// The size is that of the two automata before they are minimized.
func Compile(m *Model, lex *lexicon.Lexicon, tags *model.Tagset) (*sections.Lemmas, sections.Size, error) {
	t := Bind(m, lex)
	if t == nil {
		return nil, sections.Size{}, nil
	}
	words, suffixes := map[string]edit{}, map[string]edit{}
	for w, lemma := range t.words {
		if tag, ok := tags.Find(w.tag); ok {
			key := sections.TagKey(tag)
			words[w.form+string(key[:])] = editOf(w.form, lemma)
		}
	}
	for at, e := range t.rules {
		if tag, ok := tags.Find(at.tag); ok {
			suffixes[at.key(tag)] = e
		}
	}
	p := packer{Lemmas: sections.Lemmas{Edits: make([]byte, sections.FirstEdit)}, offsets: map[edit]int{{lower: true}: sections.LowerEdit}}
	var err error
	if p.Suffixes, err = p.pack(suffixes); err == nil {
		p.Words, err = p.pack(words)
	}
	if err != nil {
		return nil, p.size, fmt.Errorf("lemmas: %w", err)
	}
	p.size.Part, p.Contexts = "lemmas", compileContexts(m, lex, tags)
	return &p.Lemmas, p.size, nil
}

func (at ending) key(tag fstfile.Tag) string {
	key, rest := sections.TagKey(tag), []byte(at.suffix+"\x00")
	if slices.Reverse(rest); at.capital {
		rest[0] = 1
	}
	return string(key[:]) + string(rest)
}

// packer stores each distinct edit once.
type packer struct {
	sections.Lemmas
	offsets map[edit]int
	size    sections.Size
}

func (p *packer) pack(edits map[string]edit) (fstfile.Letters, error) {
	values := make(map[string]int, len(edits))
	for _, key := range slices.Sorted(maps.Keys(edits)) {
		e := edits[key]
		if p.offsets[e] == 0 {
			p.offsets[e] = len(p.Edits)
			p.Edits = binary.AppendUvarint(binary.AppendUvarint(p.Edits, uint64(e.front)), uint64(e.back))
			p.Edits = append(append(p.Edits, e.add...), fstfile.ValueByte)
		}
		values[key] = p.offsets[e]
	}
	packed, size, err := letters.FromMap(values)
	p.size = sections.Size{States: p.size.States + size.States, Symbols: max(p.size.Symbols, size.Symbols), Bytes: p.size.Bytes + size.Bytes}
	return packed, err
}
