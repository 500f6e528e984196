package stream

import (
	"bytes"
	"slices"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/fstag/fstag/internal/format/conllu"
	"github.com/fstag/fstag/internal/fstfile/wordform"
)

// appendCoNLLUText appends a form, a lemma or a sentence's text as Universal Dependencies
// requires it: in NFC, on one line, with no white space at its edges and none repeated.
// A text that is all white space becomes the mark of an empty field.
func appendCoNLLUText(dst, text []byte) []byte {
	if len(text) > 0 && !slices.ContainsFunc(text, func(b byte) bool { return b <= ' ' || b > '~' }) {
		return append(dst, text...)
	}
	if wordform.MayCompose(text) {
		text = norm.NFC.Bytes(text)
	}
	start := len(dst)
	rest := bytes.TrimFunc(text, isFieldSpace)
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

// partsWords adds the space of no width.
func partsWords(r rune) bool { return isFieldSpace(r) || r == '\u200b' }

func startsWithGap(text []byte) bool {
	r, _ := utf8.DecodeRune(text)
	return partsWords(r)
}

// isBlankInLine tells the white space and the invisible characters that may lie between tokens.
func isBlankInLine(r rune) bool { return r != '\n' && (partsWords(r) || wordform.IsInvisible(r, ' ')) }

// gapBefore and gapAfter return what belongs to a sentence of the blanks at its edges. That is
// all of them up to the edge of the line. Two sentences on one line share them at the last
// plain space, since a block may be cut there.
func gapBefore(text []byte, start int) []byte {
	before := bytes.TrimRightFunc(text[:start], isBlankInLine)
	gap := text[len(before):start]
	if len(before) == 0 || before[len(before)-1] == '\n' {
		return gap
	}
	if i := bytes.LastIndexAny(gap, " \t\r"); i >= 0 {
		return gap[i:]
	}
	return nil
}

func gapAfter(text []byte, end int) []byte {
	after := bytes.TrimLeftFunc(text[end:], isBlankInLine)
	gap := text[end : len(text)-len(after)]
	if after[0] == '\n' {
		return gap
	}
	return gap[:bytes.LastIndexAny(gap, " \t\r")+1]
}
