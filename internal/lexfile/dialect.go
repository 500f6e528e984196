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
		for field := range strings.SplitSeq(l.text, "\t") {
			if value, _, ok := d.cutQuoted(field); value == "" && strings.HasPrefix(l.text, field) && ok || !ok && strings.Contains(field, `"`) {
				d.literal = true
			}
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
	for more := true; more; {
		value, rest, quoted := d.cutQuoted(text)
		if quoted && !d.literal {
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
