package record

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"math/bits"
	"strconv"
	"unicode/utf16"
	"unicode/utf8"
)

var (
	errTrailing = errors.New("the line goes on after the record's closing brace")
	errArray    = errors.New("the line is not a JSON object; to make JSON Lines of an array, use jq -c '.[]'")
	errSpread   = errors.New("the record is not on one line; to make JSON Lines of the file, use jq -c")
	errTooDeep  = fmt.Errorf("the record is nested deeper than the limit of %d", MaxDepth)
)

// member is a member of a record's own object.
type member struct {
	// key lacks its quotation marks. Neither it nor value is decoded.
	key, value []byte
	// before is the end of the last member or of the opening brace, and end is that of this one.
	before, end int
}

// scanObject checks that a line is one JSON object, and visits its members. It returns where
// the last of them ends. It accepts NaN and Infinity, which Python writes.
func scanObject(line []byte, visit func(member)) (last int, err error) {
	s := scanner{line: line}
	switch {
	case s.take('['):
		return 0, errArray
	case !s.take('{'):
		return 0, errors.New("the line is not a JSON object")
	case skipSpace(line, s.at) == len(line):
		return 0, errSpread
	}
	last = s.at
	ok := s.members(1, func(m member) {
		m.before, last = last, m.end
		visit(m)
	})
	switch {
	case s.tooDeep:
		return 0, errTooDeep
	case !ok && s.at >= len(line):
		return 0, errors.New("the record is cut short")
	case !ok:
		r, _ := utf8.DecodeRune(line[s.at:])
		return 0, fmt.Errorf("the record is not valid JSON: %q is out of place at column %d", r, utf8.RuneCount(line[:s.at])+1)
	case skipSpace(line, s.at) < len(line):
		return 0, errTrailing
	}
	return last, nil
}

// scanner passes over JSON. A method that reports false leaves at on the fault.
type scanner struct {
	line    []byte
	at      int
	tooDeep bool
}

func skipSpace(line []byte, at int) int {
	for at < len(line) && (line[at] == ' ' || line[at] == '\t' || line[at] == '\r' || line[at] == '\n') {
		at++
	}
	return at
}

// take passes over white space, and then over c if that comes next.
func (s *scanner) take(c byte) bool {
	s.at = skipSpace(s.line, s.at)
	return s.accept(c)
}

func (s *scanner) accept(c byte) bool {
	if s.at == len(s.line) || s.line[s.at] != c {
		return false
	}
	s.at++
	return true
}

// members passes over the rest of an object that has been opened. Visit may be nil.
func (s *scanner) members(depth int, visit func(member)) bool {
	if s.take('}') {
		return true
	}
	for more := true; more; more = s.take(',') {
		s.at = skipSpace(s.line, s.at)
		keyStart := s.at
		if !s.string() {
			return false
		}
		key := s.line[keyStart+1 : s.at-1]
		if !s.take(':') {
			return false
		}
		start := skipSpace(s.line, s.at)
		if !s.value(depth) {
			return false
		}
		if visit != nil {
			visit(member{key: key, value: s.line[start:s.at], end: s.at})
		}
	}
	return s.take('}')
}

// value passes over a value that lies within depth arrays and objects.
func (s *scanner) value(depth int) bool {
	if s.at = skipSpace(s.line, s.at); s.at == len(s.line) {
		return false
	}
	switch c := s.line[s.at]; c {
	case '"':
		return s.string()
	case '{', '[':
		if s.tooDeep = depth == MaxDepth; s.tooDeep {
			return false
		}
		if s.at++; c == '{' {
			return s.members(depth+1, nil)
		}
		return s.elements(depth + 1)
	case 't':
		return s.literal("true")
	case 'f':
		return s.literal("false")
	case 'n':
		return s.literal("null")
	case 'N':
		return s.literal("NaN")
	}
	return s.number()
}

func (s *scanner) elements(depth int) bool {
	if s.take(']') {
		return true
	}
	for more := true; more; more = s.take(',') {
		if !s.value(depth) {
			return false
		}
	}
	return s.take(']')
}

func (s *scanner) literal(word string) bool {
	for i := range len(word) {
		if !s.accept(word[i]) {
			return false
		}
	}
	return true
}

func (s *scanner) number() bool {
	if s.accept('-'); s.accept('I') {
		return s.literal("nfinity")
	}
	if !s.accept('0') && !s.digits() || s.accept('.') && !s.digits() {
		return false
	}
	if !s.accept('e') && !s.accept('E') {
		return true
	}
	_ = s.accept('+') || s.accept('-')
	return s.digits()
}

func (s *scanner) digits() bool {
	start := s.at
	for s.at < len(s.line) && s.line[s.at]-'0' <= 9 {
		s.at++
	}
	return s.at > start
}

func (s *scanner) string() bool {
	if !s.accept('"') {
		return false
	}
	for {
		s.at += plainLength(s.line[s.at:])
		if s.accept('"') {
			return true
		}
		if !s.accept('\\') || s.at == len(s.line) {
			return false
		}
		if _, ok := codeUnit(s.line[s.at-1:]); ok {
			s.at += len("u0000")
		} else if escaped(s.line[s.at]) != 0 {
			s.at++
		} else {
			return false
		}
	}
}

// plainLength counts the bytes before the first quotation mark, backslash or control code.
// It tests eight at a time, since nearly all of a record is in its strings.
func plainLength(text []byte) (n int) {
	const ones, tops = 0x0101010101010101, 0x8080808080808080
	for ; n+8 <= len(text); n += 8 {
		x := binary.LittleEndian.Uint64(text[n:])
		// Subtracting sets the top bit of the first byte that is below what is subtracted.
		if found := ((x ^ '"'*ones - ones) | (x ^ '\\'*ones - ones) | (x - ' '*ones)) &^ x & tops; found != 0 {
			return n + bits.TrailingZeros64(found)/8
		}
	}
	for n < len(text) && text[n] >= ' ' && text[n] != '"' && text[n] != '\\' {
		n++
	}
	return n
}

// escaped returns what a backslash and c stand for, or 0.
func escaped(c byte) byte {
	if i := bytes.IndexByte([]byte(`"\/bfnrt`), c); i >= 0 {
		return "\"\\/\b\f\n\r\t"[i]
	}
	return 0
}

// codeUnit reads an escape such as \u00e9 at the start of text.
func codeUnit(text []byte) (unit rune, ok bool) {
	if len(text) < len(`\u0000`) || text[0] != '\\' || text[1] != 'u' {
		return 0, false
	}
	n, err := strconv.ParseUint(string(text[2:6]), 16, 16)
	return rune(n), err == nil
}

// unescape appends the value of a string's contents. The value is never the longer, so dst
// may be text[:0].
func unescape(dst, text []byte) []byte {
	for {
		i := bytes.IndexByte(text, '\\')
		if i < 0 || i+1 == len(text) {
			return append(dst, text...)
		}
		dst, text = append(dst, text[:i]...), text[i:]
		r, ok := codeUnit(text)
		if !ok {
			dst, text = append(dst, escaped(text[1])), text[2:]
			continue
		}
		if text = text[6:]; r == 0 {
			r = ' '
		} else if utf16.IsSurrogate(r) {
			low, _ := codeUnit(text)
			if r = utf16.DecodeRune(r, low); r != utf8.RuneError {
				text = text[6:]
			}
		}
		dst = utf8.AppendRune(dst, r)
	}
}
