// Package jsonfile lays JSON out for people to read, and reads it with messages that
// name the place at fault.
package jsonfile

import (
	"bytes"
	"strings"
)

// lineWidth is the length of the longest object or array that stays on one line.
const lineWidth = 120

// Layout breaks valid, compact JSON into indented lines. A short value, and a list of
// numbers, stays on one line, so a table reads as a row a line.
func Layout(compact []byte) []byte {
	l := layout{in: compact, out: make([]byte, 0, len(compact)*5/4)}
	l.value(0)
	return append(l.out, '\n')
}

type layout struct{ in, out []byte }

// value moves one value, or one key, from in to out.
func (l *layout) value(depth int) {
	switch l.in[0] {
	case '"':
		l.text()
	case '{', '[':
		l.container(depth)
	default:
		end := bytes.IndexAny(l.in, ",]}")
		if end < 0 {
			end = len(l.in)
		}
		l.move(end)
	}
}

func (l *layout) container(depth int) {
	inline := depth > 0 && staysInline(l.in)
	gap := func(depth int, inlineGap string) {
		if inline {
			l.out = append(l.out, inlineGap...)
		} else {
			l.out = append(append(l.out, '\n'), strings.Repeat("  ", depth)...)
		}
	}
	l.move(1)
	gap(depth+1, "")
	for l.in[0] != '}' && l.in[0] != ']' {
		switch l.in[0] {
		case ',':
			l.move(1)
			gap(depth+1, " ")
		case ':':
			l.move(1)
			l.out = append(l.out, ' ')
		default:
			l.value(depth + 1)
		}
	}
	gap(depth, "")
	l.move(1)
}

// staysInline reports whether the object or array that starts in is short, or holds
// only numbers.
func staysInline(in []byte) bool {
	if end := bytes.IndexAny(in[1:], `"[]{`); in[0] == '[' && in[1+end] == ']' {
		return true
	}
	depth, quoted := 0, false
	for i := 0; i < min(len(in), lineWidth); i++ {
		switch c := in[i]; {
		case c == '\\':
			i++
		case c == '"':
			quoted = !quoted
		case quoted:
		case c == '{' || c == '[':
			depth++
		case c == '}' || c == ']':
			if depth--; depth == 0 {
				return true
			}
		}
	}
	return false
}

// unescaped undoes what encoding/json does for the sake of HTML.
var unescaped = map[string]byte{`\u003c`: '<', `\u003e`: '>', `\u0026`: '&'}

func (l *layout) text() {
	for l.move(1); l.in[0] != '"'; {
		if l.in[0] != '\\' {
			l.move(bytes.IndexAny(l.in, `"\`))
		} else if c, ok := unescaped[string(l.in[:min(6, len(l.in))])]; ok {
			l.out, l.in = append(l.out, c), l.in[6:]
		} else {
			l.move(2)
		}
	}
	l.move(1)
}

func (l *layout) move(n int) { l.out, l.in = append(l.out, l.in[:n]...), l.in[n:] }
