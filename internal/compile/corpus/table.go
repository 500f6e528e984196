package corpus

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/fstag/fstag/internal/format/conllu"
	"github.com/fstag/fstag/internal/format/detect"
	"github.com/fstag/fstag/internal/format/record"
	"github.com/fstag/fstag/internal/format/table"
)

// tableReader reads a word a line.
type tableReader struct {
	*parser
	table.Dialect
	columns table.Columns
	// header is nil if there is none, and the rows start after the line headerLine.
	header     []string
	headerLine int
	// width counts the fields of most rows.
	width int
	// unbroken is set if nothing marks the ends of sentences but their punctuation.
	unbroken bool

	fields               []string
	lastSentence, lastID string
}

// unbrokenRows are more than any but the rarest sentence has.
const unbrokenRows = 200

func (p *parser) readTable(head string) error {
	t := tableReader{parser: p, Dialect: detect.Dialect(head, p.Format, p.hints()), columns: p.Columns}
	s := t.Sample(head)
	rows := t.takeHeader(s)
	if t.width = table.Width(rows); t.Separator != table.Tab {
		// A longer row may have the separator within its word.
		rows = slices.DeleteFunc(rows, func(row []string) bool { return len(row) > t.width })
	}
	if t.columns == nil {
		if err := t.inferColumns(rows, s.NamesSources()); err != nil {
			return err
		}
	} else if !t.columns.Has(table.Word) || !t.columns.Has(table.Tag) && !p.Untagged {
		return p.errorf(t.headerLine, "the header names no column of words, or none of tags; name them with `Columns`, such as _,word,lemma,tag")
	}
	var tags []string
	for _, row := range rows {
		tags = append(tags, t.columns.Field(row, table.Tag))
	}
	p.marks = detect.NewTagMarks(tags)
	restarts := t.columns.Has(table.Sentence) || len(rows) > 0 &&
		slices.ContainsFunc(rows[1:], func(row []string) bool { return t.columns.Field(row, table.ID) == "1" })
	if t.unbroken = len(rows) >= unbrokenRows && s.Breaks == 0 && !restarts; t.unbroken {
		p.notef("no blank line ends its sentences, so each full stop, question mark and exclamation mark does")
	}
	return p.reader.Lines(t.line)
}

// takeHeader obeys any header, and returns the rows after it.
func (t *tableReader) takeHeader(s table.Sample) [][]string {
	prefer := conllu.UPOS
	if t.Column == conllu.XPOS {
		prefer = conllu.XPOS
	}
	// A header may be written as a comment.
	if len(s.Rows) > 0 && t.Separator == table.Spaces && s.Rows[0][0] == "#" && len(s.Rows[0]) > table.Width(s.Rows) {
		s.Rows[0] = s.Rows[0][1:]
	}
	at, named := table.FindHeader(s.Rows, prefer)
	if at < 0 {
		return s.Rows
	}
	if t.header, t.headerLine = s.Rows[at], s.Lines[at]; t.columns == nil {
		t.columns = named
	}
	return s.Rows[at+1:]
}

func (t *tableReader) inferColumns(rows [][]string, afterSource bool) (err error) {
	kind := detect.Tagged
	if t.Untagged {
		kind = detect.Untagged
	}
	name, conll := detect.CoNLL(rows, t.Column == conllu.XPOS)
	if t.columns = conll; conll != nil {
		t.notef("reading it as %s, with the columns %v (name others with `Columns`)", name, conll)
		return nil
	}
	if afterSource && t.width > 2 {
		for _, row := range rows {
			if _, err := strconv.Atoi(row[0]); err != nil {
				row[0] = ""
			}
		}
	}
	if t.columns, err = detect.Columns(rows, kind); err != nil {
		return fmt.Errorf("%s: %w; name the columns with `Columns`, such as _,word,lemma,tag", t.reader.Name(), err)
	}
	switch {
	case !t.Untagged && !t.columns.Has(table.Tag):
		t.columns = wordTagLemma // Its reader names the first word that lacks a tag.
	case t.Untagged && t.columns[0] != table.Word, !t.Untagged && !t.columns.IsStandard():
		t.notef("reading the columns as %v (name others with `Columns`)", t.columns)
	}
	return nil
}

// notWord matches the IDs that CoNLL-U gives to multiword tokens and empty nodes.
var notWord = regexp.MustCompile(`^\d+[-.]\d+$`)

var startsDocument = regexp.MustCompile(`^\s*("?-DOCSTART-|<(doc|text)[\s>]|#\s*newdoc\b)`)

func (t *tableReader) line(number int, line string) error {
	var kind table.LineKind
	t.fields, kind = t.CutLine(t.fields[:0], line)
	switch {
	case kind != table.RowLine && startsDocument.MatchString(line):
		err := t.flush()
		t.sentence.Document = true
		return err
	case kind == table.BreakLine:
		return t.flush()
	case kind == table.IgnoredLine || number <= t.headerLine || slices.Equal(t.fields, t.header),
		t.columns[0] != table.Word && t.width >= conllu.Standard.Count-2 && notWord.MatchString(t.fields[0]):
		return nil
	}
	if err := t.joinSpacedWord(number); err != nil {
		return err
	}
	field := func(role table.Role) string {
		cell := t.columns.Field(t.fields, role)
		if t.Separator != table.Tab && t.Separator != table.Spaces {
			return record.Unguarded(cell)
		}
		return cell
	}
	word, tag := field(table.Word), field(table.Tag)
	switch {
	case word == "":
		return t.errorf(number, "the word is missing")
	case tag == "" && !t.Untagged:
		return t.errorf(number, "%.60q has no tag; write the word, %s and its tag", word, t.SeparatorName())
	case t.Separator == table.Comma && len(t.fields) > max(t.width, len(t.header)) && !t.Untagged && !t.marks.IsTag(tag):
		return t.errorf(number, "the row has more fields than the others; put a word that has a comma in quotation marks")
	case t.Column == conllu.UPOSFeats:
		tag = conllu.JoinTag(tag, field(table.Features))
	}
	if t.startsSentence(field(table.Sentence), field(table.ID)) {
		if err := t.flush(); err != nil {
			return err
		}
	}
	t.add(number, word, tag, table.GivenLemma(word, field(table.Lemma)))
	t.describe("", field(table.Features))
	return nil
}

// joinSpacedWord takes the extra fields of a row such as "New York PROPN" for parts of its word.
func (t *tableReader) joinSpacedWord(number int) error {
	extra, at := len(t.fields)-t.width, slices.Index(t.columns, table.Word)
	if t.Separator != table.Spaces || extra <= 0 || at >= t.width || t.width > len(t.columns) || t.marks.IsTag(t.columns.Field(t.fields, table.Tag)) {
		return nil
	}
	if t.columns.Has(table.Lemma) {
		return t.errorf(number, "the row has %d fields, and most have %d; where words have spaces, part the columns by tabs", len(t.fields), t.width)
	}
	t.fields = slices.Replace(t.fields, at, at+extra+1, strings.Join(t.fields[at:at+extra+1], " "))
	return nil
}

// startsSentence reports whether a row with these values is the first of a sentence. Some
// tables name a sentence in its first row alone.
func (t *tableReader) startsSentence(sentence, id string) bool {
	restarts := id == "0" || id == "1" && t.lastID != "0"
	if t.lastID = id; sentence != "" && sentence != t.lastSentence {
		t.lastSentence = sentence
		return true
	}
	words := t.sentence.Tokens
	if t.unbroken && len(words) > 0 {
		return slices.Contains([]string{".", "?", "!", "。", "।", "؟"}, words[len(words)-1].Form)
	}
	return restarts
}
