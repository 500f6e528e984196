package lexfile

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"
)

// columns gives the index of each field, or -1.
type columns struct {
	form, tag, lemma, count int
	// width is the most fields that a row may have.
	width int
}

var standardColumns = columns{form: 0, tag: 1, lemma: 2, count: 3, width: 4}

// maxTitleRows bounds the rows of titles and notes above a header.
const maxTitleRows = 5

func (s *source) readTable() error {
	// Excel may name the separator on a line of its own.
	if len(s.lines) > 0 && len(s.lines[0].text) == len("sep=;") && strings.HasPrefix(s.lines[0].text, "sep=") {
		s.lines = s.lines[1:]
	}
	d := detectDialect(s.lines)
	layout, header := s.takeHeader(d)
	if layout.form < 0 || layout.tag < 0 {
		return fmt.Errorf("%s: the header %q must name a column \"word\" and a column \"tag\"", s.reader.Name(), strings.Join(header, d.separator))
	}
	var fields []string
	for _, l := range s.lines {
		fields = d.appendFields(fields[:0], l.text)
		if len(fields) == 0 || slices.Equal(fields, header) {
			continue
		}
		entry, err := s.parseRow(l.number, fields, layout, d)
		if err == nil {
			err = s.emit(entry)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// takeHeader removes the header row, if there is one, and the titles above it.
func (s *source) takeHeader(d dialect) (columns, []string) {
	for i, l := range s.lines[:min(len(s.lines), maxTitleRows+1)] {
		fields := d.appendFields(nil, l.text)
		if layout, ok := parseHeader(fields); ok {
			s.lines = s.lines[i+1:]
			return layout, fields
		}
		if len(fields) > 1 {
			if i == 0 && s.isOddFirstRow(fields, d) {
				s.reader.Notef("taking line %d, %q, for a header", l.number, l.text)
				return standardColumns, fields
			}
			break
		}
	}
	return standardColumns, nil
}

// IsHeader reports whether fields name the columns of words and tags.
func IsHeader(fields ...string) bool {
	_, ok := parseHeader(fields)
	return ok
}

func parseHeader(fields []string) (columns, bool) {
	find := func(names string) int {
		return slices.IndexFunc(fields, func(field string) bool {
			letters := strings.FieldsFunc(strings.ToLower(field), func(r rune) bool { return !unicode.IsLetter(r) })
			return slices.Contains(strings.Fields(names), strings.Join(letters, ""))
		})
	}
	c := columns{
		form:  find("word words form forms wordform token surface term"),
		tag:   find("tag tags pos postag upos xpos partofspeech category"),
		lemma: find("lemma lemmas base baseform"),
		count: find("count counts freq frequency"),
		width: len(fields),
	}
	if c.form == 0 && c.tag == 1 && c.width == 2 {
		c = standardColumns
	}
	return c, c.tag >= 0 && (c.form >= 0 || c.lemma >= 0 && c.count >= 0) || c.form >= 0 && c.lemma >= 0 && c.count >= 0
}

// isOddFirstRow recognizes a header in words that we do not know, such as
// "Wort;Wortart": its tag is a word in small letters, and no other row's is.
func (s *source) isOddFirstRow(first []string, d dialect) bool {
	const minRows, minLetters = 4, 4
	if len(s.lines) < minRows || len(first[1]) < minLetters || strings.ContainsAny(first[1], "=|<.") {
		return false
	}
	var fields []string
	return strings.ContainsFunc(first[1], unicode.IsLower) && !slices.ContainsFunc(s.lines[1:], func(l line) bool {
		fields = d.appendFields(fields[:0], l.text)
		return len(fields) > 1 && strings.ContainsFunc(fields[1], unicode.IsLower)
	})
}

func (s *source) parseRow(number int, fields []string, layout columns, d dialect) (Entry, error) {
	field := func(i int) string {
		if i < 0 || i >= len(fields) {
			return ""
		}
		return fields[i]
	}
	e := Entry{Form: field(layout.form), Tag: field(layout.tag), Lemma: field(layout.lemma), Line: number}
	if e.Lemma == "_" && e.Form != "_" {
		e.Lemma = ""
	}
	isDigit := func(b byte) bool { return '0' <= b && b <= '9' }
	switch {
	case e.Form == "":
		return e, s.errorf(number, "the word is missing")
	case e.Tag == "":
		return e, s.errorf(number, "%.60q has no tag; write the word, %s and its tag", e.Form, separatorNames[d.separator])
	case len(fields) > layout.width:
		return e, s.errorf(number, "%d fields, but a reading has at most %d", len(fields), layout.width)
	case d.separator == "," && isDigit(e.Form[len(e.Form)-1]) && isDigit(e.Tag[0]):
		return e, s.errorf(number, "%s,%s looks like one word; put it in quotation marks", e.Form, e.Tag)
	}
	if count := field(layout.count); count != "" {
		n, ok := parseCount(count)
		if !ok {
			return e, s.errorf(number, "the count %.60q is not a whole number in plain digits", count)
		}
		e.Count = n
	}
	return e, nil
}

// parseCount also takes 12.0 and 1.2E+06, as spreadsheets write them, but not
// 1.000, which may be a thousand.
func parseCount(text string) (int, bool) {
	n, err := strconv.ParseFloat(text, 64)
	ambiguous := !strings.ContainsAny(text, "eE") && strings.Index(text, ".") > 0 && strings.Index(text, ".") == len(text)-len(".000")
	return int(n), err == nil && !ambiguous && n == math.Trunc(n) && 0 <= n && n <= math.MaxInt/2
}

var separatorNames = map[string]string{"\t": "a tab", ";": "a semicolon", ",": "a comma"}
