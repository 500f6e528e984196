package tokenizer

import (
	"bytes"
	"unicode"
	"unicode/utf8"
)

// This file recognizes the marks that are no part of the prose: notes and list items.

func isASCIILetter(b byte) bool { return b|0x20-'a' <= 'z'-'a' }

const (
	// maxNote is the most bytes of a note mark in brackets, such as [citation needed].
	maxNote = 32
	// raisedMarks are note marks wherever they stand. Stars and underscores count as such
	// right after a stop, where Markdown closes its emphasis with them too.
	raisedMarks   = "⁰¹²³⁴⁵⁶⁷⁸⁹†‡"
	closingQuotes = `"')”’»`
)

// notesStart returns where the note marks at the end of a chunk start, or its length if it
// has none. They follow the mark that ends a sentence, or are the whole chunk.
func notesStart(chunk []byte) int {
	rest, mayStandAlone := chunk, true
marks:
	for len(rest) > 0 {
		last, size := utf8.DecodeLastRune(rest)
		switch {
		case last == ']':
			from := max(0, len(rest)-maxNote)
			open := bytes.LastIndexByte(rest[from:], '[')
			if open < 0 || !isNoteText(rest[from+open+1:len(rest)-1]) {
				break marks
			}
			size = len(rest) - from - open
			mayStandAlone = mayStandAlone && (size == len("[a]") || bytes.ContainsFunc(rest[from+open:], unicode.IsDigit))
		case last == '*' || last == '_':
			mayStandAlone = false
		case last < utf8.RuneSelf || !bytes.ContainsRune([]byte(raisedMarks), last):
			break marks
		}
		rest = rest[:len(rest)-size]
	}
	if len(rest) == len(chunk) {
		return numberedNoteStart(chunk)
	}
	if len(rest) == 0 && mayStandAlone || endsWithStop(rest) {
		return len(rest)
	}
	return len(chunk)
}

// isNoteText tells what may stand in the brackets of a note mark.
func isNoteText(text []byte) bool {
	return len(text) > 0 && (len(text) == 1 || !unicode.IsUpper(rune(text[0]))) && !bytes.ContainsFunc(text, func(r rune) bool {
		return r != '–' && (r >= utf8.RuneSelf || !isASCIILetter(byte(r)) && !isDigit(byte(r)) && !bytes.ContainsRune([]byte("^,- "), r))
	})
}

func endsWithStop(text []byte) bool {
	text = bytes.TrimRight(text, closingQuotes)
	return len(text) > 0 && bytes.IndexByte([]byte(".!?"), text[len(text)-1]) >= 0
}

// numberedNoteStart is notesStart for the notes that have lost their raising, as in
// "closed.12" and "closed.3,4". They must follow a word, or they would be decimals.
func numberedNoteStart(chunk []byte) int {
	const maxDigits, minLetters = 3, 3
	if len(chunk) == 0 || !isDigit(chunk[len(chunk)-1]) {
		return len(chunk)
	}
	rest := bytes.TrimRight(chunk, "0123456789,-–")
	for number := range bytes.FieldsFuncSeq(chunk[len(rest):], func(r rune) bool { return !unicode.IsDigit(r) }) {
		if len(number) > maxDigits || number[0] == '0' {
			return len(chunk)
		}
	}
	if !endsWithStop(rest) || !isDigit(chunk[len(rest)]) {
		return len(chunk)
	}
	word := lastLetters(bytes.TrimRight(rest, closingQuotes+".!?"))
	if last, _ := utf8.DecodeLastRune(word); utf8.RuneCount(word) < minLetters || !unicode.IsLower(last) {
		return len(chunk)
	}
	return len(rest)
}

// itemBytes marks the bytes that the number of an item can have after its first.
var itemBytes = func() (set [256]bool) {
	for _, b := range []byte("0123456789.)ivxIVX") {
		set[b] = true
	}
	return set
}()

// itemNumber returns the size of the number of a list's item that a text starts with, or 0.
// It is such as "12.", "2.1.", "3)", "b." or "iv)".
func itemNumber(text []byte) int {
	const maxDigits, maxSize = 3, 9
	text = text[:min(len(text), maxSize)]
	// This is asked at every line and stop, and its first two bytes rule out nearly all.
	if len(text) < 2 || !itemBytes[text[1]] {
		return 0
	}
	n := len(text) - len(bytes.TrimLeft(text, "0123456789"))
	switch {
	case n > maxDigits:
		return 0
	case n > 0:
		n = len(bytes.TrimRight(text[:len(text)-len(bytes.TrimLeft(text, "0123456789."))], "."))
	case len(text) > 0 && 'a' <= text[0] && text[0] <= 'z':
		n = max(1, len(text)-len(bytes.TrimLeft(text, "ivx")))
	default:
		n = len(text) - len(bytes.TrimLeft(text, "IVX"))
	}
	if n == 0 || n == len(text) || text[n] != '.' && text[n] != ')' {
		return 0
	}
	return n + 1
}

// startsItem reports whether a line starts with a bullet or the number of an item, and then
// with a space.
func startsItem(line []byte) bool {
	n := itemNumber(line)
	switch r, size := utf8.DecodeRune(line); r {
	case '-', '*', '•', '‣', '◦', '▪', '●':
		n = size
	}
	return n > 0 && n < len(line) && (line[n] == ' ' || line[n] == '\t')
}
