package stream

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/fstag/fstag/internal/run/pipeline"
)

const jsonOpening = `{"tokens":[`

// jsonSyntax writes an object a line. It is written by hand because encoding/json
// is many times slower, and would take a tenth of the program's size.
type jsonSyntax struct{ *style }

func (jsonSyntax) begin(dst []byte, _ *pipeline.Batch, _, _ int, _ bool) []byte { return dst }

func (s jsonSyntax) token(dst []byte, t *token) []byte {
	if t.first {
		dst = append(dst, jsonOpening...)
	} else {
		dst = append(dst, ',')
	}
	dst = s.appendHead(dst, t.source, t.words)
	dst = strconv.AppendInt(append(dst, `,"start":`...), t.offset, 10)
	dst = strconv.AppendInt(append(dst, `,"end":`...), t.offset+int64(len(t.source)), 10)
	if len(t.words) == 1 {
		return s.appendRest(dst, &t.words[0])
	}
	if s.lemma {
		dst = appendJoined(append(dst, `,"lemma":`...), t.words, func(w *word) []byte { return w.lemma })
	}
	if s.confident {
		least := slices.MinFunc(t.words, func(a, b word) int { return cmp.Compare(a.confidence, b.confidence) })
		dst = appendConfidence(append(dst, `,"confidence":`...), least.confidence)
	}
	dst = append(dst, `,"words":[`...)
	for i := range t.words {
		dst = append(s.appendRest(s.appendHead(dst, t.words[i].text, t.words[i:i+1]), &t.words[i]), ',')
	}
	return append(dst[:len(dst)-1], "]}"...)
}

// appendHead opens an object with a text and the tag of its words.
func (s jsonSyntax) appendHead(dst, text []byte, words []word) []byte {
	dst = appendQuoted(append(dst, `{"text":`...), text)
	return appendJoined(append(dst, `,"tag":`...), words, func(w *word) string { return s.names[w.tag] })
}

// appendRest adds what the options ask for of a word, and closes its object.
func (s jsonSyntax) appendRest(dst []byte, w *word) []byte {
	if s.lemma {
		dst = appendQuoted(append(dst, `,"lemma":`...), w.lemma)
	}
	if s.all {
		dst = append(s.appendTags(append(dst, `,"tags":[`...), w.left, ',', appendQuoted), ']')
	}
	if s.confident {
		dst = appendConfidence(append(dst, `,"confidence":`...), w.confidence)
	}
	if w.marked {
		dst = append(dst, `,"guessed":true`...)
	}
	return append(dst, '}')
}

func (jsonSyntax) end(dst []byte, open bool) []byte {
	if !open {
		dst = append(dst, jsonOpening...)
	}
	return append(dst, "]}\n"...)
}

// appendJoined appends one string: a part of each word, with "+" between them.
func appendJoined[S string | []byte](dst []byte, words []word, part func(*word) S) []byte {
	separator := byte('"')
	for i := range words {
		dst, separator = appendEscaped(append(dst, separator), part(&words[i])), '+'
	}
	return append(dst, '"')
}

func appendQuoted[S string | []byte](dst []byte, s S) []byte {
	return append(appendEscaped(append(dst, '"'), s), '"')
}

func appendEscaped[S string | []byte](dst []byte, s S) []byte {
	const hex = "0123456789abcdef"
	for i := range len(s) {
		switch b := s[i]; {
		case b == '"' || b == '\\':
			dst = append(dst, '\\', b)
		case b < ' ':
			dst = append(dst, '\\', 'u', '0', '0', hex[b>>4], hex[b&0xF])
		default:
			dst = append(dst, b)
		}
	}
	return dst
}
