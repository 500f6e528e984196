package analyser

import (
	"bytes"
	"fmt"
	"slices"
)

// Limits on a Cohort. Real ones have a few hundred readings at most.
const (
	// MaxReadings bounds its memory.
	MaxReadings = 8192
	// maxParts bounds the parts of a joined reading, each of which a grammar pools with all those after it.
	maxParts = 256
)

// TagEnd follows each tag of a Line. No unit holds it.
const TagEnd = "\x00"

// Cohort is a unit as a Constraint Grammar sees it. Unlike a Unit, it keeps the case of
// lemmas and every tag, and it parts an Apertium reading at every +, as cg-proc does.
// Parsing into a cohort reuses its memory.
type Cohort struct {
	// Head has the "<form>", and the static tags that stand beside it.
	Head Line
	// Parts has those of all the readings, in the order of the stream.
	Parts    []Line
	Readings [][]Line
	// Text has the lines of other text that stand among a CG cohort's readings.
	Text []byte

	words, tags, spaced []byte
}

// Line is a "lemma" or a "<form>", with its quotes and without escapes, and its tags.
type Line struct{ Word, Tags []byte }

// Parse reads raw, which a scanner has found, or says what is wrong with it.
func (c *Cohort) Parse(f Format, raw []byte) (fault string) {
	c.words, c.tags, c.Parts, c.Readings, c.Text = c.words[:0], c.tags[:0], c.Parts[:0], c.Readings[:0], c.Text[:0]
	if fault = f.check(raw); fault != "" {
		return fault
	}
	if f == CG {
		c.parseCG(raw)
	} else {
		c.parseApertium(raw[1 : len(raw)-1])
	}
	switch {
	case len(c.Parts) > MaxReadings:
		return fmt.Sprintf("a unit has more than the limit of %d readings and sub-readings", MaxReadings)
	case slices.ContainsFunc(c.Readings, func(r []Line) bool { return len(r) > maxParts }):
		return fmt.Sprintf("a reading has more than the limit of %d parts", maxParts)
	}
	return ""
}

// add adds a part to the last reading, or else as a reading of its own.
func (c *Cohort) add(part Line, joined bool) {
	if c.Parts = append(c.Parts, part); !joined {
		c.Readings = append(c.Readings, nil)
	}
	last := &c.Readings[len(c.Readings)-1]
	*last = c.Parts[len(c.Parts)-len(*last)-1:]
}

func (c *Cohort) parseApertium(body []byte) {
	end := indexUnescaped(body, '/')
	for c.addHead(body[:end]); end < len(body) && len(c.Parts) <= MaxReadings; {
		body = body[end+1:]
		end = indexUnescaped(body, '/')
		for rest, joined, more := body[:end], false, true; more; joined = true {
			rest, more = c.addWord(rest, joined)
		}
	}
}

// addHead adds a surface form, and any tags after it. As in cg-proc, text between two of
// those joins the second, and text after the last is dropped.
func (c *Cohort) addHead(text []byte) {
	end := indexUnescaped(text, '<')
	if indexUnescaped(text[end:], '>') == len(text)-end {
		end = len(text)
	}
	c.words = append(appendUnescaped(append(c.words, `"<`...), text[:end]), `>"`...)
	for rest := text[end:]; indexUnescaped(rest, '>') < len(rest); rest = rest[end+1:] {
		end = indexUnescaped(rest, '>')
		open, start := indexUnescaped(rest[:end], '<'), len(c.tags)
		if c.tags = appendUnescaped(appendUnescaped(c.tags, rest[:open]), rest[min(open+1, end):end]); len(c.tags) > start {
			c.tags = append(c.tags, TagEnd...)
		}
	}
	c.Head = Line{c.words, c.tags}
}

