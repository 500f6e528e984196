package wordform

import (
	"bytes"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// apostrophes are those that a composed form spells as '.
const apostrophes = "’‘ʼ"

// AppendComposed appends a word in Unicode NFC, with curly
// apostrophes made plain. Bytes that are not UTF-8 stay as they are.
func AppendComposed(dst, word []byte) []byte {
	if isComposed(word) {
		return append(dst, word...)
	}
	word = norm.NFC.Bytes(word)
	for {
		at := bytes.IndexAny(word, apostrophes)
		if at < 0 {
			return append(dst, word...)
		}
		_, size := utf8.DecodeRune(word[at:])
		dst, word = append(append(dst, word[:at]...), '\''), word[at+size:]
	}
}

// Composed returns the form that AppendComposed appends.
func Composed(word string) string {
	if isComposed([]byte(word)) {
		return word
	}
	return string(AppendComposed(nil, []byte(word)))
}

// isComposed reports whether word is sure to be composed already.
func isComposed(word []byte) bool {
	return !MayCompose(word) || norm.NFC.QuickSpan(word) == len(word) && !bytes.ContainsAny(word, apostrophes)
}

// MayCompose is false for a text that its first bytes show to be in NFC. Those are the characters
// below U+0280, which cover the Latin alphabets, and the usual Cyrillic letters and Han characters.
func MayCompose(text []byte) bool {
	for _, b := range text {
		if b >= 0xCA && b != 0xD0 && b != 0xD1 && (b < 0xE4 || b > 0xE9) {
			return true
		}
	}
	return false
}
