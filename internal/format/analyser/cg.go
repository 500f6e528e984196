package analyser

import (
	"bytes"
	"slices"
)

// cgLine is a kind of line in a CG stream.
type cgLine uint8

const (
	textLine cgLine = iota
	cohortLine
	readingLine
	// asideLine is text that is part of a cohort: a deleted reading, or any indented line.
	asideLine
	flushLine
	ignoreLine
	resumeLine
	partialLine // it has no end yet, or there is none
)

// nextLine returns the kind and the end of the line that starts at start.
func nextLine(data []byte, start int, final bool) (kind cgLine, end int) {
	end = start + bytes.IndexByte(data[start:], '\n') + 1
	if end == start && final {
		end = len(data)
	}
	if end == start {
		return partialLine, start
	}
	return kindOfLine(data[start:end]), end
}

func kindOfLine(line []byte) cgLine {
	switch line[0] {
	case '"':
		if _, ok := cohortForm(line); ok {
			return cohortLine
		}
	case ' ', '\t':
		line = line[indent(line):]
		if len(line) > 0 && line[0] == '"' && lemmaEnd(line) > 0 {
			return readingLine
		}
		if len(line) > 0 && !isSpace(line[0]) {
			return asideLine
		}
	case ';':
		return asideLine
	case '<':
		switch string(bytes.TrimSpace(line)) {
		case flushCommand:
			return flushLine
		case ignoreCommand:
			return ignoreLine
		case resumeCommand:
			return resumeLine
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

// nextCG finds the first piece of data from where the scanner is.
func (s *Scanner) nextCG(data []byte, final bool) (p Piece, start, end int) {
	for start = s.at; start < len(data); start = end {
		var kind cgLine
		kind, end = nextLine(data, start, final)
		switch s.ignoring = ignoresAfter(kind, s.ignoring); {
		case kind == flushLine:
			return BreakPiece, start, end
		case kind == partialLine:
			return PartialBlank, start, start
		case s.ignoring:
		case kind == cohortLine:
			if end = s.cohortEnd(data, start, end, final); end < 0 {
				return PartialUnit, start, start
			}
			return UnitPiece, start, end
		case s.isCutShort(end) && bytes.HasPrefix(data[start:], []byte(`"<`)):
			return PartialUnit, start, start
		}
	}
	return EndPiece, len(data), len(data)
}

// isCutShort reports whether the line that ends at end is cut off by the end of the scanner's data.
func (s *Scanner) isCutShort(end int) bool { return end == len(s.data) && s.data[end-1] != '\n' }

// cohortEnd returns the end of the last reading of the cohort whose first line lies between
// start and end, or -1 if more may come. Text may stand among readings, but it closes a full
// stop, which a reader may be waiting for. Readings have no say in that: if they had, leaving
// one out could make a later line a reading.
func (s *Scanner) cohortEnd(data []byte, start, end int, final bool) int {
	form, _ := cohortForm(data[start:end])
	for at := end; ; {
		kind, next := nextLine(data, at, final)
		switch {
		case kind == readingLine || s.ForGrammar && kind == asideLine && isLoneQuote(data[at:next]):
			end = next
		case kind == partialLine && !final:
			if at < len(data) && !isSpace(data[at]) && len(data)-start > maxUnit/2 {
				return end
			}
			return -1
		case kind != textLine && kind != asideLine:
			return end
		case s.isCutShort(next) && startsLemma(data[at:next]):
			return -1
		case next-start > maxUnit/2 || kind == textLine && !s.ForGrammar && isFullStop(form):
			return end
		case s.misplaced == 0 && hasTagsBeforeLemma(data[at:next]):
			s.misplaced = at
		}
		at = next
	}
}

// startsLemma reports whether a line starts as a reading does.
func startsLemma(line []byte) bool {
	n := indent(line)
	return n > 0 && n < len(line) && line[n] == '"'
}

// isLoneQuote reports whether a line is an indented quote and nothing else.
// cg-conv writes such text, and vislcg3 takes the quote for a lemma.
func isLoneQuote(line []byte) bool {
	return startsLemma(line) && len(bytes.TrimSpace(line)) == 1
}

// hasTagsBeforeLemma reports whether an indented line would be a reading, but for the tags that open it.
func hasTagsBeforeLemma(line []byte) bool {
	n := indent(line)
	at := bytes.Index(line[n:], []byte(` "`))
	return n > 0 && at > 0 && line[n] != '"' && line[n] != '#' && lemmaEnd(line[n+at+1:]) > 0
}

// hasSentTag reports whether a cohort has the tag sent, beside its form or in a reading.
func hasSentTag(cohort []byte) bool {
	isSent := func(word []byte) bool { return string(word) == "sent" }
	for line := range bytes.Lines(cohort) {
		if kind := kindOfLine(line); (kind == cohortLine || kind == readingLine) && slices.ContainsFunc(bytes.Fields(line), isSent) {
			return true
		}
	}
	return false
}

// AppendText appends the lines of other text that stand between the parts of a CG reading.
func AppendText(dst, reading []byte) []byte {
	for line := range bytes.Lines(reading) {
		if kindOfLine(line) != readingLine {
			dst = append(dst, line...)
		}
	}
	return dst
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

// addCGPart reads `"lemma" tags`. It leaves out the tags that grammars add.
func (u *Unit) addCGPart(line []byte) {
	end := lemmaEnd(line)
	start := len(u.text)
	for tag := range bytes.FieldsSeq(line[end:]) {
		if !isAdded(tag) {
			u.text = append(append(append(u.text, '<'), tag...), '>')
		}
	}
	u.addPart(line[1:end-1], u.text[start:])
}
