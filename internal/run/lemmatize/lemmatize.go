// Package lemmatize finds lemmas in a compiled file.
package lemmatize

import (
	"bytes"
	"encoding/binary"
	"unicode"

	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/fstfile/sections"
	"github.com/fstag/fstag/internal/fstfile/wordform"
)

// Append appends the lemma of a normalized form under a tag. With no lemmas, it
// appends the form. It allocates only to grow dst.
func Append(dst []byte, l *sections.Lemmas, normal []byte, tag fstfile.Tag) []byte {
	if l == nil {
		return append(dst, normal...)
	}
	const longestAcronym = 4
	start := len(dst)
	dst, sure := find(append(dst, normal...), start, l, tag)
	if !sure && len(l.Known) > 0 && len(normal) > longestAcronym && wordform.ShapeOf(normal) == wordform.Upper {
		// A word in capitals may be a name, or a noun, that is known with only one.
		end := len(dst)
		if dst, sure = find(wordform.AppendTitle(dst, normal), end, l, tag); sure {
			return append(dst[:start], dst[end:]...)
		}
		return dst[:end]
	}
	return dst
}

// find turns the form at dst[start:] into its lemma, and reports whether either is listed.
// The space after the form serves for trials.
func find(dst []byte, start int, l *sections.Lemmas, tag fstfile.Tag) (_ []byte, sure bool) {
	form, end, key := dst[start:], len(dst), sections.TagKey(tag)
	if edit := value(l.Words, fstfile.FirstLetter, form, key); edit >= sections.FirstEdit {
		dst, _ = apply(dst, start, l.Edits[edit:])
		return dst, true
	}
	if IsAddress(form) {
		return dst, false
	}
	dst = wordform.AppendFold(dst, form)
	capital := !bytes.Equal(dst[end:], form)
	edit := byEnding(l, form, key, capital)
	if edit == sections.LowerEdit && capital && !keepsCase(l, form) {
		return find(append(dst[:start], dst[end:]...), start, l, tag)
	} else if edit == sections.LowerEdit {
		edit = byEnding(l, form, key, false)
	}
	edits := []byte{0, 0, fstfile.ValueByte}
	if edit >= sections.FirstEdit {
		edits = l.Edits[edit:]
	}
	for _, parts := range [...]int{1, 2, mostParts, anyParts} {
		for rest := edits; len(l.Known) > 0 && len(rest) > 0 && rest[0] != fstfile.ValueByte; {
			dst, rest = apply(append(dst[:end], form...), end, rest)
			if found, ok := appendKnown(dst, l, dst[end:], key, parts); ok {
				return append(found[:start], found[len(dst):]...), true
			}
		}
	}
	dst, _ = apply(dst[:end], start, edits)
	return dst, false
}

// keepsCase reports whether a form's capitals are part of its spelling, as in GPUs or EU-maa,
// and not those of a title or of the start of a sentence.
func keepsCase(l *sections.Lemmas, form []byte) bool {
	first, rest, _ := bytes.Cut(form, []byte("-"))
	return wordform.ShapeOf(form) == wordform.Mixed ||
		len(l.Known) > 0 && wordform.ShapeOf(first) == wordform.Upper && bytes.ContainsFunc(rest, unicode.IsLower)
}

// A compound has up to mostParts known parts. With anyParts, one of them need not be known.
const mostParts, anyParts = 4, 5

// appendKnown appends the lemma of a spelling, if that is made of at most so many known parts.
func appendKnown(dst []byte, l *sections.Lemmas, spelling []byte, key [3]byte, parts int) (_ []byte, ok bool) {
	start, state, first := len(dst), fstfile.FirstLetter, []byte(sections.FirstPart)
	if edit := value(l.Known, state, spelling, key); edit != 0 {
		dst, _ = apply(append(dst, spelling...), start, l.Edits[edit:])
		return dst, true
	}
	for i := 1; !ok && parts > 1 && i+sections.ShortPart <= len(spelling) && i < usualLength; i++ {
		state = l.Known.Step(state, spelling[i-1])
		edit, left := value(l.Known, state, first, key), min(parts, mostParts)-1
		if edit == 0 && spelling[i-1] == '-' {
			edit = value(l.Known, l.Known.Step(fstfile.FirstLetter, '-'), first, key)
		} else if edit == 0 && parts == anyParts && min(i, len(spelling)-i) > sections.ShortPart {
			edit, left = value(l.Known, fstfile.FirstLetter, first, key), 1
		}
		if edit != 0 {
			dst, _ = apply(append(append(dst[:start], spelling[:i]...), first...), start, l.Edits[edit:])
			dst, ok = appendKnown(dst, l, spelling[i:], key, left)
		}
	}
	return dst, ok
}

// value returns what an automaton gives for some letters after a state, and then a tag.
func value(l fstfile.Letters, state fstfile.LetterState, letters []byte, key [3]byte) uint32 {
	return l.Value(l.Follow(l.Follow(state, letters), key[:]))
}

// byEnding returns the edits of the longest ending that a form has, or 0.
func byEnding(l *sections.Lemmas, form []byte, key [3]byte, capital bool) uint32 {
	var hasCapital byte
	if capital {
		hasCapital = 1
	}
	state := l.Suffixes.Step(l.Suffixes.Follow(fstfile.FirstLetter, key[:]), hasCapital)
	edit := l.Suffixes.Value(state)
	for i := len(form) - 1; i >= 0 && state != fstfile.DeadLetter; i-- {
		state = l.Suffixes.Step(state, form[i])
		if longer := l.Suffixes.Value(state); longer != 0 {
			edit = longer
		}
	}
	return edit
}

// IsAddress reports whether a form is a hashtag, a handle, or an e-mail or web address.
// No suffix rule applies to those.
func IsAddress(form []byte) bool {
	if len(form) > 1 && (form[0] == '#' || bytes.IndexByte(form, '@') >= 0) {
		return true
	}
	// Unlike an abbreviation, a domain does not end in a full stop.
	host, rest, _ := bytes.Cut(form, []byte("."))
	if len(rest) < 2 || rest[len(rest)-1] == '.' {
		return bytes.Contains(form, []byte("://"))
	}
	return bytes.IndexByte(form, '/') >= 0 || bytes.EqualFold(host, []byte("www")) || !bytes.ContainsFunc(form, unicode.IsUpper) && unicode.IsLetter(rune(rest[0]))
}

// apply gives the word at dst[start:] the first of some edits, unless that would leave nothing
// of it. It also returns the other edits.
func apply(dst []byte, start int, edits []byte) (_, rest []byte) {
	front, n := binary.Uvarint(edits)
	back, m := binary.Uvarint(edits[max(n, 0):])
	size := uint64(len(dst) - start)
	if n <= 0 || m <= 0 || front > size || back > size-front {
		return dst, nil
	}
	text, rest, _ := bytes.Cut(edits[n+m:], []byte{fstfile.ValueByte})
	if front+back == size && len(text) == 0 {
		return dst, rest
	}
	return append(append(dst[:start], dst[start+int(front):len(dst)-int(back)]...), text...), rest
}
