// Package table reads the tables that corpora and lexicons are kept in. It cuts lines into
// fields, and finds from a header which column holds what.
package table

import (
	"slices"
	"strings"
)

// The separators of a Dialect.
const (
	Tab       = "\t"
	Semicolon = ";"
	Comma     = ","
	// Spaces stands for any run of spaces and tabs. Quotation marks are then plain characters.
	Spaces = " "
)

// Dialect says how the lines of a table are cut into fields.
type Dialect struct {
	Separator string
	// Literal is set if quotation marks are plain characters.
	Literal bool
}

// DetectDialect takes the separator that most lines have, of Tab, Semicolon and Comma. A
// tab-separated file has literal quotation marks if any is one that no spreadsheet would write.
func DetectDialect(lines []string) Dialect {
	d, most, ragged := Dialect{Separator: Tab}, 0, false
	for _, separator := range []string{Tab, Semicolon, Comma} {
		n, counts := 0, map[int]bool{}
		for _, line := range lines {
			if count := strings.Count(strings.TrimSpace(line), separator); count > 0 {
				n, counts[count] = n+1, true
			}
		}
		// Tags such as V;PST put semicolons in every line, but not as many in each.
		if n > most || n == most && d.Separator == Semicolon && ragged && len(counts) == 1 {
			d.Separator, most, ragged = separator, n, len(counts) > 1
		}
	}
	for _, line := range lines {
		if d.Separator != Tab || !strings.Contains(line, `"`) {
			continue
		}
		d.Literal = d.Literal || strings.HasPrefix(line, `""`+Tab) && strings.Trim(line, "\"\t") != ""
		for field := range strings.SplitSeq(line, Tab) {
			_, _, quoted := d.cutQuoted(field)
			d.Literal = d.Literal || !quoted && strings.Contains(field, `"`)
		}
	}
	return d
}

// NamesSeparator reports whether a line is one such as sep=;, with which Excel may start a file.
func NamesSeparator(line string) bool {
	return len(line) == len("sep=;") && strings.HasPrefix(line, "sep=")
}

// SeparatorName names the separator, as in "a tab".
func (d Dialect) SeparatorName() string {
	return map[string]string{Tab: "a tab", Semicolon: "a semicolon", Comma: "a comma", Spaces: "a space"}[d.Separator]
}

// AppendFields appends a line's fields, trimmed, without the empty ones at its end.
func (d Dialect) AppendFields(fields []string, text string) []string {
	if d.Separator == Spaces {
		return slices.AppendSeq(fields, strings.FieldsFuncSeq(text, func(r rune) bool { return r == ' ' || r == '\t' }))
	}
	// Someone typed the separator itself as a word, with no quotes.
	if rest, ok := strings.CutPrefix(text, d.Separator+d.Separator); ok && d.Separator != Tab && strings.Trim(rest, d.Separator+" ") != "" {
		fields, text = append(fields, d.Separator), rest
	}
	// Where a word and its tag both have quotation marks, they are never literal.
	literal := d.Literal && !strings.Contains(text, "\"\t\"") || strings.HasPrefix(text, `"`+d.Separator) && !d.startsQuoted(text)
	for more := true; more; {
		value, rest, quoted := d.cutQuoted(text)
		if quoted && !literal {
			text, more = strings.CutPrefix(rest, d.Separator)
		} else {
			value, text, more = strings.Cut(text, d.Separator)
		}
		fields = append(fields, strings.TrimSpace(value))
	}
	for len(fields) > 0 && fields[len(fields)-1] == "" {
		fields = fields[:len(fields)-1]
	}
	return fields
}

// startsQuoted tells a quoted word such as ",", from the word " typed with no
// quotes and followed by its tag and lemma: ",PUNCT,".
func (d Dialect) startsQuoted(text string) bool {
	value, _, ok := d.cutQuoted(text)
	return ok && (!strings.HasSuffix(value, d.Separator) || strings.Trim(value, d.Separator) == "")
}

// cutQuoted takes a well-formed quoted field from the start of text. The rest
// is empty or starts with the separator. encoding/csv cannot serve here: it
// reads the word " as the start of a field that swallows the following lines.
func (d Dialect) cutQuoted(text string) (value, rest string, ok bool) {
	body, ok := strings.CutPrefix(strings.TrimLeft(text, " \u00a0"), `"`)
	for i := 0; ok && i < len(body) && body[i] != '\t'; i++ {
		switch {
		case strings.HasPrefix(body[i:], `""`):
			i++
		case body[i] == '"':
			rest = strings.TrimLeft(body[i+1:], " \u00a0")
			return strings.ReplaceAll(body[:i], `""`, `"`), rest, rest == "" || strings.HasPrefix(rest, d.Separator)
		}
	}
	return "", "", false
}
