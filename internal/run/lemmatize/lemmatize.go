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
	start := len(dst)
	dst = wordform.AppendFold(dst, normal)
	edit := find(l, normal, tag, !bytes.Equal(dst[start:], normal))
	if edit != sections.LowerEdit || KeepsCase(normal) {
		dst = append(dst[:start], normal...)
	}
	if edit == sections.LowerEdit {
		edit = find(l, dst[start:], tag, false)
	}
	if edit < sections.FirstEdit {
		return dst
	}
	return apply(dst, start, l.Edits[edit:])
}

// KeepsCase reports whether a form's capitals are part of its spelling, as in GPUs or iPhone,
// and not those of a title or of the start of a sentence.
func KeepsCase(form []byte) bool { return wordform.ShapeOf(form) == wordform.Mixed }

// find returns the edit of a form, or 0.
func find(l *sections.Lemmas, form []byte, tag fstfile.Tag, capital bool) uint32 {
	key := sections.TagKey(tag)
	if edit := l.Words.Value(l.Words.Follow(l.Words.Follow(fstfile.FirstLetter, form), key[:])); edit != 0 {
		return edit
	}
	if IsAddress(form) {
		return 0
	}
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

// apply edits the word at dst[start:], unless that would leave nothing of it.
func apply(dst []byte, start int, edit []byte) []byte {
	front, n := binary.Uvarint(edit)
	back, m := binary.Uvarint(edit[max(n, 0):])
	size := uint64(len(dst) - start)
	if n <= 0 || m <= 0 || front > size || back > size-front {
		return dst
	}
	text, _, _ := bytes.Cut(edit[n+m:], []byte{fstfile.ValueByte})
	if front+back == size && len(text) == 0 {
		return dst
	}
	return append(append(dst[:start], dst[start+int(front):len(dst)-int(back)]...), text...)
}
