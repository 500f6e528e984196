package syntax

import (
	"errors"
	"fmt"
	"strings"
	"unicode"

	"github.com/fstag/fstag/internal/format/textio"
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
