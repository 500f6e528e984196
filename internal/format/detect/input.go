package detect

import (
	"bytes"
	"slices"
	"strings"
	"unicode"

	"github.com/fstag/fstag/internal/format/prose"
	"github.com/fstag/fstag/internal/format/record"
	"github.com/fstag/fstag/internal/format/table"
	"github.com/fstag/fstag/internal/format/vertical"
)

// Input names the format of a file that is to be tagged. Beside those of Format, it knows
// "jsonl", "csv", "html", "xml", "markdown" and "text". Head is the text's first HeadLength bytes,
// and field is the name under which records would hold their text.
func Input(path string, head []byte, field string) string {
	// A NUL ends a request, and is no part of it.
	head = bytes.TrimSuffix(head, []byte{0})
	if format := Format(path, head); format != "" {
		return format
	}
	ending := extension(path)
	switch ending {
	case ".jsonl", ".ndjson", ".jsonlines", ".json":
		return "jsonl"
	case ".csv":
		return "csv"
	case ".md", ".markdown":
		return "markdown"
	}
	first, _, _ := bytes.Cut(bytes.TrimLeft(head, " \t\r\n"), []byte("\n"))
	isTSV := ending == ".tsv" || ending == ".tab"
	switch {
	case IsHTML(path, head):
		return "html"
	case record.StartsObject(first), bytes.HasPrefix(first, []byte(`[{"`)):
		return "jsonl"
	case isHeader(first, field, isTSV):
		return "csv"
	case surveyRows(head).isVertical(isTSV):
		return "vertical"
	case IsXML(path, head):
		return "xml"
	case isTSV && bytes.IndexByte(head, '\t') >= 0:
		return "csv"
	case ending != ".txt" && prose.StartsMarkdown(head):
		// Markdown is meant to pass for plain text, so a name that says so is believed.
		return "markdown"
	}
	return "text"
}

// HeadLength returns how much of the start of a text shows its format, or 0 if data is not
// yet enough. That is up to the first line that is no comment or markup, or as far as lines
// go on like those of a vertical file or of front matter. It never asks for more than a
// request that has ended, since a program that writes to a pipe may be waiting for the answer.
func HeadLength(data []byte) int {
	var rows rowSurvey
	for start, number, begun := 0, 1, false; ; number++ {
		i := bytes.IndexAny(data[start:], "\n\x00")
		if i < 0 {
			return 0
		}
		line := bytes.TrimSpace(data[start : start+i])
		start += i + 1
		blank := len(line) == 0
		rows.add(line)
		inFrontMatter := bytes.HasPrefix(data, []byte("---")) && (string(line) == "---") == (number == 1) && (number != 2 || bytes.IndexByte(line, ':') > 0)
		switch {
		case data[start-1] == 0, blank && begun, rows.ended:
			return start
		case !blank && !bytes.ContainsAny(line[:1], "#<[") && (line[0] != ':' || !IsCGBlank(string(line))) && !rows.mayBeVertical() && !inFrontMatter:
			return start
		}
		begun = !blank
	}
}

// IsHTML reports whether a file is named as a web page, or opens as a whole one does. A
// fragment that starts with <p> may be running text with some tags left in it.
func IsHTML(path string, head []byte) bool {
	return slices.Contains([]string{".html", ".htm", ".xhtml"}, extension(path)) ||
		bytes.HasPrefix(bytes.TrimSpace(head), []byte("<")) && opensPage(string(head))
}

var opensPage = matcher(`(?is)^\s*((<\?xml[^>]*>|<!--([^-]|-[^-]|--+[^->])*--+>)\s*)*<(!doctype html|html|head|body)[>\s]`)

// IsXML reports whether a file is named as XML, or opens with its declaration.
func IsXML(path string, head []byte) bool {
	return extension(path) == ".xml" || bytes.HasPrefix(bytes.TrimSpace(head), []byte("<?xml"))
}

