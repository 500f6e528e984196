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

// nextLine returns the kind and the end of the line that starts at start. A NUL ends a
// line, is a line of its own, and acts as the flush command does.
func nextLine(data []byte, start int, final bool) (kind cgLine, end int) {
	rest := data[start:]
	if len(rest) == 0 {
		return partialLine, start
	}
	if rest[0] == 0 {
		return flushLine, start + 1
	}
	n := lineLength(rest)
	if n == 0 {
		if !final {
			return partialLine, start
		}
		n = len(rest)
	}
	return kindOfLine(rest[:n]), start + n
}

// lineLength returns how many bytes lie before the first NUL, or up to and with the first
// newline. With neither, it returns 0.
func lineLength(data []byte) int {
	// A search in pieces keeps many NULs and no newline from taking quadratic time.
	const pieceBytes = 256
	for at := 0; at < len(data); at += pieceBytes {
		piece := data[at:min(at+pieceBytes, len(data))]
		newline := bytes.IndexByte(piece, '\n')
		if newline >= 0 {
			piece = piece[:newline]
		}
		if nul := bytes.IndexByte(piece, 0); nul >= 0 {
			return at + nul
		}
		if newline >= 0 {
			return at + newline + 1
		}
	}
	return 0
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

// nextCG finds the first piece from where the scanner is.
func (s *Scanner) nextCG() (p piece, start, end int) {
	data := s.data
	for start = s.at; start < len(data); start = end {
		var kind cgLine
		kind, end = nextLine(data, start, s.final)
		switch s.ignoring = ignoresAfter(kind, data[start], s.ignoring); {
		case kind == flushLine:
			return breakPiece, start, end
		case kind == partialLine:
			return partialBlank, start, start
		case s.ignoring:
		case kind == cohortLine:
			if end = s.cohortEnd(start, end); end < 0 {
				return partialUnit, start, start
			}
			return unitPiece, start, end
		case isLastAndOpen(data, end) && bytes.HasPrefix(data[start:], []byte(`"<`)):
			return partialUnit, start, start
		}
	}
	return endPiece, len(data), len(data)
}

// isLastAndOpen reports whether the line that ends at end is cut off by the end of the data.
func isLastAndOpen(data []byte, end int) bool { return end == len(data) && data[end-1] != '\n' }

// cohortEnd returns the end of the last reading of the cohort whose first line lies between
// start and end, or -1 if more may come. Text may stand among readings. Unless the scanner
// is patient, it closes a sentence's last cohort, which a reader may be waiting for.
func (s *Scanner) cohortEnd(start, end int) int {
	data, sawText := s.data, s.patient
	for at := end; ; {
		kind, next := nextLine(data, at, s.final)
		switch {
		case kind == readingLine || s.patient && kind == asideLine && isLoneQuote(data[at:next]):
			end = next
		case kind == partialLine && !s.final:
			if at < len(data) && !isSpace(data[at]) && len(data)-start > maxUnit/2 {
				return end
			}
			return -1
		case kind != textLine && kind != asideLine:
			return end
		case isLastAndOpen(data, next) && startsLemma(data[at:next]):
			return -1
		case next-start > maxUnit/2 || kind == textLine && !sawText && closesSentence(data[start:end]):
			return end
		case kind == textLine:
			sawText = true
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

// closesSentence reports whether a sentence may end with the cohort.
func closesSentence(cohort []byte) bool {
	if form, _ := cohortForm(cohort); isFullStop(form) {
		return true
	}
	if !bytes.Contains(cohort, []byte("sent")) {
		return false
	}
	for line := range bytes.Lines(cohort) {
		if kind := kindOfLine(line); kind != cohortLine && kind != readingLine {
			continue
		}
		for word := range bytes.FieldsSeq(line) {
			if string(word) == "sent" {
				return true
			}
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
