package detect

import (
	"strings"
	"unicode"

	"github.com/fstag/fstag/internal/format/conllu"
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

func (c *pairCount) add(words []string, separator byte) {
	for i, word := range words {
		if at := strings.LastIndexByte(word, separator); 0 < at && at < len(word)-1 {
			if c.words++; i == len(words)-1 {
				c.lineEnds++
			}
		}
	}
}

func newSurvey(head string) *survey {
	var s survey
	for line := range strings.Lines(head) {
		s.add(line)
	}
	return &s
}

func (s *survey) add(line string) {
	if line = strings.TrimSpace(line); vertical.Classify([]byte(line), '\t') != vertical.Row {
		return
	}
	if IsPennRule(line) {
		s.chunked++
		return
	}
	if inner, ok := strings.CutPrefix(line, "[ "); ok && strings.TrimSpace(inner) != "]" && strings.HasSuffix(inner, " ]") {
		s.chunked, line = s.chunked+1, strings.TrimSuffix(inner, " ]")
	}
	s.lines++
	words := strings.FieldsFunc(line, func(r rune) bool { return r == ' ' || '\t' <= r && r <= '\r' })
	s.words += len(words)
	s.slashed.add(words, '/')
	s.underscored.add(words, '_')
	// Broken CoNLL-U counts too, so that its reader can say what is wrong.
	tabs := strings.Count(line, "\t")
	switch {
	case '0' <= line[0] && line[0] <= '9' && (tabs == 0 && len(words) == conllu.Standard.Count || tabs+2 >= conllu.Standard.Count && tabs <= conllu.Standard.Count):
		s.rows++
	case table.IsKeyComment(line):
		s.lines--
	case tabs > 0:
		s.tabbed++
	case len(words) == 1:
		s.single++
	case !strings.ContainsFunc(words[len(words)-1], func(r rune) bool { return !unicode.IsPunct(r) }):
		s.spaced++
	}
}

var (
	jsonStart = matcher(`^\s*\{.*("tokens"\s*:|"sentences":\[[{\]])`)
	// A record's tags may come after the head.
	objectStart = matcher(`^\s*\{\s*"[^"]*"\s*:`)
	// StartsTree reports whether a text starts with a bracketed tree. It allows for the comments at the top of the Penn Treebank's files.
	StartsTree = matcher(`^(\s*\*x\*.*\n)*\s*\([^\s()/]*\s*\((?s:.*?)[^\s()]+\s+[^\s()]+\s*\)`)
)

func most(part, whole int) bool { return 2*part > whole }

// Hints holds what the user has said of a corpus.
type Hints struct {
	// Columns, if not nil, are those of a table, or the parts of each word/TAG/lemma.
	Columns table.Columns
	// Untagged allows words without tags.
	Untagged bool
}

// Corpus names the format of a file that is to be learned from. Beside those of Format, it
// knows "json", "penn", "slash", "underscore", "tokens" and "text". A tagged corpus in no clear
// format is word/TAG, whose reader names the first word without a tag. Where the choice is only
// a guess, that describes it for the user.
func Corpus(path, head string, h Hints) (format, guess string) {
	marked, s := Format(path, []byte(head)), newSurvey(head)
	_, isTable := findSeparator(head, h)
	_, header := table.FindHeader(table.Dialect{Separator: table.Tab}.Sample(head).Rows, "")
	switch {
	case marked != "" && (marked != "conllu" || h.Columns == nil):
		return marked, ""
	case jsonStart(head), !h.Untagged && objectStart(head):
		return "json", ""
	case most(s.slashed.words, s.words) && s.chunked > 0, !most(s.slashed.words, s.words) && isTree(head):
		return "penn", ""
	case most(s.slashed.words, s.words):
		return "slash", ""
	case s.tabbed == 0 && s.rows == 0 && 5*s.underscored.words > 4*s.words:
		return "underscore", ""
	case h.Columns != nil:
		return "vertical", ""
	case most(s.rows, s.lines) && header == nil:
		return "conllu", ""
	case s.tabbed+s.rows > 0 && most(s.tabbed+s.rows+s.single, s.lines), isTable && !most(s.slashed.lineEnds, s.lines):
		return "vertical", ""
	case !h.Untagged && most(s.underscored.words, s.words):
		return "underscore", ""
	case !h.Untagged || s.lines == 0:
		return "slash", ""
	case 10*s.single > 9*s.lines:
		return "vertical", "one word a line"
	case most(s.spaced, s.lines):
		return "tokens", "tokens, one sentence a line"
	}
	return "text", ""
}

// isTree tells trees from prose that starts with two parentheses, by how many it has.
func isTree(head string) bool {
	return StartsTree(head) && 3*strings.Count(head, "(") > len(strings.Fields(head[strings.IndexByte(head, '('):]))
}

// EndInTags counts the lines of a text that are not blank, and reports whether most end in word/TAG.
func EndInTags(text string) (lines int, tagged bool) {
	s := newSurvey(text)
	return s.lines, most(s.slashed.lineEnds, s.lines)
}

// IsPennRule recognizes the lines of a .pos file that part its paragraphs, and the notice at its top.
func IsPennRule(line string) bool {
	return strings.HasPrefix(line, "*x*") || len(line) >= 8 && strings.Trim(line, "=") == ""
}

// Dialect says how the head of a corpus's table is cut. format is the one that the user named, if any.
func Dialect(head, format string, h Hints) table.Dialect {
	lines := strings.Split(head, "\n")
	tabbed := 0
	for _, line := range lines {
		if strings.Contains(strings.TrimSpace(line), "\t") {
			tabbed++
		}
	}
	if d, ok := findSeparator(head, h); ok && format != "tsv" && 4*tabbed < len(lines) {
		return d
	}
	if d := table.DetectDialect(lines); format == "csv" {
		return d
	} else if tabbed == 0 && format == "conll" {
		return table.Dialect{Separator: table.Spaces}
	}
	// Only a spreadsheet writes these. Elsewhere, quotation marks are part of a word.
	quoted := strings.Contains(head, `""""`+"\t") || strings.Contains(head, `","`+"\t")
	return table.Dialect{Separator: table.Tab, Literal: !quoted}
}

// findSeparator returns the dialect of a table that has no tabs. The lines must be cut alike,
// and show a header or tags, since prose has spaces and commas too.
func findSeparator(head string, h Hints) (table.Dialect, bool) {
	for _, separator := range []string{table.Semicolon, table.Comma, table.Spaces} {
		d := table.Dialect{Separator: separator}
		rows := d.Sample(head).Rows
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
		conll, _ := CoNLL(rows, false)
		switch {
		case 10*parted < 7*len(rows) || width < 2 && named == nil:
		case named != nil, conll != "",
			h.Columns != nil && width >= min(len(h.Columns), 2) && most(alike, len(rows)),
			(separator != table.Spaces || 10*alike >= 7*len(rows)) && showsTags(rows),
			!h.Untagged && width == 2 && alike == len(rows) && alike > 2 && !strings.Contains(strings.Join(rows[0], ""), " "):
			return d, true
		}
	}
	return table.Dialect{}, false
}
