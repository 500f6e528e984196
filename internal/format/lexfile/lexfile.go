// Package lexfile parses lexicon files: full-form lists, as typed or as a
// spreadsheet saves them, TreeTagger's and UniMorph's, and stems with paradigms.
package lexfile

import (
	"fmt"
	"strings"
	"unicode"

	"github.com/fstag/fstag/internal/format/table"
	"github.com/fstag/fstag/internal/format/textio"
	"github.com/fstag/fstag/internal/fstfile/wordform"
)

// Entry is one reading of a form.
type Entry struct {
	// Form and Lemma are normalized. Lemma is empty, and Count is 0, where the
	// file gives none.
	Form, Tag, Lemma string
	Count            int
	// Line is the line that gave the entry.
	Line int
}

// line is a line that is not blank.
type line struct {
	number int
	text   string
}

// source is a lexicon file held in memory, since its dialect shows only in the
// whole of it.
type source struct {
	reader *textio.Reader
	lines  []line
	visit  func(Entry) error
}

// Read visits the entries of a lexicon in order. An error from visit comes back
// with the file and line before it.
func Read(r *textio.Reader, visit func(Entry) error) error { return ReadColumns(r, nil, visit) }

// ReadColumns is Read for a table with the given columns. If they are nil, a header names
// them, or they are worked out from the rows.
func ReadColumns(r *textio.Reader, columns table.Columns, visit func(Entry) error) error {
	s := source{reader: r, visit: visit}
	err := r.Lines(func(number int, text string) error {
		// Old editors end a file with Ctrl-Z.
		if text = strings.TrimSuffix(text, "\x1a"); strings.TrimSpace(text) != "" {
			s.lines = append(s.lines, line{number, text})
		}
		return nil
	})
	switch {
	case err != nil:
		return err
	case columns == nil && s.hasParadigms():
		return s.readParadigms()
	}
	return s.readTable(columns)
}

func (s *source) emit(e Entry) error {
	if strings.ContainsFunc(e.Tag, unicode.IsSpace) {
		return s.errorf(e.Line, "the tag %q holds a space; write one reading a line", e.Tag)
	}
	e.Form, e.Lemma = wordform.Normal(e.Form), wordform.Normal(e.Lemma)
	if err := s.visit(e); err != nil {
		return s.errorf(e.Line, "%w", err)
	}
	return nil
}

func (s *source) errorf(number int, format string, args ...any) error {
	return &textio.LineError{Name: s.reader.Name(), Line: number, Err: fmt.Errorf(format, args...)}
}
