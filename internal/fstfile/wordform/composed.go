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
	// Nothing below U+0280 changes, which covers the Latin alphabets.
	const firstLead = 0xCA
	for _, b := range word {
		if b >= firstLead {
			return norm.NFC.QuickSpan(word) == len(word) && !bytes.ContainsAny(word, apostrophes)
		}
	}
	return true
}
