// Package vertical reads the lines of a vertical file, which has one word a line. Between
// the words come blank lines, and SGML tags such as <s> on lines of their own.
package vertical

import (
	"bytes"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Kind says what a line is.
type Kind uint8

// The kinds of line.
const (
	// Row holds a word, and perhaps more columns.
	Row Kind = iota
	// Blank holds only white space. It ends a sentence.
	Blank
	// Boundary opens or closes a sentence, or an element that holds sentences. Files that
	// have these tags most often have no blank lines.
	Boundary
	// Markup is any other tag, which may stand within a sentence.
	Markup
)

// EndsSentence reports whether no sentence goes on across a line of this kind.
func (k Kind) EndsSentence() bool { return k == Blank || k == Boundary }

// Classify returns the kind of a line, with or without its line end. The words < and <3
// are rows, and so is a tag that has more columns after it. The separator is that of the columns.
func Classify(line []byte, separator byte) Kind {
	line = bytes.TrimSpace(line)
	switch n := len(line); {
	case n == 0:
		return Blank
	case n < len("<s>") || line[0] != '<' || line[n-1] != '>' || bytes.Contains(line, []byte{'>', separator}):
		return Row
	}
	name := elementName(line)
	switch string(name) {
	case "s", "p", "text", "doc":
		return Boundary
	case "":
		if isDeclaration := (line[1] == '!' || line[1] == '?') && len(line) > len("<??>"); !isDeclaration {
			return Row
		}
	}
	return Markup
}

// elementName returns the name in a line between angle brackets, or nil if that is no tag.
func elementName(line []byte) []byte {
	inner := bytes.TrimPrefix(line[1:], []byte("/"))
	rest := bytes.TrimLeftFunc(inner, func(r rune) bool {
		return unicode.IsLetter(r) || unicode.IsDigit(r) || strings.ContainsRune("-_.:", r)
	})
	if first, _ := utf8.DecodeRune(inner); !unicode.IsLetter(first) || rest[0] > ' ' && string(rest) != ">" && string(rest) != "/>" {
		return nil
	}
	return inner[:len(inner)-len(rest)]
}

// maxLookahead is how many lines IsPlaceholder examines.
const maxLookahead = 200

// IsPlaceholder reports whether a line of Markup is a word after all, as <unk> and <URL> are.
// It is, if it opens an element that has no attributes and does not close within the sentence,
// unless it stands between sentences and before the tag that opens the next. after is the text
// that follows the line, and inSentence says that a word has come before it.
func IsPlaceholder(line, after []byte, inSentence bool) bool {
	line = bytes.TrimSpace(line)
	name := elementName(line)
	if name == nil || line[1] == '/' || line[len(line)-2] == '/' || bytes.IndexByte(line, '=') >= 0 {
		return false
	}
	for range maxLookahead {
		line, after, _ = bytes.Cut(after, []byte("\n"))
		switch line = bytes.TrimSpace(line); Classify(line, '\t') {
		case Blank:
			return true
		case Boundary:
			return inSentence || line[1] == '/'
		case Row:
			inSentence = true
		case Markup:
			if line[1] == '/' && bytes.Equal(elementName(line), name) {
				return false
			}
		}
	}
	return true
}

// Word returns where the word of a row starts and ends. It is the first tab-separated
// column that is not empty, without the spaces around it.
func Word(row []byte) (start, end int) {
	rest := bytes.TrimLeftFunc(row, unicode.IsSpace)
	column, _, _ := bytes.Cut(rest, []byte("\t"))
	start = len(row) - len(rest)
	return start, start + len(bytes.TrimSpace(column))
}