// addWord adds the part that text has up to a +. A multiword's
// tail joins its lemma. Tags that stand before a lemma go after the others.
func (c *Cohort) addWord(text []byte, joined bool) (rest []byte, more bool) {
	var early []byte
	c.words = append(c.words, '"')
	wordStart, tagsStart := len(c.words), len(c.tags)
	for i := 0; i < len(text) && !more; i++ {
		b, escaped := text[i], false
		if b == '\\' && i+1 < len(text) {
			i++
			b, escaped = text[i], true
		}
		if b == '<' && !escaped {
			if n := indexUnescaped(text[i:], '>'); n > 1 && i+n < len(text) {
				c.tags = append(appendUnescaped(c.tags, text[i+1:i+n]), TagEnd...)
				i += n
				continue
			}
		}
		if more = b == '+'; more {
			rest = text[i+1:]
			continue
		}
		if len(c.words) == wordStart && len(c.tags) > tagsStart {
			early, c.tags = bytes.Clone(c.tags[tagsStart:]), c.tags[:tagsStart]
		}
		c.words = append(c.words, b)
	}
	c.words, c.tags = append(c.words, '"'), append(c.tags, early...)
	c.add(Line{c.words[wordStart-1:], c.tags[tagsStart:]}, joined)
	return rest, more
}

func (c *Cohort) parseCG(raw []byte) {
	_, at := nextLine(raw, 0, true)
	head := c.respace(raw[:at])
	form, _ := cohortForm(head)
	c.Head = c.addCGLine(head, len(form)+len(`"<>"`))
	for depth := 0; at < len(raw); {
		kind, end := nextLine(raw, at, true)
		if line := raw[at:end]; kind == readingLine || isLoneQuote(line) {
			joined := len(c.Parts) > 0 && indent(line) > depth
			if !joined {
				depth = indent(line)
			}
			line = c.respace(line)
			c.add(c.addCGLine(line, max(lemmaEnd(line), len(`"`))), joined)
		} else {
			c.Text = append(c.Text, line...)
		}
		at = end
	}
}

// respace trims a line, and makes each run of white space in it one space.
func (c *Cohort) respace(line []byte) []byte {
	c.spaced = c.spaced[:0]
	for word := range bytes.FieldsSeq(line) {
		c.spaced = append(append(c.spaced, word...), ' ')
	}
	return bytes.TrimSuffix(c.spaced, []byte(" "))
}

// addCGLine adds the word that ends at wordEnd, and the tags after it. A tag in quotes
// may hold spaces.
func (c *Cohort) addCGLine(line []byte, wordEnd int) Line {
	wordStart, tagsStart := len(c.words), len(c.tags)
	c.words = append(c.words, line[:wordEnd]...)
	closes := true
	for rest := line[wordEnd:]; len(rest) > 1; {
		rest = rest[1:]
		end := 0
		if rest[0] == '"' && closes {
			end = lemmaEnd(rest)
			closes = end > 0
		}
		if end == 0 {
			if end = bytes.IndexByte(rest, ' '); end < 0 {
				end = len(rest)
			}
		}
		c.tags, rest = append(append(c.tags, rest[:end]...), TagEnd...), rest[end:]
	}
	return Line{c.words[wordStart:], c.tags[tagsStart:]}
}

// BoundBlank returns the length of the [[word-bound blank]] that ends a blank of an
// Apertium stream, or 0. It belongs to the unit that follows.
func (f Format) BoundBlank(blank []byte) int {
	if f != Apertium || !bytes.HasSuffix(blank, []byte("]]")) || bytes.HasSuffix(blank, []byte("[[/]]")) {
		return 0
	}
	for i := 0; i < len(blank); i++ {
		switch blank[i] {
		case '\\':
			i++
		case '[':
			double := blank[i+1] == '['
			end := superblankEnd(blank, i+1, double)
			if end < 0 || end == len(blank) && !double {
				return 0
			}
			if end == len(blank) {
				return end - i
			}
			i = end - 1
		}
	}
	return 0
}
