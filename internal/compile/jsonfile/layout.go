// Package jsonfile lays JSON out for people to read, and reads it with messages that
// name the place at fault.
package jsonfile

import (
	"cmp"
	"iter"
	"strings"
)

// lineWidth is the length of the longest object or array that stays on one line.
const lineWidth = 120

// Layout breaks valid, compact JSON into indented lines. A short value, and a list of
// numbers, stays on one line, so a table reads as a row a line.
func Layout(compact []byte) []byte {
	in, out := unescaper.Replace(string(compact)), make([]byte, 0, len(compact)*5/4)
	// gaps holds what goes before the items of each open value. It is empty where that stays on one line.
	gaps, copied := []string{"\n"}, 0
	for i, mark := range marks(in) {
		out, copied = append(out, in[copied:i]...), i+1
		switch gap := gaps[len(gaps)-1]; mark {
		case '{', '[':
			if gap += "  "; gap == "  " || i > 0 && staysInline(in[i:]) {
				gap = ""
			}
			out, gaps = append(append(out, mark), gap...), append(gaps, gap)
		case '}', ']':
			out, gaps = append(append(out, strings.TrimSuffix(gap, "  ")...), mark), gaps[:len(gaps)-1]
		case ',':
			out = append(append(out, mark), cmp.Or(gap, " ")...)
		case ':':
			out = append(out, ": "...)
		}
	}
	return append(out, in[copied:]+"\n"...)
}

// unescaper undoes what encoding/json does for the sake of HTML.
var unescaper = strings.NewReplacer(`\\`, `\\`, `\u003c`, "<", `\u003e`, ">", `\u0026`, "&")

// marks yields the punctuation of JSON that stands outside its strings.
func marks(in string) iter.Seq2[int, byte] {
	return func(yield func(int, byte) bool) {
		for i, quoted := 0, false; i < len(in); i++ {
			switch c := in[i]; {
			case c == '\\':
				i++
			case c == '"':
				quoted = !quoted
			case !quoted && strings.IndexByte("{}[],:", c) >= 0 && !yield(i, c):
				return
			}
		}
	}
}

// staysInline reports whether the object or array that starts in is short, or holds
// only numbers.
func staysInline(in string) bool {
	if end := strings.IndexAny(in[1:], `"[]{`); in[0] == '[' && in[1+end] == ']' {
		return true
	}
	depth := 0
	for _, mark := range marks(in[:min(len(in), lineWidth)]) {
		switch mark {
		case '{', '[':
			depth++
		case '}', ']':
			if depth--; depth == 0 {
				return true
			}
		}
	}
	return false
}
