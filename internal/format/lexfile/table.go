package lexfile

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/fstag/fstag/internal/format/detect"
	"github.com/fstag/fstag/internal/format/table"
)

// A table's columns are worked out from so many runs of so many rows, spread over the file.
// Runs keep the forms of one lemma together.
const sampleRuns, sampleRunRows = 20, 250

// tableComment matches a comment. The word # has a separator after it, and a hashtag a letter.
var tableComment = regexp.MustCompile(`^#+( +[^\t,; ][^\t]*)?$`)

// tableReader reads a lexicon that has a row for each reading, or for each word.
type tableReader struct {
	*source
	table.Dialect
	columns table.Columns
	// width is the most fields that a row may have.
	width  int
	header []string
}

func (s *source) readTable(given table.Columns) error {
	if len(s.lines) > 0 && table.NamesSeparator(s.lines[0].text) {
		s.lines = s.lines[1:]
	}
	s.lines = slices.DeleteFunc(s.lines, func(l line) bool { return tableComment.MatchString(strings.TrimSpace(l.text)) })
	texts := make([]string, len(s.lines))
	for i, l := range s.lines {
		texts[i] = l.text
	}
	t := tableReader{source: s, Dialect: dialectOf(texts), columns: given, width: math.MaxInt}
	sample, err := t.takeHeader()
	if err != nil {
		return err
	}
	readRow := t.readRow
	if t.columns == nil && detect.IsTreeTagger(sample) {
		s.reader.Notef("reading it as a TreeTagger lexicon: a word, and then a tag and a lemma for each reading")
		readRow = t.readPairs
	} else if err := t.settleColumns(sample); err != nil {
		return err
	}
	var fields []string
	for _, l := range s.lines {
		fields = t.AppendFields(fields[:0], l.text)
		if len(fields) == 0 || slices.Equal(fields, t.header) {
			continue
		}
		if err := readRow(l.number, fields); err != nil {
			return err
		}
	}
	return nil
}

// dialectOf takes spaces for the separator if there is no tab, and most lines make sense only so.
func dialectOf(lines []string) table.Dialect {
	d, lead := table.DetectDialect(lines), 0
	var fields []string
	for _, text := range lines {
		switch fields = d.AppendFields(fields[:0], text); {
		case strings.Contains(strings.TrimSpace(text), table.Tab):
			return d
		case len(fields) > 1 && fields[0] != "" && !strings.Contains(fields[1], " "):
			lead--
		case strings.Contains(strings.TrimSpace(text), " "):
			lead++
		}
	}
	if lead > 0 {
		return table.Dialect{Separator: table.Spaces}
	}
	return d
}

// takeHeader removes the header row, if there is one, and the titles above it. It returns
// a sample of the other rows.
func (t *tableReader) takeHeader() (sample [][]string, err error) {
	for i, l := range t.lines {
		if i%max(len(t.lines)/sampleRuns, sampleRunRows) < sampleRunRows {
			sample = append(sample, t.AppendFields(nil, l.text))
		}
	}
	at, named := table.FindHeader(sample, "")
	switch {
	case at < 0:
		return sample, nil
	case t.columns != nil:
	case !named.Has(table.Word) || !named.Has(table.Tag):
		return nil, fmt.Errorf("%s: the header %q must name a column \"word\" and a column \"tag\"", t.reader.Name(), strings.Join(sample[at], t.Separator))
	default:
		t.columns, t.width = named, len(named)
	}
	t.header, t.lines = sample[at], t.lines[at+1:]
	return sample[at+1:], nil
}

// settleColumns works out the columns, unless they are given or the header names them.
func (t *tableReader) settleColumns(sample [][]string) (err error) {
	inferred := t.columns == nil
	if inferred {
		if t.columns, err = detect.Columns(sample, detect.Lexicon); err != nil {
			return fmt.Errorf("%s: %w; name the columns in a first row, such as word, lemma, tag", t.reader.Name(), err)
		}
	} else if t.header == nil || len(t.columns) != 2 {
		return nil
	}
	// A row that does not fit the usual columns is a mistake, and not a sign of other ones.
	switch usual := t.columns[:min(len(t.columns), 3)]; {
	case usual.IsStandard() && !slices.Contains(t.columns[len(usual):], table.Tag) || !t.columns.Has(table.Tag):
		t.columns, t.width = table.Standard, len(table.Standard)
	case inferred:
		t.reader.Notef("reading the columns as %v (name others in a header row)", t.columns)
	}
	return nil
}

func (t *tableReader) readRow(number int, fields []string) error {
	field := func(role table.Role) string { return t.columns.Field(fields, role) }
	e := Entry{Form: field(table.Word), Tag: field(table.Tag), Line: number}
	e.Lemma = table.GivenLemma(e.Form, field(table.Lemma))
	isDigit := func(b byte) bool { return '0' <= b && b <= '9' }
	switch {
	case e.Form == "":
		return t.errorf(number, "the word is missing")
	case e.Tag == "":
		return t.errorf(number, "%.60q has no tag; write the word, %s and its tag", e.Form, t.SeparatorName())
	case t.Separator == table.Spaces && !isCapitals(e.Tag) && slices.ContainsFunc(fields[1:], isCapitals):
		return t.errorf(number, "%q does not look like the tag; if the word holds a space, separate the columns by tabs", e.Tag)
	case len(fields) > t.width:
		return t.errorf(number, "%d fields, but a reading has at most %d", len(fields), t.width)
	case t.Separator == table.Comma && isDigit(e.Form[len(e.Form)-1]) && isDigit(e.Tag[0]):
		return t.errorf(number, "%s,%s looks like one word; put it in quotation marks", e.Form, e.Tag)
	}
	if count := field(table.Count); count != "" {
		n, ok := parseCount(count)
		if !ok {
			return t.errorf(number, "the count %.60q is not a whole number in plain digits; the columns are %v unless a header names others", count, t.columns)
		}
		e.Count = n
	}
	for i, role := range t.columns[:min(len(t.columns), len(fields))] {
		if e.Tag = fields[i]; role == table.Tag && e.Tag != "" {
			if err := t.emit(e); err != nil {
				return err
			}
		}
	}
	return nil
}

func isCapitals(text string) bool {
	return text == strings.ToUpper(text) && text != strings.ToLower(text)
}

// parseCount also takes 12.0 and 1.2E+06, as spreadsheets write them, but not
// 1.000, which may be a thousand.
func parseCount(text string) (int, bool) {
	n, err := strconv.ParseFloat(text, 64)
	ambiguous := !strings.ContainsAny(text, "eE") && strings.Index(text, ".") > 0 && strings.Index(text, ".") == len(text)-len(".000")
	return int(n), err == nil && !ambiguous && n == math.Trunc(n) && 0 <= n && n <= math.MaxInt/2
}

// readPairs reads a row of a TreeTagger lexicon.
func (t *tableReader) readPairs(number int, fields []string) error {
	form, rest := fields[0], fields[1:]
	if form == "" || len(rest) == 0 {
		return t.errorf(number, "expected a word, and then a tag and a lemma for each reading")
	}
	for len(rest) > 0 {
		tag, lemma, found := strings.Cut(rest[0], " ")
		if rest = rest[1:]; !found && len(rest) > 0 {
			lemma, rest = rest[0], rest[1:]
		}
		if tag == "" {
			return t.errorf(number, "a tag of %.60q is missing", form)
		}
		if err := t.emit(Entry{Form: form, Tag: tag, Lemma: table.GivenLemma(form, strings.TrimSpace(lemma)), Line: number}); err != nil {
			return err
		}
	}
	return nil
}
