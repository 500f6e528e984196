// Package rules has the error that package compile returns for a fault in a file of rules.
// docs/reference/rules.md describes the language.
package rules

import "github.com/fstag/fstag/internal/rules"

// Diagnostic is a fault in a file of rules. It has the File, the Line and Column, which count
// from 1, that line's text as Source, and a Message. It wraps a compile.LineError.
type Diagnostic = rules.Diagnostic
