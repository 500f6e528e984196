package analyser

import (
	"bytes"
	"fmt"
)

// MaxReadings bounds the memory of a Cohort. Real ones have a few hundred at most.
const MaxReadings = 8192

// TagEnd follows each tag in the text of a Cohort's tags. No unit holds it.
const TagEnd = "\x00"

// Cohort is a unit as a Constraint Grammar sees it. Unlike a Unit, it keeps the case of
// lemmas and every tag, and it parts an Apertium reading at every +, as cg-proc does.
// Parsing into a cohort reuses its memory.
type Cohort struct {
	// Words holds the "<form>" and then each "lemma", with their quotes and without escapes.
	Words []byte
	// Tags holds the static tags, which stand beside the form, and then those of each line.
	Tags []byte
	// Head is the form and the static tags.
	Head Line
	// Lines has the parts of each reading in turn, in the order of the stream.
	Lines []Line
	// Text has the lines of other text that stand among a CG cohort's readings.
	Text []byte

	spaced []byte
}

// Line is one part of a reading. It ends in a cohort's Words and Tags at the given
// places, and starts where the line before it ends.
type Line struct {
	WordEnd, TagsEnd int
	// Joined says that it belongs to the same reading as the line before it.
	Joined bool
}

// Parse reads raw, which a scanner has found, or says what is wrong with it.
func (c *Cohort) Parse(f Format, raw []byte) (fault string) {
	c.Words, c.Tags, c.Lines, c.Text = c.Words[:0], c.Tags[:0], c.Lines[:0], c.Text[:0]
	switch {
	case len(raw) > maxUnit:
		return tooLong
	case f == CG:
		c.parseCG(raw)
	case isCutOff(raw):
		return cutOff
	default:
		c.parseApertium(raw[1 : len(raw)-1])
	}
	if len(c.Lines) > MaxReadings {
		return fmt.Sprintf("a unit has more than the limit of %d readings and sub-readings", MaxReadings)
	}
	return ""
}

func (c *Cohort) line(joined bool) Line { return Line{len(c.Words), len(c.Tags), joined} }

func (c *Cohort) parseApertium(body []byte) {
	end := indexUnescaped(body, '/')
	c.addHead(body[:end])
	for c.Head = c.line(false); end < len(body) && len(c.Lines) <= MaxReadings; {
		body = body[end+1:]
		end = indexUnescaped(body, '/')
		for rest, joined, more := body[:end], false, true; more; joined = true {
			c.Words = append(c.Words, '"')
			rest, more = c.addWord(rest)
			c.Words = append(c.Words, '"')
			c.Lines = append(c.Lines, c.line(joined))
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
	c.Words = append(appendUnescaped(append(c.Words, `"<`...), text[:end]), `>"`...)
	for rest := text[end:]; ; {
		end = indexUnescaped(rest, '>')
		if end == len(rest) {
			return
		}
		open := indexUnescaped(rest[:end], '<')
		start := len(c.Tags)
		if c.Tags = appendUnescaped(appendUnescaped(c.Tags, rest[:open]), rest[min(open+1, end):end]); len(c.Tags) > start {
			c.Tags = append(c.Tags, TagEnd...)
		}
		rest = rest[end+1:]
	}
}

// addWord sorts text into Words and Tags, up to a +. So a multiword's
// tail joins its lemma. Tags that stand before a lemma go after the others.
func (c *Cohort) addWord(text []byte) (rest []byte, more bool) {
	var early []byte
	wordStart, tagsStart := len(c.Words), len(c.Tags)
	for i := 0; i < len(text) && !more; i++ {
		b, escaped := text[i], false
		if b == '\\' && i+1 < len(text) {
			i++
			b, escaped = text[i], true
		}
		if b == '<' && !escaped {
			if n := indexUnescaped(text[i:], '>'); n > 1 && i+n < len(text) {
				c.Tags = append(appendUnescaped(c.Tags, text[i+1:i+n]), TagEnd...)
				i += n
				continue
			}
		}
		if more = b == '+'; more {
			rest = text[i+1:]
			continue
		}
		if len(c.Words) == wordStart && len(c.Tags) > tagsStart {
			early, c.Tags = bytes.Clone(c.Tags[tagsStart:]), c.Tags[:tagsStart]
		}
		c.Words = append(c.Words, b)
	}
	c.Tags = append(c.Tags, early...)
	return rest, more
}

func (c *Cohort) parseCG(raw []byte) {
	_, at := nextLine(raw, 0, true)
	head := c.respace(raw[:at])
	form, _ := cohortForm(head)
	c.Head = c.addCGLine(head, len(form)+len(`"<>"`), false)
	for depth := 0; at < len(raw); {
		kind, end := nextLine(raw, at, true)
		if line := raw[at:end]; kind == readingLine || isLoneQuote(line) {
			joined := len(c.Lines) > 0 && indent(line) > depth
			if !joined {
				depth = indent(line)
			}
			line = c.respace(line)
			c.Lines = append(c.Lines, c.addCGLine(line, max(lemmaEnd(line), len(`"`)), joined))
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
func (c *Cohort) addCGLine(line []byte, wordEnd int, joined bool) Line {
	c.Words = append(c.Words, line[:wordEnd]...)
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
		c.Tags, rest = append(append(c.Tags, rest[:end]...), TagEnd...), rest[end:]
	}
	return c.line(joined)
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