// isHeader reports whether a line names the columns of a table, and field among them.
func isHeader(line []byte, field string, isTSV bool) bool {
	if !bytes.ContainsAny(line, ",;\t|") || !containsFold(line, field) && !bytes.HasPrefix(line, []byte("sep=")) {
		return isTSV && strings.EqualFold(string(bytes.TrimSpace(line)), field)
	}
	// Prose has a space after each comma.
	isProse := bytes.Contains(line, []byte(", ")) || bytes.Contains(line, []byte("; ")) || bytes.Contains(line, []byte(" |"))
	if isProse && !isTSV && bytes.IndexByte(line, '\t') < 0 {
		return false
	}
	const longestName = 64
	columns, ok := record.NamesColumn(line, field)
	return ok && !slices.ContainsFunc(columns, func(name string) bool { return len(name) > longestName })
}

func containsFold(line []byte, word string) bool {
	return bytes.Contains(bytes.ToLower(line), []byte(strings.ToLower(word)))
}

// rowSurvey gathers the evidence that the first sentence of a text has one word a line.
type rowSurvey struct {
	// rows counts the lines that could be a word's, and other is set at one that could not.
	rows  int
	other bool
	// inElement is set after a tag such as <doc>, and inSentence after <s>.
	inElement, inSentence bool
	// tabbed is set if the first row has several columns, and opensTagged if it has a tag, or
	// is a header of words and tags. tagged counts the rows with a tag, and wordless those that
	// start with a number or a phrase.
	tabbed, opensTagged bool
	tagged, wordless    int
	// ended is set at the end of the first sentence.
	ended bool
}

// longestWord is more bytes than a word or a tag is likely to have.
const longestWord = 60

func surveyRows(head []byte) *rowSurvey {
	var s rowSurvey
	for line := range bytes.Lines(head) {
		s.add(bytes.TrimSpace(line))
	}
	return &s
}

func (s *rowSurvey) add(line []byte) {
	switch kind := vertical.Classify(line, '\t'); {
	case s.other:
	case kind == vertical.Row:
		s.addRow(strings.Split(string(line), "\t"))
	case kind.EndsSentence() && s.rows > 0:
		s.ended = true
	case kind == vertical.Boundary:
		s.inElement = s.inElement || line[1] != 'p'
		s.inSentence = s.inSentence || line[1] == 's'
	}
}

func (s *rowSurvey) addRow(cells []string) {
	word := strings.TrimSpace(cells[0])
	isPhrase := func(cell string) bool { return strings.Contains(strings.TrimSpace(cell), " ") }
	// A list of tags, as from fstrun --all, is no prose.
	isProse := func(cell string) bool { return strings.Count(cell, " ") > 2 && cell != strings.ToUpper(cell) }
	s.other = len(word) > longestWord || slices.ContainsFunc(cells, isProse) || isPhrase(word) && len(cells) == 1 ||
		!isPhrase(word) && len(cells) > 1 && isPhrase(cells[1]) && !s.inElement
	hasTag := slices.ContainsFunc(cells[1:], isTagLike)
	if s.rows++; s.rows == 1 && len(cells) > 1 {
		columns, named := table.ParseHeader(cells, "")
		s.tabbed, s.opensTagged = true, hasTag || named && columns[0] == table.Word
	}
	if hasTag {
		s.tagged++
	}
	if isPhrase(word) || strings.TrimFunc(word, unicode.IsDigit) == "" {
		s.wordless++
	}
}

// isTagLike reports whether a cell is written as tags are: NOUN, PRP$, a punctuation mark, or
// capitals and then features.
func isTagLike(cell string) bool {
	return cell != "" && !unicode.IsDigit(rune(cell[0])) && !strings.Contains(cell, " ") &&
		!strings.ContainsFunc(cell[:min(len(cell), 2)], func(r rune) bool { return r > '~' || unicode.IsLower(r) })
}

// mayBeVertical reports whether more rows could show a vertical file.
func (s *rowSurvey) mayBeVertical() bool { return !s.other && (s.inElement || s.tabbed) }

// isVertical decides. A file that is named as a table needs no tags in capitals, if a blank line
// ends its first sentence.
func (s *rowSurvey) isVertical(isTSV bool) bool {
	switch {
	case s.other || s.rows == 0:
		return false
	case s.inSentence, s.inElement && s.rows > 1:
		return true
	case !s.tabbed || s.rows > 1 && 3*s.wordless > 2*s.rows:
		return false
	}
	return isTSV && s.ended || s.opensTagged && 4*s.tagged >= 3*s.rows && (isTSV || s.rows > 1)
}
