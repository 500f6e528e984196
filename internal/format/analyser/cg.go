package analyser

import (
	"bytes"
	"slices"
)

const flushCommand = "<STREAMCMD:FLUSH>"

// cgLine is a kind of line in a CG stream.
type cgLine uint8

const (
	textLine cgLine = iota
	cohortLine
	readingLine
	flushLine
	partialLine // it has no end yet, or there is none
)

// nextLine returns the kind and the end of the line that starts at start. A NUL
// is a line of its own, and acts as the flush command does.
func nextLine(data []byte, start int, final bool) (kind cgLine, end int) {
	rest := data[start:]
	if len(rest) == 0 {
		return partialLine, start
	}
	if rest[0] == 0 {
		return flushLine, start + 1
	}
	n := bytes.IndexByte(rest, '\n') + 1
	if n == 0 {
		if !final {
			return partialLine, start
		}
		n = len(rest)
	}
	return kindOfLine(rest[:n]), start + n
}

func kindOfLine(line []byte) cgLine {
	switch line[0] {
	case '"':
		if _, ok := cohortForm(line); ok {
			return cohortLine
		}
	case ' ', '\t':
		if line = line[indent(line):]; len(line) > 0 && line[0] == '"' && lemmaEnd(line) > 0 {
			return readingLine
		}
	case '<':
		if string(bytes.TrimSpace(line)) == flushCommand {
			return flushLine
		}
	}
	return textLine
}

func isSpace(b byte) bool { return b == ' ' || b == '\t' || b == '\r' || b == '\n' }

func indent(line []byte) (n int) {
	for n < len(line) && (line[n] == ' ' || line[n] == '\t') {
		n++
	}
	return n
}

// lemmaEnd returns the end of the quoted text that opens line, or 0. The text
// may hold quotes and spaces, so it ends at a quote before white space.
func lemmaEnd(line []byte) int {
	for i := 1; i < len(line); i++ {
		if line[i] == '"' && (i+1 == len(line) || isSpace(line[i+1])) {
			return i + 1
		}
	}
	return 0
}

// cohortForm returns the form of a line such as `"<form>" tags`.
func cohortForm(line []byte) (form []byte, ok bool) {
	if len(line) < len(`"<>"`) || line[1] != '<' {
		return nil, false
	}
	for i := 3; i < len(line); i++ {
		if line[i] == '"' && line[i-1] == '>' && (i+1 == len(line) || isSpace(line[i+1])) {
			return line[2 : i-1], true
		}
	}
	return nil, false
}

// nextCG finds the first piece of data from at on.
func nextCG(data []byte, at int, final bool) (p piece, start, end int) {
	for start = at; start < len(data); start = end {
		var kind cgLine
		switch kind, end = nextLine(data, start, final); {
		case kind == flushLine:
			return breakPiece, start, end
		case kind == partialLine:
			return partialBlank, start, start
		case kind == cohortLine:
			if end = cohortEnd(data, start, end, final); end < 0 {
				return partialUnit, start, start
			}
			return unitPiece, start, end
		case data[end-1] != '\n' && bytes.HasPrefix(data[start:], []byte(`"<`)):
			return partialUnit, start, start
		}
	}
	return endPiece, len(data), len(data)
}

// cohortEnd returns the end of the last reading of the cohort whose first line
// is data[start:end], or -1 if more may come. Text may stand among readings,
// but it closes a sentence's last cohort, which a reader may be waiting for.
func cohortEnd(data []byte, start, end int, final bool) int {
	sawText := false
	for at := end; ; {
		kind, next := nextLine(data, at, final)
		switch {
		case kind == readingLine:
			end = next
		case kind == partialLine && !final:
			if at < len(data) && !isSpace(data[at]) && len(data)-start > maxUnit/2 {
				return end
			}
			return -1
		case kind != textLine:
			return end
		case stopsInLemma(data[at:next]):
			return -1
		case next-start > maxUnit/2 || !sawText && closesSentence(data[start:end]):
			return end
		default:
			sawText = true
		}
		at = next
	}
}

// stopsInLemma reports whether a line of text is a reading cut off by the
// stream's end.
func stopsInLemma(line []byte) bool {
	n := indent(line)
	return line[len(line)-1] != '\n' && n > 0 && n < len(line) && line[n] == '"'
}

// closesSentence reports whether a sentence may end with the cohort.
func closesSentence(cohort []byte) bool {
	if form, _ := cohortForm(cohort); isFullStop(form) {
		return true
	}
	for word := range bytes.FieldsSeq(cohort) {
		if string(word) == "sent" {
			return true
		}
	}
	return false
}

// isFullStop lets streams end sentences though their tagset has no sent tag.
func isFullStop(form []byte) bool { return len(form) > 0 && len(bytes.Trim(form, ".!?")) == 0 }

// parseCG splits a cohort. A reading takes the deeper lines that follow it.
func (u *Unit) parseCG() {
	_, at := nextLine(u.Raw, 0, true)
	u.Surface, _ = cohortForm(u.Raw[:at])
	depth, first := 0, 0
	for at < len(u.Raw) {
		kind, end := nextLine(u.Raw, at, true)
		if line := u.Raw[at:end]; kind == readingLine {
			n := indent(line)
			if len(u.Readings) == 0 || n <= depth {
				u.Readings = append(u.Readings, Reading{Start: at})
				depth, first = n, len(u.parts)
			}
			u.addCGPart(line[n:])
			r := &u.Readings[len(u.Readings)-1]
			r.End, r.Parts = end, u.parts[first:]
		}
		at = end
	}
	// The deepest sub-reading is the first word of the text.
	for _, r := range u.Readings {
		slices.Reverse(r.Parts)
	}
}

// addCGPart reads `"lemma" tags`. It leaves out the tags that grammars add or
// that vary freely: @functions, #links, <secondary> tags, "forms" and traces.
func (u *Unit) addCGPart(line []byte) {
	end := lemmaEnd(line)
	start := len(u.text)
	for tag := range bytes.FieldsSeq(line[end:]) {
		marked := len(tag) > 1 && bytes.IndexByte([]byte(`@#<"`), tag[0]) >= 0
		if colon := bytes.IndexByte(tag, ':'); marked || colon > 0 && isTrace(tag[:colon]) {
			continue
		}
		u.text = append(append(append(u.text, '<'), tag...), '>')
	}
	u.addPart(line[1:end-1], u.text[start:])
}

func isTrace(keyword []byte) bool {
	switch string(keyword) {
	case "SELECT", "REMOVE", "IFF", "MAP", "ADD", "REPLACE", "SUBSTITUTE", "SETPARENT", "SETCHILD", "ID", "R":
		return true
	}
	return false
}
