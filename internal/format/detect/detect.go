// Package detect holds every guess about what a file is: the format of a text to be tagged or
// of a corpus, the columns of a table that has no header, and the marks on its tags.
package detect

import (
	"path/filepath"
	"strings"
	"unicode"

	"github.com/fstag/fstag/internal/format/conllu"
	"github.com/fstag/fstag/internal/format/textio"
	"github.com/fstag/fstag/internal/format/vertical"
)

// Format returns "conllu", "apertium", "cg" or "vertical" if the extension of
// path or the first bytes of its text leave no doubt, and otherwise "".
func Format(path string, head []byte) string {
	switch extension(path) {
	case ".conllu", ".conllup":
		return "conllu"
	case ".vert", ".vrt":
		return "vertical"
	}
	for line := range strings.Lines(string(head)) {
		switch line = strings.TrimRight(line, "\r\n"); {
		case strings.TrimSpace(line) == "" || IsCGBlank(line):
		case strings.HasPrefix(line, "#"):
			if key, _ := conllu.Comment(line); key == "global.columns" || key == "sent_id" {
				return "conllu"
			}
		case isRow(line):
			return "conllu"
		case isCohort(line):
			return "cg"
		case isUnit(line):
			return "apertium"
		case vertical.Classify([]byte(line), '\t') == vertical.Row && (line[0] != '[' || line[len(line)-1] != ']'):
			return ""
		}
	}
	return ""
}

// extension returns the lower-case extension of a file's name, under any for compression.
func extension(path string) string {
	return strings.ToLower(filepath.Ext(textio.TrimCompression(path)))
}

func isRow(line string) bool {
	id, _, _ := strings.Cut(line, "\t")
	return id != "" && strings.Trim(id, "0123456789-.") == "" &&
		strings.Count(line, "\t") == conllu.Standard.Count-1
}

// isCohort looks for "<form>", which static tags may follow.
func isCohort(line string) bool {
	rest, opened := strings.CutPrefix(line, `"<`)
	return opened && (strings.Contains(rest+" ", `>" `) || strings.Contains(rest, ">\"\t"))
}

// IsCGBlank reports whether a line is the white space between two words, as hfst-tokenize
// writes it in a CG stream: a colon, then spaces, \n or \t.
func IsCGBlank(line string) bool {
	rest, ok := strings.CutPrefix(line, ":")
	return ok && strings.TrimSpace(strings.NewReplacer(`\n`, "", `\t`, "", `\r`, "").Replace(rest)) == ""
}

// isUnit looks for ^surface/lemma<tag>$ or ^surface/*unknown$ after any blanks.
func isUnit(line string) bool {
	blank, rest, opened := strings.Cut(line, "^")
	unit, _, closed := strings.Cut(rest, "$")
	if blank = strings.TrimSpace(blank); strings.ContainsFunc(blank, unicode.IsLetter) && blank[0] != '[' {
		return false
	}
	return opened && closed && (strings.Contains(unit, "<") && strings.Contains(unit, ">") || strings.Contains(unit, "/*"))
}
