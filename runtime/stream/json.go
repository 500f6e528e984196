package stream

import (
	"cmp"
	"slices"
	"strconv"
)

// jsonSyntax writes an object a line. It is written by hand because encoding/json
// is many times slower, and would take a tenth of the program's size.
type jsonSyntax struct {
	*style
	// inRecord is set if the objects are the elements of a record's array, and not lines.
	inRecord bool
}

func (s *jsonSyntax) appendOpening(dst []byte) []byte {
	return append(append(append(dst, '{'), s.filename...), `"tokens":[`...)
}

func (s *jsonSyntax) token(dst []byte, t *token) []byte {
	if t.first {
		dst = s.appendOpening(dst)
	} else {
		dst = append(dst, ',')
	}
	dst = s.appendHead(dst, t.source, t.words)
	dst = strconv.AppendInt(append(dst, `,"start":`...), t.start, 10)
	dst = strconv.AppendInt(append(dst, `,"end":`...), t.end, 10)
	if len(t.words) == 1 {
		return s.appendRest(dst, &t.words[0])
	}
	if s.lemma {
		dst = appendJoined(append(dst, `,"lemma":`...), t.words, func(w *word) []byte { return w.lemma })
	}
	if s.full {
		dst = appendJoined(append(dst, `,"xpos":`...), t.words, func(w *word) string { return w.xpos })
		dst = appendJoined(append(dst, `,"feats":`...), t.words, func(w *word) string { return w.feats })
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

func (s *jsonSyntax) template(dst []byte, t *token) (out []byte, gaps int) {
	dst = append(s.appendHead(dst, t.source, t.words), `,"start":`+gap...)
	return append(s.appendRest(dst, &t.words[0]), nextToken...), 2
}

func (*jsonSyntax) escape(dst, text []byte) []byte { return appendEscaped(dst, text) }

// appendHead opens an object with a text and the tag of its words.
func (s *jsonSyntax) appendHead(dst, text []byte, words []word) []byte {
	dst = appendQuoted(append(dst, `{"text":`...), text)
	return appendJoined(append(dst, `,"tag":`...), words, func(w *word) string { return s.names[w.tag] })
}

// appendRest adds what the options ask for of a word, and closes its object.
func (s *jsonSyntax) appendRest(dst []byte, w *word) []byte {
	if s.lemma {
		dst = appendQuoted(append(dst, `,"lemma":`...), w.lemma)
	}
	if s.full {
		dst = appendQuoted(append(appendQuoted(append(dst, `,"xpos":`...), w.xpos), `,"feats":`...), w.feats)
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

func (s *jsonSyntax) end(dst []byte, open bool) []byte {
	if !open {
		dst = s.appendOpening(dst)
	}
	if s.inRecord {
		return append(dst, "]}"...)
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
		case b >= ' ' && b != '"' && b != '\\':
			dst = append(dst, b)
		case b >= ' ':
			dst = append(dst, '\\', b)
		case b == '\n':
			dst = append(dst, '\\', 'n')
		default:
			dst = append(dst, '\\', 'u', '0', '0', hex[b>>4], hex[b&0xF])
		}
	}
	return dst
}
