package prose

import (
	"bytes"
	"slices"

	"golang.org/x/net/html/atom"
)

// A use says what becomes of a byte of Markdown.
type use uint8

const (
	// kept bytes are text, with their character references decoded.
	kept use = iota
	// An escaped byte is text as it is.
	escaped
	// dropped bytes are markup, which may stand within a word.
	dropped
	// spaced bytes are code or an image, which separate words.
	spaced
	// broken is a hard line break.
	broken
	// tagStart is the first byte of an HTML tag, and tagRest is any other.
	tagStart
	tagRest
)

// creditPerByte bounds how many bytes the searches for closing marks may examine in vain, for
// each byte of text. That keeps time linear, and no real text comes near it.
const creditPerByte = 32

// inlineParser finds the prose within one block of Markdown. It first decides the use of each
// byte, since a mark such as * is markup only if a later one closes it.
type inlineParser struct {
	elements
	// labels holds the hashes of the links' labels that are defined. If allLabels is not
	// set, the document may define more further on.
	labels    map[uint64]struct{}
	allLabels bool
	// inData is set if the last piece of a very long block ended within a data: address.
	inData bool

	text       []byte
	uses       []use
	delimiters []delimiter
	brackets   []bracket
	// A link may not hold another, so no bracket before this place can open one.
	lastLink int
	credit   int
}

// parse adds the prose of a part of the builder's piece.
func (p *inlineParser) parse(from, to int) {
	p.text = p.out.piece[from:to]
	p.uses = slices.Grow(p.uses[:0], len(p.text))[:len(p.text)]
	clear(p.uses)
	p.delimiters, p.brackets, p.lastLink, p.credit = p.delimiters[:0], p.brackets[:0], 0, creditPerByte*len(p.text)
	for at := p.skipData(0); at < len(p.text); {
		at = p.scan(at)
	}
	p.matchEmphasis(0)
	for at, end := 0, 0; at < len(p.text); at = end {
		u := p.uses[at]
		same := u
		if u == tagStart {
			same = tagRest
		}
		for end = at + 1; end < len(p.text) && p.uses[end] == same; {
			end++
		}
		p.emit(u, from+at, from+end)
	}
}

func (p *inlineParser) emit(u use, from, to int) {
	switch {
	case u == tagStart:
		tag := p.out.piece[from:to]
		name, _ := tagName(tag)
		p.tag(name, tag[1] != '/', tag[1] == '/' || tag[len(tag)-2] == '/')
	case p.skipped != 0:
	case u == kept:
		p.out.decode(from, to, true)
	case u == escaped:
		p.out.keep(from, to)
	case u == spaced:
		p.out.separate(spaceGap)
	case u == broken:
		p.out.separate(lineGap)
	}
}

func (p *inlineParser) set(from, to int, u use) int {
	for i := from; i < to; i++ {
		p.uses[i] = u
	}
	return to
}

// spend reports whether a search may go ahead, and then charges for the bytes that it examined in vain.
func (p *inlineParser) spend(search func() (length int, found bool)) (length int, found bool) {
	if p.credit < 0 {
		return 0, false
	}
	if length, found = search(); !found {
		p.credit -= length
	}
	return length, found
}

// scan takes whatever starts at a place, and returns the place after it.
func (p *inlineParser) scan(at int) int {
	switch rest := p.text[at:]; rest[0] {
	case '\\':
		if len(rest) > 1 && isPunctuation(rest[1]) {
			p.uses[at], p.uses[at+1] = dropped, escaped
			return at + 2
		}
		if len(rest) > 1 && (rest[1] == '\n' || rest[1] == '\r') && len(trimEnd(rest)) > 1 {
			p.uses[at] = broken
		}
	case '`':
		if n, ok := p.spend(func() (int, bool) { return scanCode(rest) }); ok {
			return p.set(at, at+n, spaced)
		}
		return at + runLength(rest, '`')
	case '<':
		return p.scanAngle(at)
	case '*', '_', '~':
		return p.addDelimiter(at)
	case '!':
		if len(rest) > 1 && rest[1] == '[' && footnoteLength(rest[1:]) == 0 {
			p.brackets = append(p.brackets, bracket{at: int32(at + 1), delimiters: int32(len(p.delimiters)), image: true})
			return at + 2
		}
	case '[':
		if n := footnoteLength(rest); n > 0 && !bytes.HasPrefix(rest[n:], []byte("(")) {
			return p.set(at, at+n, spaced)
		}
		p.brackets = append(p.brackets, bracket{at: int32(at), delimiters: int32(len(p.delimiters))})
	case ']':
		return p.closeBracket(at)
	}
	return at + 1
}

func isPunctuation(c byte) bool { return '!' <= c && c <= '~' && !isLetter(c) && !isDigit(c) }

func skipSpace(text []byte, at int) int {
	for at < len(text) && isSpace(text[at]) {
		at++
	}
	return at
}

