package cggrammar

import (
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"
)

// scanner walks through one source file. CG-3 has no fixed tokens: what ends a word
// depends on what is expected, so the parser asks for each kind by name.
type scanner struct {
	place
	// file is the index of its path among the grammar's files.
	file int32
	rest string
}

// expected fails, and quotes what stands in the place of something.
func (s *scanner) expected(what string) {
	if s.skip(); s.rest == "" {
		s.failf("expected %s, but the file ends", what)
	}
	found, _, _ := strings.Cut(s.rest, "\n")
	s.failf("expected %s, not %.30q", what, strings.TrimSpace(found))
}

func (s *scanner) advance(n int) (text string) {
	text, s.rest = s.rest[:n], s.rest[n:]
	s.line += strings.Count(text, "\n")
	return text
}

// skip passes white space and comments.
func (s *scanner) skip() {
	for {
		s.advance(len(s.rest) - len(strings.TrimLeftFunc(s.rest, unicode.IsSpace)))
		if !strings.HasPrefix(s.rest, "#") {
			return
		}
		s.advance(len(s.restOfLine()))
	}
}

func (s *scanner) restOfLine() string {
	line, _, _ := strings.Cut(s.rest, "\n")
	return line
}

// at reports whether a sign comes next.
func (s *scanner) at(sign string) bool {
	s.skip()
	return strings.HasPrefix(s.rest, sign)
}

// take passes a sign, if it comes next.
func (s *scanner) take(sign string) bool {
	found := s.at(sign)
	if found {
		s.advance(len(sign))
	}
	return found
}

func (s *scanner) need(sign string) {
	if !s.take(sign) {
		s.expected(sign)
	}
}

// peekKeyword returns, in capitals, the word that comes next if it could be a keyword.
func (s *scanner) peekKeyword() string {
	s.skip()
	rest := strings.TrimLeftFunc(s.rest, func(r rune) bool { return r < utf8.RuneSelf && unicode.IsLetter(r) || r == '-' || r == '_' })
	if r, _ := utf8.DecodeRuneInString(rest); rest != "" && !unicode.IsSpace(r) && !strings.ContainsRune(`(:;=+"#[`, r) {
		return ""
	}
	return strings.ToUpper(s.rest[:len(s.rest)-len(rest)])
}

// takeKeyword passes a keyword, in any case, if it comes next.
func (s *scanner) takeKeyword(keyword string) bool {
	found := s.peekKeyword() == keyword
	if found {
		s.advance(len(keyword))
	}
	return found
}

// wordEnd returns where the word that is open at from ends: at white space or one of
// the stops, unless a backslash escapes it.
func (s *scanner) wordEnd(from int, stops string) int {
	escaped := false
	for i, r := range s.rest[from:] {
		if !escaped && (unicode.IsSpace(r) || strings.ContainsRune(stops, r)) {
			return from + i
		}
		escaped = !escaped && r == '\\'
	}
	return len(s.rest)
}

// word reads a name, or fails for want of what.
func (s *scanner) word(stops, what string) string {
	s.skip()
	end := s.wordEnd(0, stops)
	if end == 0 {
		s.expected(what)
	}
	return s.advance(end)
}

// tagText reads a tag. One that starts with a quote may hold anything up to the next.
func (s *scanner) tagText(stops string) string {
	if !s.at(`"`) {
		return s.word(stops, "a tag")
	}
	end := len(quotation.FindString(s.rest))
	if end == 0 {
		s.failf("the quote that opens %.30q is not closed on its line", s.restOfLine())
	}
	return s.advance(s.wordEnd(end, stops))
}

var quotation = regexp.MustCompile(`^"(?s:[^"\\\n]|\\.)*"`)
