package lexfile

import (
	"slices"
	"strings"

	"github.com/fstag/fstag/internal/format/table"
)

// isTreeTagger reports whether rows have a word and then pairs of a tag and a lemma. A pair is
// one field with a space in it, or two fields. With two, only a word of several readings tells.
func isTreeTagger(rows [][]string) bool {
	tags := map[string]bool{}
	for _, row := range rows {
		if len(row) > 1 {
			tag, _, _ := strings.Cut(row[1], " ")
			tags[tag] = true
		}
	}
	isTag := func(text string) bool { return tags[text] || table.IsWellKnownTag(text) }
	var spaced, several, others int
	for _, row := range rows {
		switch _, lemma, found := strings.Cut(table.Standard.Field(row, table.Tag), " "); {
		case found && !isTag(lemma) && !slices.ContainsFunc(row[2:], func(pair string) bool { return !strings.Contains(pair, " ") }):
			spaced++
		case len(row) > 3 && len(row)%2 == 1 && isTag(row[3]) && !isTag(row[2]):
			several++
		case len(row) != 3:
			others++
		}
	}
	return 2*spaced > len(rows) || several > others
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
