package sections

import (
	"errors"
	"slices"
	"unicode/utf8"

	"github.com/fstag/fstag/internal/fstfile"
)

// Lemmas gives the lemma of a word under a tag, as an edit of its normalized
// form. The values of both automata are LowerEdit, or an offset in Edits.
type Lemmas struct {
	// Words reads a form, then the key of a tag. It holds only the words that
	// Suffixes gets wrong.
	Words fstfile.Letters `msgpack:"words"`
	// Suffixes reads the key of a tag, 1 if the form has a capital and else 0,
	// then the bytes of the form backwards. The longest match counts.
	Suffixes fstfile.Letters `msgpack:"suffixes"`
	// Known, if there is one, reads the result of an edit and the key of a tag, and gives
	// the edit that makes it a lemma. A value of Suffixes then starts a list of edits, which
	// a second ValueByte ends. The first wins, unless a later one's result is known, or is
	// made of fewer known parts.
	Known fstfile.Letters `msgpack:"known"`
	// Edits starts with FirstEdit bytes of padding. Each edit is the number of
	// bytes to cut from the front, the number to cut from the end, and the text
	// to add there, with ValueByte after it. The numbers are unsigned LEB128.
	Edits []byte `msgpack:"edits"`
	// Contexts lists the words whose lemma depends on the words after them.
	Contexts []LemmaContext `msgpack:"contexts"`
}

// LemmaReach is the most words that a LemmaContext skips.
const LemmaReach = 3

// LemmaContext chooses the lemma of one form under one tag by the word that decides it.
// That is the next word whose tag is not in Skip, such as the verb after an auxiliary.
// If there is none within reach, or no rule matches it, the lemma is found as usual.
type LemmaContext struct {
	// Form is normalized and in lower case.
	Form string        `msgpack:"form"`
	Tag  fstfile.Tag   `msgpack:"tag"`
	Skip []fstfile.Tag `msgpack:"skip"`
	// Rules are tried in order.
	Rules []LemmaRule `msgpack:"rules"`
}

// LemmaRule gives a lemma if the deciding word passes all its tests.
type LemmaRule struct {
	// Tag is the deciding word's tag, and Ending ends its lower-case form.
	Tag    fstfile.Tag `msgpack:"tag"`
	Ending string      `msgpack:"ending"`
	// Inflected asks that its lower-case form is not its own lemma.
	Inflected bool `msgpack:"inflected"`
	// Then is the tag of the word after it, or Boundary for any.
	Then  fstfile.Tag `msgpack:"then"`
	Lemma string      `msgpack:"lemma"`
}

const (
	// LowerEdit gives a word the lemma of its lower-case form.
	LowerEdit = 1
	// FirstEdit is the least offset of an edit.
	FirstEdit = 2
	// FirstPart ends an entry of Known that may start a compound. After a hyphen alone it
	// stands for all that end in one, and by itself for all that are longer than ShortPart
	// bytes, before a last part that is so too.
	FirstPart = " "
	// ShortPart is the fewest bytes that the last part of a compound has.
	ShortPart = 3
)

// TagKey spells a tag for Lemmas. Its first byte never occurs in UTF-8.
func TagKey(tag fstfile.Tag) [3]byte {
	return [3]byte{0xF8 | byte(tag>>14), byte(tag>>7) & 0x7F, byte(tag) & 0x7F}
}

func (l *Lemmas) validate() error {
	if len(l.Edits) < FirstEdit || !l.Words.Below(len(l.Edits)) || !l.Suffixes.Below(len(l.Edits)) || !l.Known.Below(len(l.Edits)) {
		return errors.New("a word has no edit")
	}
	for _, c := range l.Contexts {
		// Tags here are only compared, so any number is safe.
		if slices.ContainsFunc(c.Rules, func(r LemmaRule) bool { return r.Lemma == "" || !utf8.ValidString(r.Lemma) }) {
			return errors.New("a rule's lemma is empty, or is not UTF-8")
		}
	}
	return nil
}
