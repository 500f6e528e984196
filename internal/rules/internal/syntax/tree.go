// Package syntax parses rules and queries. It knows nothing of any tagset.
package syntax

import (
	"errors"
	"fmt"
	"strings"
	"unicode"

	"github.com/fstag/fstag/internal/format/textio"
)

// Limits of the language. They are far above what a linguist writes, and keep
// a careless or hostile file from exhausting the stack or the memory.
const (
	// MaxNesting bounds brackets, negations and repeats inside one another.
	MaxNesting = 100
	// MaxCount bounds the count of a repeat, an offset and a position in a tag.
	MaxCount = 100
)

// Source is the text of one file.
type Source struct{ Name, Text string }

// Pos is a byte of a source.
type Pos struct {
	Source *Source
	Offset int
}

// Op says what an Expr is.
type Op uint8

// The kinds of expression.
const (
	Name         Op = iota // Text, bare
	Quoted                 // "Text"
	Regexp                 // /Text/
	Any                    // any, or * in a triple
	Braces                 // {Args}
	Glob                   // glob "Text"
	Position               // position Min "Text"
	Feature                // [Text]
	Lemma                  // lemma Args[0]
	HasAll                 // has Args[0]
	HasAny                 // has any Args[0]
	IsExactly              // is Args[0]
	Ambiguous              // ambiguous
	Triple                 // <Args[0], Args[1], Args[2]>
	Start                  // start
	End                    // end
	Not                    // not Args[0]
	And                    // Args apart by &
	Alternatives           // Args apart by |
	Sequence               // Args in a row
	Repeat                 // Args[0]{Min,Max}
	Word                   // in a query, a word that passes all Args, written as Text
	Comparison             // in a query, the attribute Text matches Args[0], a Regexp or Quoted
	Target                 // in a query, @
)

// Unbounded is the Max of a repeat that has none.
const Unbounded = -1

// Expr is a pattern, or a test of a word, a set or a tag.
type Expr struct {
	Op       Op
	Pos      Pos
	Text     string
	Args     []*Expr
	Min, Max int
	// Caseless says that the words within are matched without regard to case.
	Caseless bool
}

// Kind says what a Statement is.
type Kind uint8

// The kinds of statement.
const (
	Include      Kind = iota // include "Name"
	TagSet                   // set Name = Body
	WordList                 // list Name = Body
	NamedPattern             // Name = Body
	Forbid                   // Name: not(Body)
	Require                  // Name: require(Body)
	If                       // Name: if Clauses then Body
)

// Statement is an include, a definition or a rule.
type Statement struct {
	Kind Kind
	Pos  Pos
	// Name is empty for a rule that has none.
	Name string
	// Text is what follows the name, on one line and without comments.
	Text string
	Body *Expr
	// Then is the Body of an "if", as it was written.
	Then string
	// Clauses holds the alternatives, apart by "or", of conditions joined by "and".
	Clauses [][]Condition
}

// Condition asks that a pattern end, stand or begin at an offset from a word.
type Condition struct {
	// Text is as it was written, on one line.
	Text    string
	Negated bool
	Offset  int
	Pattern *Expr
}

// excerptRadius is how many characters of a long line are shown on each side of a fault.
const excerptRadius = 100

// Diagnostic is an error or a warning about a place in a source.
type Diagnostic struct {
	File string
	// Line and Column count from 1. Column counts characters.
	Line, Column int
	// Source is the line's text.
	Source  string
	Message string
	Warning bool
}

// Error gives the place and the message, then the line with a caret under the place.
func (d *Diagnostic) Error() string {
	line := []rune(strings.Map(printable, d.Source))
	at := max(0, min(d.Column-1, len(line)))
	from, to := max(0, at-excerptRadius), min(len(line), at+excerptRadius)
	kind := ""
	if d.Warning {
		kind = "warning: "
	}
	return fmt.Sprintf("%s:%d:%d: %s%s\n    %s\n    %s^",
		d.File, d.Line, d.Column, kind, d.Message, string(line[from:to]), strings.Repeat(" ", at-from))
}

// Unwrap returns the fault as a compile.LineError, so that one call of errors.As finds
// the place of a fault in any input.
func (d *Diagnostic) Unwrap() error {
	return &textio.LineError{Name: d.File, Line: d.Line, Err: errors.New(d.Message)}
}

// printable keeps tabs from shifting the caret, and other controls from the terminal.
func printable(r rune) rune {
	if unicode.IsControl(r) {
		return ' '
	}
	return r
}

// Errorf returns a fault at p.
func (p Pos) Errorf(format string, args ...any) *Diagnostic {
	before := p.Source.Text[:p.Offset]
	start := strings.LastIndexByte(before, '\n') + 1
	return &Diagnostic{
		File:    p.Source.Name,
		Line:    p.Line(),
		Column:  1 + len([]rune(before[start:])),
		Source:  strings.TrimSuffix(firstLine(p.Source.Text[start:]), "\r"),
		Message: fmt.Sprintf(format, args...),
	}
}

// Line returns the line of p, counted from 1.
func (p Pos) Line() int { return 1 + strings.Count(p.Source.Text[:p.Offset], "\n") }

// String returns the file and line of p.
func (p Pos) String() string { return fmt.Sprintf("%s:%d", p.Source.Name, p.Line()) }
