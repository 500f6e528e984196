package corpus

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/fstag/fstag/internal/format/detect"
	"github.com/fstag/fstag/internal/format/record"
	"github.com/fstag/fstag/internal/format/table"
)

// pairs reads a sentence a line, as word/TAG, word_TAG or word/TAG/lemma.
type pairs struct {
	*parser
	separator byte
	// parts gives the order of the word, the tag and any lemma.
	parts table.Columns
	// tagged holds the words that the head of the file shows alone with a tag.
	tagged map[string]bool
	// spaced counts the words with spaces, and firstSpaced describes the first. doubt is the
	// fault to report if they are too few to be meant.
	spaced      int
	firstSpaced string
	doubt       error
}

var (
	wordTag      = table.Columns{table.Word, table.Tag}
	wordTagLemma = table.Columns{table.Word, table.Tag, table.Lemma}
	wordLemmaTag = table.Columns{table.Word, table.Lemma, table.Tag}
)

// meantSpaces words with spaces show a corpus to have such words. Fewer may be words that lack a tag.
const meantSpaces = 3

func (p *parser) readPairs(head string, separator byte) error {
	if !namesSources(head, separator) {
		return p.readPairsIn(head, separator, p.reader.Lines)
	}
	p.notef("taking what comes before the tab of each line for the name of its source")
	var sentences strings.Builder
	for line := range strings.Lines(head) {
		sentences.WriteString(afterSource(line))
	}
	return p.readPairsIn(sentences.String(), separator, func(visit lineVisitor) error {
		return p.reader.Lines(func(number int, line string) error { return visit(number, afterSource(line)) })
	})
}

// namesSources reports whether each line has a name and a tab before its sentence, as from
// fstrun -H. A path has slashes too, so what tells it is that no tab parts the other words.
func namesSources(head string, separator byte) bool {
	spaced := false
	for line := range strings.Lines(head) {
		if strings.Count(line, "\t") != 1 && strings.TrimSpace(line) != "" {
			return false
		}
		sentence := strings.TrimSpace(afterSource(line))
		spaced = spaced || strings.Contains(sentence, " ") && strings.Count(sentence, string(separator)) > 1
	}
	return spaced
}

func afterSource(line string) string { return line[strings.IndexByte(line, '\t')+1:] }

// lineVisitor takes a line and its number.
type lineVisitor = func(number int, line string) error

// readPairsIn reads the sentences that lines gives. head holds the first of them.
func (p *parser) readPairsIn(head string, separator byte, lines func(lineVisitor) error) error {
	r := pairs{parser: p, separator: separator, tagged: map[string]bool{}}
	if err := r.survey(head); err != nil {
		return err
	}
	switch err := lines(r.line); {
	case err != nil:
		return err
	case r.doubt != nil && r.spaced < meantSpaces:
		return r.doubt
	case r.spaced > 0:
		p.reader.Notef("taking text with no tag for part of the next word, as in %s (%d in all)", r.firstSpaced, r.spaced)
	}
	return nil
}

// survey finds the parts of a word, and the tags, from the head of the file.
func (r *pairs) survey(head string) error {
	var triples [][]string
	others := 0
	for chunk := range chunks(head) {
		switch parts := strings.Split(chunk, string(r.separator)); {
		case len(parts) == 3 && !slices.Contains(parts, ""):
			triples = append(triples, parts)
		case len(parts) == 2:
			others++
		}
	}
	if r.parts = r.Columns; r.parts == nil {
		// Words such as 3/4 have a slash of their own, but not most words.
		if r.parts = wordTag; len(triples) > 4*others {
			if inferred, err := detect.Columns(triples, detect.Tagged); err == nil && inferred.Has(table.Lemma) {
				r.parts = inferred
			}
		}
		if slices.Equal(r.parts, wordLemmaTag) {
			r.notef("reading each word as %s (name another order with `Columns`)", r.pattern())
		}
	}
	if !slices.ContainsFunc([]table.Columns{wordTag, wordTagLemma, wordLemmaTag}, func(c table.Columns) bool { return slices.Equal(c, r.parts) }) {
		return fmt.Errorf("%s: the parts of a word cannot be %v; give `Columns` as %v or %v or %v", r.reader.Name(), r.parts, wordTag, wordTagLemma, wordLemmaTag)
	}
	r.marks = detect.NewTagMarks(nil)
	var tags []string
	for chunk := range chunks(head) {
		if t, ok := r.split(chunk); ok {
			tags, r.tagged[t.Form] = append(tags, t.Tag), true
		}
	}
	r.marks = detect.NewTagMarks(tags)
	return nil
}

// pattern shows the parts, as in word/TAG.
func (r *pairs) pattern() string {
	return strings.NewReplacer(",", string(r.separator), "tag", "TAG").Replace(r.parts.String())
}

// cutLast splits at the last separator, since words such as 3/4 hold one.
func cutLast(pair string, separator byte) (word, tag string, ok bool) {
	i := strings.LastIndexByte(pair, separator)
	if i <= 0 || i == len(pair)-1 {
		return "", "", false
	}
	return pair[:i], pair[i+1:], true
}

