package wordform

import "bytes"

// MaxTag is the most bytes of a tag. It leaves room for a long link.
const MaxTag = 400

// MarkupTag returns the size of the HTML or XML tag that a text starts with, or 0. It also
// reports whether the tag opens nothing, as </p> and <br> do. Each attribute must have a
// value, so that the words of "a <b and c> d" make no tag.
func MarkupTag(text []byte) (size int, closes bool) {
	text = text[:min(len(text), MaxTag)]
	rest, closes := bytes.CutPrefix(text[1:], []byte("/"))
	name, rest := cutName(rest)
	if len(name) == 0 {
		return 0, false
	}
	for {
		trimmed := bytes.TrimLeft(rest, " ")
		if after, ok := bytes.CutPrefix(bytes.TrimPrefix(trimmed, []byte("/")), []byte(">")); ok {
			isEmpty := trimmed[0] == '/' || bytes.EqualFold(name, []byte("br")) || bytes.EqualFold(name, []byte("hr"))
			return len(text) - len(after), closes || isEmpty
		}
		attribute, value := cutName(trimmed)
		if len(trimmed) == len(rest) || len(attribute) == 0 || len(value) < 2 || value[0] != '=' {
			return 0, false
		}
		if rest = skipValue(value[1:]); rest == nil {
			return 0, false
		}
	}
}

// IsMarkupTag reports whether a word is one tag, such as <br />.
func IsMarkupTag(word []byte) bool {
	if len(word) == 0 || word[0] != '<' {
		return false
	}
	size, _ := MarkupTag(word)
	return size == len(word)
}

func cutName(text []byte) (name, rest []byte) {
	n := 0
	isLetter := func(b byte) bool { return b|0x20-'a' <= 'z'-'a' }
	for n < len(text) && (isLetter(text[n]) || n > 0 && (text[n]-'0' <= 9 || text[n] == '-' || text[n] == ':')) {
		n++
	}
	return text[:n], text[n:]
}

// skipValue returns what follows the value of an attribute, or nil if the line ends first.
func skipValue(text []byte) []byte {
	stops, from := " <>\t\r\n", 0
	switch text[0] {
	case '"':
		stops, from = "\"<\t\r\n", 1
	case '\'':
		stops, from = "'<\t\r\n", 1
	}
	n := bytes.IndexAny(text[from:], stops)
	if n < 0 || from > 0 && text[from+n] != text[0] {
		return nil
	}
	return text[from+n+from:]
}
