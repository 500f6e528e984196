package prose

import (
	"bytes"
	"iter"
	"slices"

	"golang.org/x/net/html/atom"
)

// line is a line of Markdown, and how far the markers at its start have been read.
type line struct {
	text []byte
	// at is the first byte after those markers that is no space or tab, and column is its
	// column. base is the column up to which containers have used the indent.
	at, column, base int
}

func newLine(text []byte) line {
	l := line{text: text}
	l.advance(0)
	return l
}

// advance passes over a marker of n bytes, and then over spaces and tabs.
func (l *line) advance(n int) {
	l.at, l.column = l.at+n, l.column+n
	for l.base = l.column; l.at < len(l.text) && (l.text[l.at] == ' ' || l.text[l.at] == '\t'); l.at++ {
		if l.column++; l.text[l.at] == '\t' {
			l.column = (l.column + 3) &^ 3
		}
	}
}

func (l *line) indent() int { return l.column - l.base }

// rest returns the line from at on, without white space at its end.
func (l *line) rest() []byte { return trimEnd(l.text[l.at:]) }

func (l *line) isBlank() bool { return len(l.rest()) == 0 }

// blanked returns the whole line, with spaces in place of the markers that have been read.
func (l *line) blanked() []byte {
	for i, c := range l.text[:l.at] {
		// Bytes beyond ASCII would change the count of characters. Only a footnote's label has them.
		if c < 0x80 {
			l.text[i] = ' '
		}
	}
	return l.text
}

func trimEnd(text []byte) []byte {
	for len(text) > 0 && isSpace(text[len(text)-1]) {
		text = text[:len(text)-1]
	}
	return text
}

// runLength counts the bytes c at the start of text.
func runLength(text []byte, c byte) (n int) {
	for n < len(text) && text[n] == c {
		n++
	}
	return n
}

func (l *line) takeQuoteMarker() bool {
	if l.indent() >= codeIndent || l.at == len(l.text) || l.text[l.at] != '>' {
		return false
	}
	l.advance(1)
	l.base += min(l.indent(), 1)
	return true
}

// takeItemMarker passes over a bullet, an item's number or a footnote's label, and returns
// the indent of its content, or 0. Fewer markers count if they would interrupt a paragraph.
func (l *line) takeItemMarker(interrupts bool) int {
	rest, outer := l.rest(), l.base
	if n := footnoteLength(rest); n > 0 && bytes.HasPrefix(rest[n:], []byte(":")) {
		l.advance(n + 1)
		l.base = l.column
		return codeIndent
	}
	const mostDigits = 9
	digits := 0
	for digits < min(len(rest), mostDigits) && isDigit(rest[digits]) {
		digits++
	}
	markers, n := "-+*", digits+1
	if digits > 0 {
		markers = ".)"
	}
	switch {
	case n > len(rest) || bytes.IndexByte([]byte(markers), rest[digits]) < 0 || n < len(rest) && !isSpace(rest[n]):
		return 0
	case interrupts && (n == len(rest) || digits > 0 && string(bytes.TrimLeft(rest[:digits], "0")) != "1"):
		return 0
	}
	if l.advance(n); l.isBlank() || l.indent() > codeIndent {
		l.base++
	} else {
		l.base = l.column
	}
	return l.base - outer
}

// footnoteLength returns the length of a label such as [^1] at the start of text, or 0.
func footnoteLength(text []byte) int {
	if !bytes.HasPrefix(text, []byte("[^")) {
		return 0
	}
	for i := 2; i < min(len(text), maxLabel) && text[i] > ' ' && text[i] < 0x80 && text[i] != '['; i++ {
		if text[i] == ']' && i > 2 {
			return i + 1
		}
	}
	return 0
}

// checkboxLength returns the length of a task's [x] at the start of text, or 0.
func checkboxLength(text []byte) int {
	switch string(text[:min(len(text), 4)]) {
	case "[ ] ", "[x] ", "[X] ":
		return len("[x]")
	}
	return 0
}

// isRule reports whether a line is a thematic break, such as * * *.
func isRule(rest []byte) bool {
	if len(rest) < 3 || rest[0] != '*' && rest[0] != '-' && rest[0] != '_' {
		return false
	}
	other := func(c byte) bool { return c != rest[0] && !isSpace(c) }
	return !slices.ContainsFunc(rest, other) && bytes.Count(rest, rest[:1]) >= 3
}

func isUnderline(rest []byte) bool {
	return len(rest) > 0 && (rest[0] == '=' || rest[0] == '-') && runLength(rest, rest[0]) == len(rest)
}

