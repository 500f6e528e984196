package lexfile

import "strings"

// dialect says how the lines of a table are cut into fields.
type dialect struct {
	separator string
	// literal is set if quotation marks are plain characters.
	literal bool
}

// detectDialect takes the separator that most lines have. A tab-separated file
// has literal quotation marks if any is one that no spreadsheet would write.
func detectDialect(lines []line) dialect {
	d, most := dialect{separator: "\t"}, 0
	for _, separator := range []string{"\t", ";", ","} {
		n := 0
		for _, l := range lines {
			if strings.Contains(strings.TrimSpace(l.text), separator) {
				n++
			}
		}
		if n > most {
			d.separator, most = separator, n
		}
	}
	for _, l := range lines {
		if d.separator != "\t" || !strings.Contains(l.text, `"`) {
			continue
		}
		d.literal = d.literal || strings.HasPrefix(l.text, `""`+"\t") && strings.Trim(l.text, "\"\t") != ""
		for field := range strings.SplitSeq(l.text, "\t") {
			_, _, quoted := d.cutQuoted(field)
			d.literal = d.literal || !quoted && strings.Contains(field, `"`)
		}
	}
	return d
}

// appendFields appends a line's fields, trimmed, without the empty ones at its end.
func (d dialect) appendFields(fields []string, text string) []string {
	// Someone typed the separator itself as a word, with no quotes.
	if rest, ok := strings.CutPrefix(text, d.separator+d.separator); ok && d.separator != "\t" && strings.Trim(rest, d.separator+" ") != "" {
		fields, text = append(fields, d.separator), rest
	}
	// Where a word and its tag both have quotation marks, they are never literal.
	literal := d.literal && !strings.Contains(text, "\"\t\"") || strings.HasPrefix(text, `"`+d.separator) && !d.startsQuoted(text)
	for more := true; more; {
		value, rest, quoted := d.cutQuoted(text)
		if quoted && !literal {
			text, more = strings.CutPrefix(rest, d.separator)
		} else {
			value, text, more = strings.Cut(text, d.separator)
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
func (d dialect) startsQuoted(text string) bool {
	value, _, ok := d.cutQuoted(text)
	return ok && (!strings.HasSuffix(value, d.separator) || strings.Trim(value, d.separator) == "")
}

// cutQuoted takes a well-formed quoted field from the start of text. The rest
// is empty or starts with the separator. encoding/csv cannot serve here: it
// reads the word " as the start of a field that swallows the following lines.
func (d dialect) cutQuoted(text string) (value, rest string, ok bool) {
	body, ok := strings.CutPrefix(strings.TrimLeft(text, " \u00a0"), `"`)
	for i := 0; ok && i < len(body) && body[i] != '\t'; i++ {
		switch {
		case strings.HasPrefix(body[i:], `""`):
			i++
		case body[i] == '"':
			rest = strings.TrimLeft(body[i+1:], " \u00a0")
			return strings.ReplaceAll(body[:i], `""`, `"`), rest, rest == "" || strings.HasPrefix(rest, d.separator)
		}
	}
	return "", "", false
}