// split returns the parts of a run of text between spaces, if it has them all.
func (r *pairs) split(chunk string) (t Token, ok bool) {
	if len(r.parts) == len(wordTag) || r.parts[1] == table.Lemma {
		if t.Form, t.Tag, ok = cutLast(chunk, r.separator); !ok || len(r.parts) == len(wordTag) {
			return t, ok
		}
	}
	// A word with separators of its own has as many in its lemma, so the cut is near the middle.
	var cuts []int
	for i := range len(chunk) {
		if chunk[i] == r.separator {
			cuts = append(cuts, i)
		}
	}
	if r.parts[1] == table.Lemma {
		at := cuts[(len(cuts)-1)/2]
		if len(cuts) < 2 || at == 0 {
			return t, false
		}
		t.Form, t.Lemma = chunk[:at], chunk[at+1:len(t.Form)]
		return t, true
	}
	best := 0
	for k := 0; k+1 < len(cuts); k++ {
		form, tag, lemma := chunk[:cuts[k]], chunk[cuts[k]+1:cuts[k+1]], chunk[cuts[k+1]+1:]
		score := 2*len(cuts) - max(k, len(cuts)-2-k)
		if r.marks.IsTag(detect.FirstTag(tag)) {
			score += 2 * len(cuts)
		}
		if form != "" && tag != "" && lemma != "" && score > best {
			t, best = Token{Form: form, Tag: tag, Lemma: lemma}, score
		}
	}
	return t, best > 0
}

// line reads a sentence. Text with no tag is part of a word that has spaces, or of its lemma.
func (r *pairs) line(number int, line string) error {
	var last Token
	var bare []string
	// owed counts the spaces that the last word has, and its lemma has not had yet.
	owed := 0
	finish := func() {
		if last.Form != "" {
			r.add(number, last.Form, last.Tag, table.GivenLemma(last.Form, last.Lemma))
		}
	}
	for chunk := range chunks(line) {
		t, ok := r.split(chunk)
		switch {
		case !ok && owed > 0:
			last.Lemma, owed = last.Lemma+" "+chunk, owed-1
		case !ok:
			bare = append(bare, chunk)
		default:
			finish()
			if owed = 0; len(bare) > 0 {
				t.Form = r.join(number, bare, t)
			}
			if slices.Equal(r.parts, wordTagLemma) {
				owed = len(bare)
			}
			last, bare = t, bare[:0]
		}
	}
	if len(bare) > 0 {
		return r.untagged(number, bare[0])
	}
	finish()
	return r.flush()
}

func (r *pairs) untagged(number int, text string) error {
	if r.Format == "" && r.sentences == 0 && len(r.tagged) == 0 {
		return r.errorf(number, "%.60q is not %s, and the file is in no other format of tagged text; if it is a table, name its columns with `Columns`", text, r.pattern())
	}
	return r.errorf(number, "%.60q is not %s", text, r.pattern())
}

// join makes one word of a tagged word and the text before it. Names, numbers and compound nouns
// have spaces in any corpus. Anything else may be a word whose tag was forgotten.
func (r *pairs) join(number int, bare []string, t Token) string {
	form := strings.Join(bare, " ") + " " + t.Form
	if r.spaced++; r.spaced == 1 {
		r.firstSpaced = fmt.Sprintf("%.60q at line %d", form, number)
	}
	both := func(is func(rune) bool) bool {
		first, _ := utf8.DecodeRuneInString(form)
		last, _ := utf8.DecodeRuneInString(t.Form)
		return is(first) && is(last)
	}
	noun := slices.ContainsFunc([]string{"NOUN", "PROPN", "NN"}, func(tag string) bool { return strings.HasPrefix(t.Tag, tag) })
	if plausible := both(unicode.IsUpper) || both(unicode.IsDigit) || noun && !r.tagged[bare[0]]; !plausible && r.doubt == nil {
		r.doubt = r.untagged(number, bare[0])
	}
	return form
}

// taggedRecords reports whether a file is CSV to which fstrun has added its column, and returns
// the lines of word/TAG that its head has there. The column's name is a word too, so a row of any
// table could pass for the header, and the cells decide.
func (p *parser) taggedRecords(head string) (sentences string, ok bool) {
	var records record.CSV
	if p.Format != "" && p.Format != "csv" || p.Columns != nil ||
		records.Reset(strings.NewReader(head), record.Names{Text: record.TaggedColumn}) != nil ||
		len(records.Columns) < 2 || hasHeaderOfWords(records.Columns) {
		return "", false
	}
	var lines strings.Builder
	// The head may end within a record, and the file's own reading reports any other fault.
	cutShort := p.taggedLines(strings.NewReader(head), func(_ int, line string) error {
		lines.WriteString(line + "\n")
		return nil
	}) != nil
	// Words with spaces leave many runs of text without a tag, but no line ends in one.
	count, tagged := detect.EndInTags(lines.String())
	return lines.String(), tagged || count == 0 && cutShort && !records.Titled
}

// taggedLines visits each line of each record's tagged text, with the record's number.
func (p *parser) taggedLines(text io.Reader, visit lineVisitor) error {
	var records record.CSV
	if err := records.Reset(text, record.Names{Text: record.TaggedColumn}); err != nil {
		return p.errorf(records.Line, "%w", err)
	}
	for row := new(record.Row); ; {
		err := records.Next(row)
		if _, isBad := errors.AsType[record.Error](err); isBad {
			return p.errorf(row.Line, "%w", err)
		} else if errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return err
		}
		for line := range strings.Lines(record.Unguarded(string(row.Fields[records.Text].Decode()))) {
			if err := visit(row.Line, strings.TrimRight(line, "\r\n")); err != nil {
				return err
			}
		}
	}
}

func hasHeaderOfWords(names []string) bool {
	columns, ok := table.ParseHeader(names, "")
	return ok && columns.Has(table.Word) && columns.Has(table.Tag)
}
