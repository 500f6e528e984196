package corpus

import (
	"fmt"
	"regexp"
	"strings"
	"unicode"

	"github.com/fstag/fstag/internal/format/conllu"
	"github.com/fstag/fstag/internal/format/detect"
	"github.com/fstag/fstag/internal/format/table"
	"github.com/fstag/fstag/internal/format/vertical"
)

// survey counts what tells the plain formats apart in the head of a file.
type survey struct {
	// lines counts those that are neither blank nor markup.
	lines int
	// tabbed lines have a word, a tab and more; rows are those of CoNLL-U, or nearly.
	tabbed, rows int
	// single lines have one word; spaced ones end in punctuation after a space.
	single, spaced int
	words          int
	// slashed and underscored count the words with a tag after that mark, and the lines that end in one.
	slashed, underscored pairCount
	// chunked lines have the brackets or the rule of a Penn .pos file.
	chunked int
}

type pairCount struct{ words, lineEnds int }

func (c *pairCount) add(line string, separator byte) {
	paired := false
	for word := range chunks(line) {
		if _, _, paired = cutLast(word, separator); paired {
			c.words++
		}
	}
	if paired {
		c.lineEnds++
	}
}

func (s *survey) add(line string) {
	if line = strings.TrimSpace(line); vertical.Classify([]byte(line), '\t') != vertical.Row {
		return
	}
	if isPennRule(line) {
		s.chunked++
		return
	}
	if inner, ok := strings.CutPrefix(line, "[ "); ok && len(inner) > len(" ]") && strings.HasSuffix(inner, " ]") {
		s.chunked, line = s.chunked+1, strings.TrimSuffix(inner, " ]")
	}
	s.lines++
	words, last := 0, ""
	for word := range chunks(line) {
		words, last = words+1, word
	}
	s.words += words
	s.slashed.add(line, '/')
	s.underscored.add(line, '_')
	// Broken CoNLL-U counts too, so that its reader can say what is wrong.
	tabs := strings.Count(line, "\t")
	switch {
	case '0' <= line[0] && line[0] <= '9' && (tabs == 0 && words == conllu.Standard.Count || tabs+2 >= conllu.Standard.Count && tabs <= conllu.Standard.Count):
		s.rows++
	case isKeyComment(line):
		s.lines--
	case tabs > 0:
		s.tabbed++
	case words == 1:
		s.single++
	case !strings.ContainsFunc(last, func(r rune) bool { return !unicode.IsPunct(r) }):
		s.spaced++
	}
}

func isKeyComment(line string) bool {
	return strings.HasPrefix(line, "# ") && strings.Contains(line, " = ")
}

var (
	jsonStart = regexp.MustCompile(`^\s*\{.*("tokens"\s*:|"sentences":\[[{\]])`)
	// A record's tags may come after the head.
	objectStart = regexp.MustCompile(`^\s*\{\s*"[^"]*"\s*:`)
	// treeStart allows for the comments at the top of the Penn Treebank's files.
	treeStart = regexp.MustCompile(`^(\s*\*x\*.*\n)*\s*\([^\s()/]*\s*\((?s:.*?)[^\s()]+\s+[^\s()]+\s*\)`)
)

func most(part, whole int) bool { return 2*part > whole }

// detect names the format of a file from its head. A tagged corpus in no clear
// format is read as word/TAG, whose reader names the first word without a tag.
func (p *parser) detect(head string) (string, error) {
	marked := detect.Format(p.reader.Name(), []byte(head))
	var s survey
	for line := range strings.Lines(head) {
		s.add(line)
	}
	switch {
	case marked == "apertium" || marked == "cg":
		return "", fmt.Errorf("%s: this is a stream of readings; name its format with `Format` %s", p.reader.Name(), marked)
	case marked == "vertical" || marked == "conllu" && p.Columns == nil:
		return marked, nil
	case jsonStart.MatchString(head), !p.Untagged && objectStart.MatchString(head):
		return "json", nil
	case most(s.slashed.words, s.words) && s.chunked > 0, !most(s.slashed.words, s.words) && isTree(head):
		return "penn", nil
	case most(s.slashed.words, s.words):
		return "slash", nil
	case s.tabbed == 0 && s.rows == 0 && 5*s.underscored.words > 4*s.words:
		return "underscore", nil
	case p.Columns != nil:
		return "vertical", nil
	case most(s.rows, s.lines) && !hasHeader(head):
		return "conllu", nil
	case s.tabbed+s.rows > 0 && most(s.tabbed+s.rows+s.single, s.lines), p.isTable(head) && !most(s.slashed.lineEnds, s.lines):
		return "vertical", nil
	case !p.Untagged && most(s.underscored.words, s.words):
		return "underscore", nil
	case !p.Untagged || s.lines == 0:
		return "slash", nil
	case 10*s.single > 9*s.lines:
		p.notef("reading it as one word a line (choose another format with `Format`)")
		return "vertical", nil
	case most(s.spaced, s.lines):
		p.notef("reading it as tokens, one sentence a line (choose another format with `Format`)")
		return "tokens", nil
	}
	return "text", nil
}

// isTree tells trees from prose that starts with two parentheses, by how many it has.
func isTree(head string) bool {
	return treeStart.MatchString(head) && 3*strings.Count(head, "(") > len(strings.Fields(head[strings.IndexByte(head, '('):]))
}

func hasHeader(head string) bool {
	_, columns := table.FindHeader(sampleRows(head, table.Dialect{Separator: table.Tab}).fields, "")
	return columns != nil
}

// isTable reports whether spaces, commas or semicolons cut the head of a file into columns.
func (p *parser) isTable(head string) bool {
	_, ok := p.findSeparator(head)
	return ok
}

// findSeparator returns the dialect of a table that has no tabs. The lines must be cut alike,
// and show a header or tags, since prose has spaces and commas too.
func (p *parser) findSeparator(head string) (table.Dialect, bool) {
	for _, separator := range []string{table.Semicolon, table.Comma, table.Spaces} {
		d := table.Dialect{Separator: separator}
		rows := sampleRows(head, d).fields
		at, named := table.FindHeader(rows, "")
		rows = rows[at+1:]
		width, alike, parted := table.Width(rows), 0, 0
		for _, row := range rows {
			if len(row) > 1 {
				parted++
			}
			if len(row) == width {
				alike++
			}
		}
		conll, _ := table.CoNLL(rows, false)
		switch {
		case 10*parted < 7*len(rows) || width < 2 && named == nil:
		case named != nil, conll != "",
			p.Columns != nil && width >= min(len(p.Columns), 2) && most(alike, len(rows)),
			(separator != table.Spaces || 10*alike >= 7*len(rows)) && table.ShowsTags(rows),
			!p.Untagged && width == 2 && alike == len(rows) && alike > 2 && !strings.Contains(strings.Join(rows[0], ""), " "):
			return d, true
		}
	}
	return table.Dialect{}, false
}
