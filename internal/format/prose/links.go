package prose

import (
	"bytes"
	"hash/fnv"
)

const (
	// maxLabel is CommonMark's limit on the length of a link's label.
	maxLabel = 1000
	// maxLabels bounds the labels that are remembered.
	maxLabels = 1 << 16
)

// bracket is a [ that may open a link or an image.
type bracket struct {
	at int32
	// delimiters counts the emphasis marks before it.
	delimiters int32
	image      bool
}

// closeBracket takes a ], and returns the place after all that belongs to it. A link leaves
// its text, and an image leaves nothing.
func (p *inlineParser) closeBracket(at int) int {
	if len(p.brackets) == 0 {
		return at + 1
	}
	b := p.brackets[len(p.brackets)-1]
	p.brackets = p.brackets[:len(p.brackets)-1]
	open := int(b.at)
	if !b.image && open < p.lastLink {
		return at + 1
	}
	end, ok := p.linkEnd(open, at)
	if !ok {
		return at + 1
	}
	p.matchEmphasis(int(b.delimiters))
	if b.image {
		// Nested images would otherwise be marked again at each level.
		p.credit -= end - open
		return p.set(open-1, end, spaced)
	}
	p.uses[open], p.lastLink = dropped, open
	return p.set(at, end, dropped)
}

// linkEnd returns the end of the link whose text lies between two brackets, if it is one.
func (p *inlineParser) linkEnd(open, closing int) (end int, ok bool) {
	after := closing + 1
	rest := p.text[after:]
	if bytes.HasPrefix(rest, []byte("(")) {
		if n, ok := p.spend(func() (int, bool) { return scanTarget(rest) }); ok {
			return after + n, true
		}
		if p.isCut() && bytes.HasPrefix(rest, []byte("(data:")) && p.credit >= 0 && !bytes.ContainsAny(rest, " \n)") {
			p.inData = true
			return len(p.text), true
		}
	}
	if p.credit < 0 {
		return 0, false
	}
	n := labelLength(rest)
	if n > 0 && skipSpace(rest, 1) < n-1 {
		return after + n, p.isDefined(rest[:n]) || !p.allLabels && !isDigit(rest[1])
	}
	return after + n, labelLength(p.text[open:after]) == after-open && p.isDefined(p.text[open:after])
}

// isCut reports whether the text is a piece of a very long line, which goes on.
func (p *inlineParser) isCut() bool {
	return len(p.text) >= maxPiece/2 && p.text[len(p.text)-1] != '\n'
}

// skipData drops the rest of an embedded image that the last piece ended within.
func (p *inlineParser) skipData(at int) int {
	if !p.inData {
		return at
	}
	i := bytes.IndexAny(p.text[at:], "\n)>")
	if p.inData = i < 0; p.inData {
		return p.set(at, len(p.text), spaced)
	}
	return p.set(at, at+i+1, spaced)
}

// scanTarget finds the end of (address "title").
func scanTarget(text []byte) (length int, found bool) {
	at, ok := scanAddress(text, skipSpace(text, 1))
	if !ok {
		return at, false
	}
	if title := skipSpace(text, at); title > at && title < len(text) && text[title] != ')' {
		if at, ok = scanTitle(text, title); !ok {
			return at, false
		}
	}
	at = skipSpace(text, at)
	return at + 1, at < len(text) && text[at] == ')'
}

// scanAddress finds the end of a link's address, which may be empty.
func scanAddress(text []byte, at int) (end int, found bool) {
	if at < len(text) && text[at] == '<' {
		return scanUntil(text, at+1, '>', "<\n")
	}
	depth := 0
	for ; at < len(text) && text[at] > ' ' && (depth > 0 || text[at] != ')'); at++ {
		switch {
		case text[at] == '\\' && at+1 < len(text) && isPunctuation(text[at+1]):
			at++
		case text[at] == '(':
			depth++
		case text[at] == ')':
			depth--
		}
	}
	return at, depth == 0
}

