package tokenizer

import (
	"bytes"
	"slices"
	"unicode"
	"unicode/utf8"

	"github.com/fstag/fstag/internal/format/scan"
	"github.com/fstag/fstag/internal/fstfile/tokenfile"
	"github.com/fstag/fstag/internal/fstfile/wordform"
)

// This file has the heuristics that act within one chunk. Each leaves the patterns to do the
// tokenizing. It only respells the chunk for them, or parts it as a space would.

// role says how a token takes part in the end of a sentence.
type role uint8

const (
	// An ordinary token is judged by its kind.
	ordinary role = iota
	// A closing tag stays with the sentence before it, which ends after it if it was going to.
	closingTag
	// So does a note mark, unless it starts a line.
	noteMark
)

// noBreakSpace stands in for an entity of a space, which is a token though a space is not.
const noBreakSpace = "<br>"

// appendPlainly appends the tokens of a chunk's plain spelling, with their places in the chunk.
func (m *matcher) appendPlainly(dst []Token, chunk []byte) []Token {
	isBroken := bytes.IndexByte(chunk, '\n') >= 0
	if !isBroken && (!m.has(tokenfile.PlainSpelling) || wordform.IsPlain(chunk)) {
		return m.appendAroundTags(dst, chunk)
	}
	m.respell(chunk)
	first := len(dst)
	dst, m.acted = m.appendAroundTags(dst, m.plain), true
	kept := dst[:first]
	for _, t := range dst[first:] {
		spelling := m.plain[t.Start:t.End]
		t.Start, t.End = m.origins[t.Start], m.origins[t.End]
		for t.End > t.Start && scan.IsSpace(chunk[t.End-1]) {
			t.End--
		}
		if t.Words == nil && bytes.IndexByte(chunk[t.Start:t.End], '\n') >= 0 {
			t.Words = []string{string(spelling)}
		}
		// A token that lies within one ligature has no text of its own.
		if t.Start < t.End {
			kept = append(kept, t)
		}
	}
	return kept
}

// respell sets m.plain to the plain spelling of a chunk, and m.origins to the place in the
// chunk of each of its bytes and of its end. What has no spelling goes with the character
// before it, or after it at the start of a word.
func (m *matcher) respell(chunk []byte) {
	m.plain, m.origins = m.plain[:0], m.origins[:0]
	origin, startsWord := 0, true
	for at := 0; at < len(chunk); {
		written := len(m.plain)
		r, size := utf8.DecodeRune(chunk[at:])
		switch end := brokenLineEnd(chunk, at); {
		case end > 0:
			if size = end - at; r != softHyphen && m.isCompound(chunk[:at], chunk[end:]) {
				m.plain = append(m.plain, '-')
			}
		case r < utf8.RuneSelf && m.scripts != nil && wrappedLineEnd(chunk, at) > 0:
			size = wrappedLineEnd(chunk, at) - at
		case !m.has(tokenfile.PlainSpelling):
			m.plain = append(m.plain, chunk[at:at+size]...)
		case r == zeroWidthSpace:
			m.plain = append(m.plain, ' ')
		default:
			m.plain, size = wordform.AppendPlainAt(m.plain, chunk, at)
			if spelt, _ := utf8.DecodeRune(m.plain[written:]); r == '&' && unicode.IsSpace(spelt) {
				m.plain = append(m.plain[:written], noBreakSpace...)
			}
		}
		for range len(m.plain) - written {
			m.origins = append(m.origins, origin)
		}
		if at += size; len(m.plain) > written {
			spelt, _ := utf8.DecodeLastRune(m.plain)
			startsWord = unicode.IsSpace(spelt)
		}
		if len(m.plain) > written || !startsWord {
			origin = at
		}
	}
	m.origins = append(m.origins, len(chunk))
}

const softHyphen, zeroWidthSpace = '\u00AD', '\u200B'

func isHyphen(r rune) bool { return r == '-' || r == softHyphen || r == '\u2010' }

// brokenLineEnd takes a hyphen at an offset, between a letter and the end of a line, and
// returns where the next line goes on with a letter. For anything else it returns 0.
func brokenLineEnd(text []byte, at int) int {
	r, size := utf8.DecodeRune(text[at:])
	if !isHyphen(r) {
		return 0
	}
	before, _ := utf8.DecodeLastRune(text[:at])
	end := nextLine(text, at+size)
	if after, _ := utf8.DecodeRune(text[end:]); !unicode.IsLetter(before) || !unicode.IsLetter(after) {
		return 0
	}
	return end
}

// nextLine returns the end of the white space at an offset, if that holds one newline and
// more text follows it. Otherwise it returns 0.
func nextLine(text []byte, at int) int {
	const maxIndent = 80
	gap := text[at:min(at+maxIndent, len(text))]
	rest := bytes.TrimLeft(gap, " \t\r\n")
	if gap = gap[:len(gap)-len(rest)]; len(rest) == 0 || bytes.Count(gap, []byte("\n")) != 1 {
		return 0
	}
	return at + len(gap)
}

// isSuspended reports whether the hyphen that ends a line joins nothing to the next. So it is
// before a conjunction, as in "pre- and post-war", and where speech breaks off.
func (t *Tokenizer) isSuspended(line, next []byte) bool {
	line, isHard := bytes.CutSuffix(line, []byte("-"))
	left, right := lastLetters(line), firstLetters(next)
	listed := t.part.Listed.Find(right)
	isStarter := listed != 0 && t.part.Exceptions[listed-1].Class == tokenfile.StarterToken && wordform.ShapeOf(right) == wordform.Title
	return isHard && !bytes.HasPrefix(next[len(right):], []byte("-")) && (isStarter || t.part.Conjunctions.Find(right) != 0 && !t.knows(left, right))
}

