package tokenizer

import (
	"bytes"
	"unicode"
	"unicode/utf8"

	"github.com/fstag/fstag/internal/fstfile/tokenfile"
)

// This file has the heuristics that decide whether a mark at the edge of a word is part of it.

// isInnerEdge reports whether a match such as .05, '90s or /etc/hosts starts where its mark
// belongs to what goes before, as in "p.05".
func (m *matcher) isInnerEdge(start, end int) bool {
	if start == m.from || !m.has(tokenfile.WordEdges) {
		return false
	}
	if b := m.chunk[start]; b != '.' && b != '/' && apostropheSize(m.chunk[start:]) == 0 {
		return false
	}
	before, _ := utf8.DecodeLastRune(m.chunk[:start])
	closes := isClosing(before) || before == '%' || before == '"' && start > m.from+1
	return (closes || isWordPart(before)) && bytes.ContainsFunc(m.chunk[start:end], isWordPart)
}

func isWordPart(r rune) bool { return !isNoLetter(r) || unicode.IsDigit(r) }

// apostropheSize returns the size of the apostrophe that a text starts with, or 0.
func apostropheSize(text []byte) int {
	if r, size := utf8.DecodeRune(text); r == '\'' || r == '’' {
		return size
	}
	return 0
}

// droppedG returns the size of the apostrophe after a word if it stands for the g of -ing, or 0.
func (m *matcher) droppedG(start, end int) int {
	if end == len(m.chunk) || !m.has(tokenfile.DroppedG) {
		return 0
	}
	word, size := m.chunk[start:end], apostropheSize(m.chunk[end:])
	if size == 0 || len(word) < len("goin") || !bytes.EqualFold(word[len(word)-2:], []byte("in")) || m.knows(word) || !m.knows(word, []byte("g")) {
		return 0
	}
	return size
}

// splitStops cuts the last of some tokens at its stops, if it is an abbreviation and the
// tokenizer has that habit. The stops keep its class, so they end no more sentences than it did.
func (m *matcher) splitStops(tokens []Token) []Token {
	last := len(tokens) - 1
	t := tokens[last]
	if !m.has(tokenfile.SplitStops) || t.class != tokenfile.TitleToken && t.class != tokenfile.AbbreviationToken || t.Words != nil {
		return tokens
	}
	tokens = tokens[:last]
	for at := t.Start; at < t.End; at = tokens[len(tokens)-1].End {
		part := Token{Start: at, End: t.End, class: t.class}
		if i := bytes.IndexByte(m.chunk[at:t.End], '.'); i >= 0 {
			part.End = at + max(i, 1)
		}
		tokens = append(tokens, part)
	}
	return tokens
}
