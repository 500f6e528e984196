package fstfile

import "errors"

// Lemmas gives the lemma of a word under a tag, as an edit of its normalized
// form. The values of both automata are LowerEdit, or an offset in Edits.
type Lemmas struct {
	// Words reads a form, then the key of a tag. It holds only the words that
	// Suffixes gets wrong.
	Words Letters `msgpack:"words"`
	// Suffixes reads the key of a tag, 1 if the form has a capital and else 0,
	// then the bytes of the form backwards. The longest match counts.
	Suffixes Letters `msgpack:"suffixes"`
	// Edits starts with FirstEdit bytes of padding. Each edit is the number of
	// bytes to cut from the front, the number to cut from the end, and the text
	// to add there, with ValueByte after it. The numbers are unsigned LEB128.
	Edits []byte `msgpack:"edits"`
}

const (
	// LowerEdit gives a word the lemma of its lower-case form.
	LowerEdit = 1
	// FirstEdit is the least offset of an edit.
	FirstEdit = 2
)

// TagKey spells a tag for Lemmas. Its first byte never occurs in UTF-8.
func TagKey(tag Tag) [3]byte {
	return [3]byte{0xF8 | byte(tag>>14), byte(tag>>7) & 0x7F, byte(tag) & 0x7F}
}

func (l *Lemmas) validate(*File) error {
	if len(l.Edits) < FirstEdit || !l.Words.Below(len(l.Edits)) || !l.Suffixes.Below(len(l.Edits)) {
		return errors.New("a word has no edit")
	}
	return nil
}