// isCompound reports whether the hyphen between two texts belongs to the word, and was not
// put there by the end of the line.
func (m *matcher) isCompound(before, after []byte) bool {
	left, right := lastLetters(before), firstLetters(after)
	last, _ := utf8.DecodeLastRune(left)
	first, _ := utf8.DecodeRune(right)
	// No printer leaves a single letter on a line.
	switch {
	case utf8.RuneCount(left) == 1, m.knows(left, []byte("-"), right), unicode.IsLower(last) && unicode.IsUpper(first):
		return true
	case m.knows(left, right):
		return false
	}
	return unicode.IsUpper(first) || m.knows(left) && m.knows(right)
}

func isNoLetter(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsMark(r) }

func firstLetters(text []byte) []byte {
	if i := bytes.IndexFunc(text, isNoLetter); i >= 0 {
		return text[:i]
	}
	return text
}

func lastLetters(text []byte) []byte {
	return text[len(bytes.TrimRightFunc(text, func(r rune) bool { return !isNoLetter(r) })):]
}

// knows reports whether the word that some parts make is known, as it is or in lower case. The
// tokenizer's own list comes first, since the lexicon varies with the tagger's tags and size.
func (t *Tokenizer) knows(parts ...[]byte) bool {
	form := wordform.AppendNormal(nil, slices.Concat(parts...))
	if len(t.part.Known) > 0 {
		return t.part.Known.Find(wordform.AppendFold(nil, form)) != 0
	}
	return t.lexicon.Find(form) != 0 || t.lexicon.Find(wordform.AppendFold(nil, form)) != 0
}

// appendAroundTags appends the tags in a chunk, and the tokens of the text between them.
func (m *matcher) appendAroundTags(dst []Token, chunk []byte) []Token {
	done := 0
	for at := 0; m.has(tokenfile.MarkupTags); at++ {
		i := bytes.IndexByte(chunk[at:], '<')
		if at += i; i < 0 {
			break
		}
		if size, closes := wordform.MarkupTag(chunk[at:]); size > 0 {
			tag := Token{Start: at, End: at + size, class: tokenfile.SymbolToken, Kind: kindOf(tokenfile.OpenToken, tokenfile.CapitalToken)}
			if closes {
				tag.role = closingTag
			}
			dst, m.acted = append(m.appendWithNotes(dst, chunk[:at], done), tag), true
			done, at = tag.End, tag.End-1
		}
	}
	return m.appendWithNotes(dst, chunk, done)
}

// appendWithNotes appends the tokens of text from an offset on, which may end with note marks.
func (m *matcher) appendWithNotes(dst []Token, text []byte, from int) []Token {
	notes := len(text)
	if m.has(tokenfile.NoteMarks) {
		notes = from + notesStart(text[from:])
	}
	dst = m.appendSentences(dst, text[:notes], from)
	if first := len(dst); notes < len(text) {
		dst, m.acted = m.appendMatches(dst, text, notes), true
		for i := range dst[first:] {
			dst[first+i].role = noteMark
		}
	}
	return dst
}

// appendSentences appends the tokens of text from an offset on. It parts the text wherever
// the space after a sentence is missing, unless it holds an address.
func (m *matcher) appendSentences(dst []Token, text []byte, from int) []Token {
	first := len(dst)
	dst = m.appendMatches(dst, text, from)
	if !m.has(tokenfile.MissingSpaces) || m.scripts != nil && max(lastIndex(text, '.'), lastIndex(text, '!'), lastIndex(text, '?')) < 0 || slices.ContainsFunc(dst[first:], func(t Token) bool { return t.class == tokenfile.AddressToken }) {
		return dst
	}
	done := from
	for at := from + 1; at+1 < len(text); at++ {
		if b := text[at]; (b == '.' || b == '!' || b == '?') && m.lacksSpace(text[done:at], text[at+1:]) {
			dst = m.appendMatches(dst[:first], text[:at+1], done)
			first, done, m.acted = len(dst), at+1, true
		}
	}
	if done == from {
		return dst
	}
	return m.appendMatches(dst, text, done)
}

// lacksSpace reports whether the mark between two texts ends a sentence. It does between a
// word or a number and a known word with a capital, unless they look like a name in a program.
func (m *matcher) lacksSpace(before, after []byte) bool {
	right := firstLetters(after)
	first, size := utf8.DecodeRune(right)
	if !unicode.IsUpper(first) || bytes.ContainsFunc(right[size:], unicode.IsUpper) || size == len(right) && first != 'I' && first != 'A' {
		return false
	}
	if rest := after[len(right):]; len(rest) > 0 && (isDigit(rest[0]) || rest[0] == '(' || rest[0] == '_' || rest[0] == '.' && size == len(right)) {
		return false
	}
	before = bytes.TrimRight(before, "!?")
	left := lastLetters(before)
	if len(left) == 0 {
		return len(before) > 0 && (isDigit(before[len(before)-1]) || before[len(before)-1] == ')') && m.knows(right)
	}
	last, size := utf8.DecodeLastRune(left)
	isName := len(before) > len(left) && bytes.IndexByte([]byte(`._/\`), before[len(before)-len(left)-1]) >= 0
	return unicode.IsLower(last) && size < len(left) && !isName && m.knows(right)
}

func isDigit(b byte) bool { return '0' <= b && b <= '9' }
