package record

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"
)

// Object is one record of JSON Lines. Its slices are good until the next is read.
type Object struct {
	Line int
	// Head is the record up to the place for a new last member, and Tail is the rest,
	// without the newline. Head has two parts where an earlier run's member is left out.
	Head [2][]byte
	Tail []byte
	// HasFile is set if it has a member named FileField.
	HasFile bool

	text []byte
}

// DecodeText returns the text, with a space for each NUL and U+FFFD for each lone surrogate.
// It decodes in place, which spoils Head, and so may be called only once.
func (o *Object) DecodeText() []byte { return unescape(o.text[:0], o.text) }

// JSONL reads JSON Lines. Its zero value is ready for Reset.
type JSONL struct {
	buffer
	names Names
	// inLine is set if the rest of a line that was too long has yet to be skipped.
	inLine bool
	key    []byte
}

// Reset starts on an input, which must be UTF-8. It keeps the memory of the last.
func (r *JSONL) Reset(src io.Reader, names Names) {
	r.reset(src)
	r.names, r.inLine = names, false
}

// Next reads a record into o, passing over blank lines. It returns io.EOF at the end, or an
// Error for a bad record, with o.Line set.
func (r *JSONL) Next(o *Object) error {
	if r.inLine {
		r.skipLine("\n")
		r.inLine = false
	}
	for {
		*o = Object{Line: r.line}
		end := r.find(0, '\n')
		switch {
		case end > MaxSize+len("\r") || end < 0 && r.full():
			r.inLine = true
			return Error{errTooLarge}
		case end < 0 && (len(r.data) == 0 || r.failed() != nil):
			return r.err
		case end < 0:
			end = len(r.data)
		}
		line := bytes.TrimPrefix(r.data[:end], []byte(byteOrderMark))
		r.data = r.data[min(end+1, len(r.data)):]
		r.line++
		if skipSpace(line, 0) == len(line) || string(line) == "\x1a" {
			continue
		}
		if err := r.parse(line, o); err != nil {
			return Error{err}
		}
		return nil
	}
}

func (r *JSONL) parse(line []byte, o *Object) error {
	var text, added member
	last, err := scanObject(line, func(m member) {
		switch r.key = unescape(r.key[:0], m.key[:min(len(m.key), maxKey)]); string(r.key) {
		case r.names.Text:
			text = m // The last of several counts, as in most parsers.
		case r.names.Added:
			added = m
		case FileField:
			o.HasFile = true
		}
	})
	isNull := string(text.value) == "null" || string(text.value) == "NaN"
	switch {
	case err != nil:
		if fields := fieldsOf(line); fields != "none" {
			return fmt.Errorf("%w; before that, it has %s", err, fields)
		}
		return err
	case text.value == nil:
		return fmt.Errorf("the record has %w %q; it has %s", ErrNoField, r.names.Text, fieldsOf(line))
	case text.value[0] != '"' && !isNull:
		return fmt.Errorf("the field %q is %.20s, not a string; the record has %s", r.names.Text, text.value, fieldsOf(line))
	case added.value != nil && r.names.Added != "" && string(added.value) != "null" && !hasOnly(added.value, sentenceKeys):
		return fmt.Errorf("the record %w %q", ErrTaken, r.names.Added)
	}
	o.text, o.Head[0], o.Tail = text.value[1:len(text.value)-1], line[:last], line[last:]
	if added.value != nil && r.names.Added != "" {
		// The member goes with the comma before it or, if it is the first, the one after it.
		from, to := added.before, added.end
		if line[from-1] == '{' {
			to = skipSpace(line, to) + 1
		}
		o.Head = [2][]byte{line[:from], line[to:last]}
	}
	if isNull {
		o.text = nil
		return fmt.Errorf("the field %q %w: it is %s", r.names.Text, ErrNull, text.value)
	}
	return nil
}

// maxKey is more of a member's name than is ever compared or shown.
const maxKey = 4 << 10

// The members that tagging writes in a sentence and in a token. Those of a multiword token's
// words are among a token's.
var (
	sentenceKeys = []string{"tokens"}
	tokenKeys    = []string{"text", "tag", "start", "end", "lemma", "xpos", "feats", "tags", "confidence", "guessed", "words"}
)

// hasOnly reports whether a well-formed value is an array of objects that have only the given
// keys, and tokens that have only tokenKeys. Only then is it what tagging adds, and may be replaced.
func hasOnly(value []byte, keys []string) bool {
	s := scanner{line: value}
	ours := s.take('[')
	for ours && !s.take(']') {
		if !s.take('{') {
			return false
		}
		s.members(1, func(m member) {
			key := string(m.key)
			ours = ours && slices.Contains(keys, key) && (key != "tokens" && key != "words" || hasOnly(m.value, tokenKeys))
		})
		s.take(',')
	}
	return ours
}

// fieldsOf lists the members of a record, as far as it is well formed.
func fieldsOf(line []byte) string {
	var names []string
	count := 0
	_, _ = scanObject(line, func(m member) {
		if count++; count <= listedFields {
			names = append(names, string(unescape(nil, m.key[:min(len(m.key), maxKey)])))
		}
	})
	return listFields(names, count)
}

// StartsObject reports whether a line, which may be cut short, starts as a record does and
// has no other text after one.
func StartsObject(line []byte) bool {
	at := skipSpace(line, 0)
	if !bytes.HasPrefix(line[at:], []byte("{")) {
		return false
	}
	s := scanner{line: line, at: skipSpace(line, at+1)}
	if !s.string() || !s.take(':') {
		return false
	}
	_, err := scanObject(line, func(member) {})
	return !errors.Is(err, errTrailing)
}
