package corpus

import (
	"fmt"
	"strings"
	"unicode"

	"github.com/fstag/fstag/internal/format/conllu"
	"github.com/fstag/fstag/internal/format/detect"
)

// survey counts what tells the plain formats apart in the head of a file.
type survey struct {
	// lines counts those that are neither blank nor markup.
	lines int
	// tabbed lines have a word, a tab and more; rows have a number there.
	tabbed, rows int
	// single lines have one word; spaced ones end in punctuation after a space.
	single, spaced int
	words, pairs   int
}

func (s *survey) add(line string) {
	if line = strings.TrimSpace(line); line == "" || detect.IsMarkup(line) {
		return
	}
	s.lines++
	words, last := 0, ""
	for word := range chunks(line) {
		words, last = words+1, word
		if _, _, ok := cutSlash(word); ok {
			s.pairs++
		}
	}
	s.words += words
	tabbed := strings.Contains(line, "\t")
	// Broken CoNLL-U counts too, so that its reader can say what is wrong.
	isRow := '0' <= line[0] && line[0] <= '9' && (words == conllu.Standard.Count || strings.Count(line, "\t") >= minRowFields-1)
	switch {
	case isRow || strings.HasPrefix(line, "# ") && strings.Contains(line, " = "):
		s.rows++
	case tabbed:
		s.tabbed++
	case words == 1:
		s.single++
	case !strings.ContainsFunc(last, func(r rune) bool { return !unicode.IsPunct(r) }):
		s.spaced++
	}
}

// minRowFields is more fields than a vertical file has after a numeral.
const minRowFields = 5

// detect names the format of a file from its head. A tagged corpus in no clear
// format is read as word/TAG, whose reader names the first word without a tag.
func (p *parser) detect(head []byte) (string, error) {
	switch format := detect.Format(p.reader.Name(), head); format {
	case "apertium", "cg":
		return "", fmt.Errorf("%s: this is a stream of readings; name its format with `Format` %s", p.reader.Name(), format)
	case "conllu", "vertical":
		return format, nil
	}
	var s survey
	for line := range strings.Lines(string(head)) {
		s.add(line)
	}
	most := func(part, whole int) bool { return 2*part > whole }
	switch {
	case most(s.pairs, s.words):
		return "slash", nil
	case most(s.rows, s.lines):
		return "conllu", nil
	case s.tabbed > 0 && most(s.tabbed+s.single, s.lines):
		return "vertical", nil
	case !p.Untagged || s.lines == 0:
		return "slash", nil
	case 10*s.single > 9*s.lines:
		p.reader.Notef("reading it as one word a line (choose another format with `Format`)")
		return "vertical", nil
	case most(s.spaced, s.lines):
		p.reader.Notef("reading it as tokens, one sentence a line (choose another format with `Format`)")
		return "tokens", nil
	}
	return "text", nil
}