// heading returns where the text of a line such as "## Title ##" lies.
func heading(rest []byte) (from, to int, ok bool) {
	from = runLength(rest, '#')
	if from == 0 || from > 6 || from < len(rest) && !isSpace(rest[from]) {
		return 0, 0, false
	}
	if to = len(bytes.TrimRight(rest, "#")); to > from && isSpace(rest[to-1]) {
		return from, to, true
	}
	return from, len(rest), true
}

// opensFence returns the marker with which a line opens fenced code or a formula, or "".
func opensFence(rest []byte) string {
	n := runLength(rest, rest[0])
	if n >= 3 && (rest[0] == '~' || rest[0] == '`' && bytes.IndexByte(rest[n:], '`') < 0) || string(rest) == "$$" {
		return string(rest[:n])
	}
	return ""
}

func closesFence(rest []byte, fence string) bool {
	return len(rest) >= len(fence) && runLength(rest, fence[0]) == len(rest) || fence == "$$" && bytes.HasSuffix(rest, []byte(fence))
}

// opensHTML reports whether a line starts a block of HTML, and returns the text that ends
// the block. That is empty if a blank line does.
func opensHTML(rest []byte, inParagraph bool) (end string, ok bool) {
	if rest[0] != '<' {
		return "", false
	}
	if end := declarationEnd(rest); end != "" {
		return end, true
	}
	name, n := tagName(rest)
	if n == 0 || n < len(rest) && !isSpace(rest[n]) && rest[n] != '>' && !bytes.HasPrefix(rest[n:], []byte("/>")) {
		return "", false
	}
	switch name {
	case atom.Pre, atom.Script, atom.Style, atom.Textarea:
		if rest[1] != '/' {
			return "</" + name.String() + ">", true
		}
	case atom.Iframe, atom.Link:
		return "", true
	}
	if roleOf(name) == block && name != atom.Button && name != atom.Select {
		return "", true
	}
	length, ok := scanTag(rest)
	return "", !inParagraph && ok && length == len(rest)
}

// cells yields where each cell of a table's row starts and ends.
func cells(row []byte) iter.Seq2[int, int] {
	return func(yield func(from, to int) bool) {
		from := skipSpace(row, 0)
		if from < len(row) && row[from] == '|' {
			from++
		}
		for i := from; i < len(row); i++ {
			if row[i] == '|' && (i == 0 || row[i-1] != '\\') {
				if !yield(from, i) {
					return
				}
				from = i + 1
			}
		}
		if skipSpace(row, from) < len(row) {
			yield(from, len(row))
		}
	}
}

func countCells(row []byte) (n int) {
	for range cells(row) {
		n++
	}
	return n
}

// delimiterCells counts the cells of a row such as | --- | :-: |. It returns 0 for any other line.
func delimiterCells(rest []byte) (n int) {
	if len(rest) == 0 || bytes.IndexByte([]byte("|:-"), rest[0]) < 0 || bytes.HasPrefix(rest, []byte("- ")) {
		return 0
	}
	for from, to := range cells(rest) {
		cell := bytes.TrimSuffix(bytes.TrimPrefix(bytes.TrimSpace(rest[from:to]), []byte(":")), []byte(":"))
		if len(cell) == 0 || runLength(cell, '-') < len(cell) {
			return 0
		}
		n++
	}
	return n
}

// FrontMatter returns the length of the YAML or TOML settings that a document starts with, or 0.
func FrontMatter(head []byte) int {
	at, number, marker := 0, 0, ""
	for text := range bytes.Lines(head) {
		at, number = at+len(text), number+1
		switch text := string(trimEnd(text)); {
		case number == 1 && text != "---" && text != "+++":
			return 0
		case number == 1:
			marker = text
		case text == marker || marker == "---" && text == "...":
			return at
		case number == 2 && !isSetting(text):
			return 0
		}
	}
	return 0
}

// isSetting reports whether a line starts as "title: x", "title = x" or a comment does.
func isSetting(text string) bool {
	for i := range len(text) {
		switch c := text[i]; {
		case c == ':' || c == '=' || c == '#' && i == 0:
			return true
		case c == ' ':
			return i+1 < len(text) && text[i+1] == '='
		}
	}
	return false
}

// StartsMarkdown reports whether the first lines of a text are plainly Markdown: front matter,
// a fence, or a heading and one more piece of markup.
func StartsMarkdown(head []byte) bool {
	first, rest, _ := bytes.Cut(bytes.TrimLeft(head, "\r\n"), []byte("\n"))
	if first = trimEnd(first); FrontMatter(head) > 0 || bytes.HasPrefix(first, []byte("```")) {
		return true
	}
	if from, to, ok := heading(first); !ok || from == to {
		return false
	}
	return bytes.Contains(head, []byte("](")) || bytes.Count(head, []byte("**")) > 1 || bytes.Count(head, []byte("`")) > 1 ||
		bytes.HasPrefix(rest, []byte("## ")) && bytes.HasPrefix(first, []byte("# "))
}
