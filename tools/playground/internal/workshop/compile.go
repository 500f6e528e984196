package workshop

import (
	"regexp"
	"strconv"
	"strings"
	"testing/fstest"

	"github.com/fstag/fstag/compile"
)

// The names of the two sources, in messages and in the compiled file.
const lexiconName, rulesName = "lexicon", "rules"

// Sources holds what the page's two editors do.
type Sources struct {
	Lexicon string `json:"lexicon"`
	Rules   string `json:"rules"`
}

// Problem is an error or a warning of the compiler.
type Problem struct {
	// Source is "lexicon" or "rules". Line and Column count from 1, and are 0 if unknown.
	Source  string `json:"source"`
	Line    int    `json:"line"`
	Column  int    `json:"column"`
	Message string `json:"message"`
	Warning bool   `json:"warning"`
}

// Compile returns the problems of some sources, and their .fst file unless one is an error.
func Compile(s Sources, _ []byte) ([]Problem, []byte, error) {
	problems := []Problem{}
	o := compile.Options{Lexicon: lexiconName}
	o.FS = fstest.MapFS{lexiconName: {Data: []byte(withTabs(s.Lexicon))}, rulesName: {Data: []byte(s.Rules)}}
	o.Notify = func(message string) { problems = append(problems, newProblem(message, true)) }
	if strings.TrimSpace(s.Rules) != "" {
		o.Rules = []string{rulesName}
	}
	file, err := compile.Compile(nil, o)
	if err != nil {
		problems = append(problems, newProblem(err.Error(), false))
	}
	return problems, file, nil
}

// innerTab matches a tab between two columns, and typedRow a line that has none and is no comment.
var innerTab, typedRow = regexp.MustCompile(`\S *\t.*\S`), regexp.MustCompile(`(?m)^ *#*[^#\s][^\t\n]*$`)

// withTabs lets rows that are typed with spaces join rows that have tabs, since the Tab key
// moves the focus in a browser, and a phone has none.
func withTabs(lexicon string) string {
	if !innerTab.MatchString(lexicon) {
		return lexicon
	}
	return typedRow.ReplaceAllStringFunc(lexicon, func(row string) string { return strings.Join(strings.Fields(row), "\t") })
}

// located matches the first line of a message. Warnings come only as text, so errors are
// read in the same way.
var located = regexp.MustCompile(`^(?:(` + lexiconName + `|` + rulesName + `)(?::(\d+))?(?::(\d+))?: )?(?:warning: )?(.*)`)

func newProblem(message string, warning bool) Problem {
	match := located.FindStringSubmatch(message)
	// A missing number is left as 0.
	line, _ := strconv.Atoi(match[2])
	column, _ := strconv.Atoi(match[3])
	if match[1] == "" {
		match[1] = rulesName
	}
	return Problem{match[1], line, column, match[4], warning}
}
