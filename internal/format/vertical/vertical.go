// Package vertical reads the lines of a vertical file, which has one word a line. Between
// the words come blank lines, and SGML tags such as <s> on lines of their own.
package vertical

import (
	"bytes"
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
	if first, _ := utf8.DecodeRune(line[1:]); !unicode.IsLetter(first) && first != '/' && first != '!' && first != '?' {
		return Row
	}
	name := bytes.TrimPrefix(line[1:], []byte("/"))
	switch string(name[:bytes.IndexAny(name, " \t>")]) {
	case "s", "p", "text", "doc":
		return Boundary
	}
	return Markup
}

// Word returns where the word of a row starts and ends. It is the first tab-separated
// column that is not empty, without the spaces around it.
func Word(row []byte) (start, end int) {
	rest := bytes.TrimLeftFunc(row, unicode.IsSpace)
	column, _, _ := bytes.Cut(rest, []byte("\t"))
	start = len(row) - len(rest)
	return start, start + len(bytes.TrimSpace(column))
}
