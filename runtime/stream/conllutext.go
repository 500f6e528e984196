package stream

import (
	"bytes"
	"slices"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/fstag/fstag/internal/format/conllu"
)

// appendCoNLLUText appends a form, a lemma or a sentence's text as Universal Dependencies
// requires it: in NFC, on one line, with no white space at its edges and none repeated.
// A text that is all white space becomes the mark of an empty field.
func appendCoNLLUText(dst, text []byte) []byte {
	if len(text) > 0 && !slices.ContainsFunc(text, func(b byte) bool { return b <= ' ' || b > '~' }) {
		return append(dst, text...)
	}
	start := len(dst)
	rest := bytes.TrimFunc(norm.NFC.Bytes(text), isFieldSpace)
	for {
		i := bytes.IndexFunc(rest, isFieldSpace)
		if i < 0 {
			break
		}
		after := bytes.TrimLeftFunc(rest[i:], isFieldSpace)
		gap := rest[i : len(rest)-len(after)]
		// A no-break space is the usual way to write a space within a word.
		if s := string(gap); s != "\u00a0" && s != "\u202f" && s != "\u2007" {
			gap = []byte(" ")
		}
		dst, rest = append(append(dst, rest[:i]...), gap...), after
	}
	if dst = append(dst, rest...); len(dst) == start {
		return append(dst, conllu.Empty...)
	}
	return dst
}

// isFieldSpace adds the separator controls, which UD's validator takes for white space.
func isFieldSpace(r rune) bool { return unicode.IsSpace(r) || '\x1c' <= r && r <= '\x1f' }