func scanTitle(text []byte, at int) (end int, found bool) {
	switch text[at] {
	case '"', '\'':
		return scanUntil(text, at+1, text[at], "")
	case '(':
		return scanUntil(text, at+1, ')', "(")
	}
	return at, false
}

// scanUntil finds the place after a closing mark that is not escaped, unless one of the
// forbidden bytes comes first.
func scanUntil(text []byte, at int, closing byte, forbidden string) (end int, found bool) {
	for ; at < len(text); at++ {
		switch c := text[at]; {
		case c == closing:
			return at + 1, true
		case c == '\\' && at+1 < len(text) && isPunctuation(text[at+1]):
			at++
		case bytes.IndexByte([]byte(forbidden), c) >= 0:
			return at, false
		}
	}
	return at, false
}

// labelLength returns the length of the [label] that text starts with, or 0.
func labelLength(text []byte) int {
	if !bytes.HasPrefix(text, []byte("[")) {
		return 0
	}
	if end, ok := scanUntil(text[:min(len(text), maxLabel+1)], 1, ']', "["); ok {
		return end
	}
	return 0
}

// hashLabel gives labels that differ only in case and white space the same number.
func hashLabel(label []byte) uint64 {
	h := fnv.New64a()
	for word := range bytes.FieldsSeq(bytes.ToLower(label[1 : len(label)-1])) {
		_, _ = h.Write(append(word, ' '))
	}
	return h.Sum64()
}

func (p *inlineParser) isDefined(label []byte) bool {
	if len(p.labels) == 0 {
		return false
	}
	_, ok := p.labels[hashLabel(label)]
	return ok
}

func (p *inlineParser) define(label []byte) {
	if len(p.labels) < maxLabels {
		p.labels[hashLabel(label)] = struct{}{}
	}
}

// learnLabels starts a document, given its head. A link most often comes before the
// definition of its label.
func (p *inlineParser) learnLabels(head []byte, whole bool) {
	clear(p.labels)
	p.allLabels, p.skipped, p.inData = whole, 0, false
	for text := range bytes.Lines(head) {
		if text = bytes.TrimLeft(text, " \t>-*+"); definitionLength(text) > 0 || bytes.HasSuffix(trimEnd(text), []byte("]:")) {
			if n := labelLength(text); n > 0 {
				p.define(text[:n])
			}
		}
	}
}

// skipDefinitions notes the definitions that a paragraph starts with, and returns where they end.
func (p *inlineParser) skipDefinitions(paragraph []byte) (end int) {
	for !p.inData {
		start := skipSpace(paragraph, end)
		rest := paragraph[start:]
		n, label := definitionLength(rest), labelLength(rest)
		if n == 0 && len(rest) >= maxPiece/2 && bytes.HasPrefix(rest[label:], []byte(": <data:")) {
			n = len(rest)
		}
		if n == 0 {
			break
		}
		p.define(rest[:max(label, 2)])
		if end = start + n; end >= maxPiece && end == len(paragraph) && paragraph[end-1] != '\n' {
			p.inData = true
		}
	}
	return end
}

// definitionLength returns the length of the line or lines `[label]: address "title"` at the
// start of text, or 0.
func definitionLength(text []byte) int {
	n := labelLength(text)
	if n == 0 || skipSpace(text, 1) == n-1 || !bytes.HasPrefix(text[n:], []byte(":")) {
		return 0
	}
	start := skipSpace(text, n+1)
	at, ok := scanAddress(text, start)
	if !ok || at == start {
		return 0
	}
	if title := skipSpace(text, at); title > at && title < len(text) {
		if end, ok := scanTitle(text, title); ok && blankLineEnd(text, end) > 0 {
			at = end
		}
	}
	return blankLineEnd(text, at)
}

// blankLineEnd returns the start of the next line if only white space comes before it, or else 0.
func blankLineEnd(text []byte, at int) int {
	for ; at < len(text) && isSpace(text[at]); at++ {
		if text[at] == '\n' {
			return at + 1
		}
	}
	if at < len(text) {
		return 0
	}
	return at
}