// scanCode finds the end of a code span. Like the other functions of its name, it returns
// the length of what it found, or else how far it looked.
func scanCode(text []byte) (length int, found bool) {
	opening := runLength(text, '`')
	for at := opening; ; {
		i := bytes.IndexByte(text[at:], '`')
		if i < 0 {
			return len(text), false
		}
		n := runLength(text[at+i:], '`')
		if at += i + n; n == opening {
			return at, true
		}
	}
}

// scanAngle takes an address in angle brackets, whose text is kept, or a piece of HTML.
func (p *inlineParser) scanAngle(at int) int {
	rest := p.text[at:]
	if n := autolinkLength(rest); n > 0 {
		p.set(at, at+n, escaped)
		p.uses[at], p.uses[at+n-1] = dropped, dropped
		return at + n
	}
	if end := declarationEnd(rest); end != "" {
		n, ok := p.spend(func() (int, bool) {
			before, _, ok := bytes.Cut(rest[2:], []byte(end))
			return 2 + len(before) + len(end), ok
		})
		if ok {
			return p.set(at, at+n, dropped)
		}
	} else if n, ok := p.spend(func() (int, bool) { return scanTag(rest) }); ok {
		p.uses[at] = tagStart
		return p.set(at+1, at+n, tagRest)
	} else if n > len(rest) && p.isCut() && bytes.Contains(rest, []byte(`="data:`)) {
		p.inData = true
		return p.set(at, len(p.text), spaced)
	}
	return at + 1
}

// autolinkLength returns the length of <scheme:address> or <name@host> at the start of text, or 0.
func autolinkLength(text []byte) int {
	end := 1
	for end < len(text) && text[end] > ' ' && text[end] != '<' && text[end] != '>' {
		end++
	}
	if end == len(text) || text[end] != '>' {
		return 0
	}
	allOf := func(part []byte, marks string) bool {
		return len(part) > 0 && !slices.ContainsFunc(part, func(c byte) bool {
			return !isLetter(c) && !isDigit(c) && bytes.IndexByte([]byte(marks), c) < 0
		})
	}
	scheme, _, isURL := bytes.Cut(text[1:end], []byte(":"))
	name, host, _ := bytes.Cut(text[1:end], []byte("@"))
	if isURL && len(scheme) > 1 && isLetter(scheme[0]) && allOf(scheme, "+.-") || allOf(name, ".!#$%&'*+/=?^_`{|}~-") && allOf(host, ".-") {
		return end + 1
	}
	return 0
}

// declarationEnd returns what ends the comment or declaration that text starts with, or "".
func declarationEnd(text []byte) string {
	switch {
	case bytes.HasPrefix(text, []byte("<!--")):
		return "-->"
	case bytes.HasPrefix(text, []byte("<?")):
		return "?>"
	case bytes.HasPrefix(text, []byte("<![CDATA[")):
		return "]]>"
	case len(text) > 2 && text[1] == '!' && isLetter(text[2]):
		return ">"
	}
	return ""
}

// tagName reads the name after the < or </ that text starts with. It returns where the name
// ends, or 0 if there is none.
func tagName(text []byte) (name atom.Atom, end int) {
	start := 1 + min(runLength(text[1:], '/'), 1)
	for end = start; end < len(text) && (isLetter(text[end]) || end > start && (isDigit(text[end]) || text[end] == '-')); {
		end++
	}
	if end == start {
		return 0, 0
	}
	return atom.Lookup(bytes.ToLower(text[start:end])), end
}

// scanTag finds the end of a tag. CommonMark is stricter than HTML, so that "a <b, c> d" is text.
func scanTag(text []byte) (length int, found bool) {
	_, at := tagName(text)
	for at > 0 {
		next := skipSpace(text, at)
		switch rest, closing := text[next:], text[1] == '/'; {
		case bytes.HasPrefix(rest, []byte(">")):
			return next + 1, true
		case bytes.HasPrefix(rest, []byte("/>")) && !closing:
			return next + 2, true
		case next == at || closing:
			return next, false
		}
		if at, found = scanAttribute(text, next); !found {
			break
		}
	}
	return at, false
}

func scanAttribute(text []byte, start int) (end int, found bool) {
	for end = start; end < len(text); end++ {
		if c := text[end]; !isLetter(c) && c != '_' && c != ':' && (end == start || !isDigit(c) && c != '.' && c != '-') {
			break
		}
	}
	equals := skipSpace(text, end)
	if end == start || equals == len(text) || text[equals] != '=' {
		return end, end > start
	}
	value := skipSpace(text, equals+1)
	if value < len(text) && (text[value] == '"' || text[value] == '\'') {
		inside, _, closed := bytes.Cut(text[value+1:], text[value:value+1])
		return value + len(inside) + 2, closed
	}
	n := bytes.IndexAny(text[value:], " \t\r\n\"'=<>`")
	if n < 0 {
		return len(text), false
	}
	return value + n, n > 0
}
