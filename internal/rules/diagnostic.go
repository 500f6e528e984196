package rules

import (
	"errors"
	"fmt"
	"strings"
	"unicode"

	"github.com/fstag/fstag/internal/format/textio"
	"github.com/fstag/fstag/internal/rules/internal/syntax"
)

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

func newDiagnostic(e *syntax.Error, warning bool) *Diagnostic {
	text := e.Pos.Source.Text
	before := text[:e.Pos.Offset]
	start := strings.LastIndexByte(before, '\n') + 1
	line, _, _ := strings.Cut(text[start:], "\n")
	return &Diagnostic{
		File:    e.Pos.Source.Name,
		Line:    lineOf(e.Pos),
		Column:  1 + len([]rune(before[start:])),
		Source:  strings.TrimSuffix(line, "\r"),
		Message: e.Message,
		Warning: warning,
	}
}

// diagnose turns a fault at a place into a Diagnostic.
func diagnose(err error) error {
	if e, ok := errors.AsType[*syntax.Error](err); ok {
		return newDiagnostic(e, false)
	}
	return err
}

// place returns the file and line of pos.
func place(pos syntax.Pos) string {
	return fmt.Sprintf("%s:%d", pos.Source.Name, lineOf(pos))
}

func lineOf(pos syntax.Pos) int { return 1 + strings.Count(pos.Source.Text[:pos.Offset], "\n") }
