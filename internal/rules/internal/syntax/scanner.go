package syntax

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// punctuation ends a bare name.
const punctuation = `()<>{}[],|?*+=:"#&`

// scanner reads a source on demand, since what a character means depends on
// where it stands: a comma may be a tag, and a slash may open a word pattern.
//
// The first fault is kept, and moves the scanner to the end of the text, where
// every loop of the parser stops.
type scanner struct {
	source *Source
	// at is the end of what has been taken; spaces after it are not yet skipped.
	at int
	// brackets counts those that are open. Inside one, a line end is a space.
	brackets int
	// taken is the statement so far, with one space for each gap.
	taken []byte
	// query is set if the source is in CQL.
	query bool
	err   error
}

func (s *scanner) fail(pos Pos, format string, args ...any) {
	if s.err == nil {
		s.err = pos.Errorf(format, args...)
	}
	s.at = len(s.source.Text)
}

// skipSpace returns the offset after the spaces and comments at an offset.
func (s *scanner) skipSpace(at int, lines bool) int {
	text := s.source.Text
	for at < len(text) {
		switch r, size := utf8.DecodeRuneInString(text[at:]); {
		case r == '#':
			at += len(firstLine(text[at:]))
		case r == '\n' && !lines || !isSpace(r):
			return at
		default:
			at += size
		}
	}
	return at
}

// isSpace counts the byte-order marks that joining files leaves behind.
func isSpace(r rune) bool { return unicode.IsSpace(r) || r == '\uFEFF' }

func firstLine(text string) string {
	line, _, _ := strings.Cut(text, "\n")
	return line
}

// next returns the offset of what comes next. A statement goes on after a line
// end if the next line cannot begin one.
func (s *scanner) next() int {
	at := s.skipSpace(s.at, true)
	rest := s.source.Text[at:]
	if word := leadingName(rest); s.brackets > 0 || word == "and" || word == "or" || word == "then" ||
		strings.HasPrefix(rest, "|") || strings.HasPrefix(rest, "&") {
		return at
	}
	return s.skipSpace(s.at, false)
}

// continueLine moves past line ends, after something that cannot end a statement.
func (s *scanner) continueLine() {
	if at := s.skipSpace(s.at, true); at > s.at && at < len(s.source.Text) {
		s.at, s.taken = at, append(s.taken, ' ')
	}
}

func (s *scanner) pos() Pos { return Pos{s.source, s.next()} }

func (s *scanner) rest() string { return s.source.Text[s.next():] }

// sees reports whether text comes next.
func (s *scanner) sees(text string) bool { return strings.HasPrefix(s.rest(), text) }

// touches reports whether text follows with no space before it.
func (s *scanner) touches(text string) bool { return strings.HasPrefix(s.source.Text[s.at:], text) }

func (s *scanner) atLineEnd() bool { return s.rest() == "" || s.rest()[0] == '\n' }

// take consumes the next n bytes.
func (s *scanner) take(n int) string {
	at := s.next()
	if at > s.at {
		s.taken = append(s.taken, ' ')
	}
	s.at = at + n
	s.taken = append(s.taken, s.source.Text[at:s.at]...)
	return s.source.Text[at:s.at]
}

// accept consumes a punctuation mark, if it is next.
func (s *scanner) accept(mark string) bool { return s.sees(mark) && s.take(len(mark)) != "" }

func leadingName(text string) string {
	end := strings.IndexFunc(text, func(r rune) bool { return isSpace(r) || strings.ContainsRune(punctuation, r) })
	if end < 0 {
		return text
	}
	return text[:end]
}

// peekName returns the bare name that comes next, or "".
func (s *scanner) peekName() string { return leadingName(s.rest()) }

// keyword consumes a bare word, if it is next.
func (s *scanner) keyword(word string) bool { return s.peekName() == word && s.take(len(word)) != "" }

// expected fails at what comes next.
func (s *scanner) expected(what string) {
	found := s.peekName()
	switch {
	case s.query && s.refuseLacked():
	case s.query && s.rest() == "":
		s.fail(Pos{s.source, s.at}, "expected %s, found the end of the query", what)
	case s.rest() == "":
		found = "the end of the file"
	case s.atLineEnd():
		found = "the end of the line"
	case found == "":
		found = strconv.Quote(s.rest()[:1])
	default:
		found = strconv.Quote(found)
	}
	s.fail(s.pos(), "expected %s, found %s", what, found)
}

// quoted consumes a string in Go's double quotes.
func (s *scanner) quoted(what string) string {
	if !s.sees(`"`) {
		s.expected(what + " in double quotes")
		return ""
	}
	pos := s.pos()
	literal, err := strconv.QuotedPrefix(s.rest())
	if err != nil {
		s.fail(pos, `this quote is not closed on its line, or holds a bad escape (write \" and \\)`)
		return ""
	}
	text, _ := strconv.Unquote(s.take(len(literal)))
	if text == "" || !utf8.ValidString(text) {
		s.fail(pos, "the text in quotes is empty or is not UTF-8")
	}
	return text
}

// regexp consumes a regular expression between slashes.
func (s *scanner) regexp() string {
	rest := s.rest()
	for i := 1; i < len(rest) && rest[i] != '\n'; i++ {
		switch rest[i] {
		case '\\':
			i++
		case '/':
			return s.take(i + 1)[1:i]
		}
	}
	s.fail(s.pos(), "this regular expression has no closing /")
	return ""
}

func isDigit(r rune) bool { return '0' <= r && r <= '9' }

func startsWithDigit(text string) bool { return text != "" && isDigit(rune(text[0])) }

// count consumes a number from 0 to MaxCount.
func (s *scanner) count(what string) int {
	pos, rest := s.pos(), s.rest()
	digits := len(rest) - len(strings.TrimLeftFunc(rest, isDigit))
	if digits == 0 {
		s.expected(what)
		return 0
	}
	n, err := strconv.Atoi(s.take(digits))
	if err != nil || n > MaxCount {
		s.fail(pos, "%s is too large: the limit is %d", rest[:digits], MaxCount)
		return 0
	}
	return n
}

// open consumes a bracket, and returns its place for closeBracket.
func (s *scanner) open(bracket string) Pos {
	pos := s.pos()
	if !s.accept(bracket) {
		s.expected(strconv.Quote(bracket))
	}
	s.brackets++
	return pos
}

// closeBracket consumes the bracket that matches the one at opening. If that one
// is on an earlier line, it is the likelier place of the fault.
func (s *scanner) closeBracket(opening Pos, bracket string) {
	switch between := s.source.Text[opening.Offset:s.next()]; {
	case s.accept(bracket):
	case strings.Contains(between, "\n") || s.rest() == "":
		s.fail(opening, "this bracket is not closed by %q", bracket)
	default:
		s.expected(strconv.Quote(bracket))
	}
	s.brackets--
}
