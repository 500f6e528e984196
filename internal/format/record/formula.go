package record

import (
	"bytes"
	"strings"
)

// FormulaGuard at the start of a cell makes spreadsheets take it for text.
const FormulaGuard = "'"

// StartsFormula reports whether a spreadsheet would evaluate a cell that starts with text.
func StartsFormula(text []byte) bool {
	return bytes.IndexAny(text[:min(len(text), len("＝"))], "=+-@\t\r＝＋－＠") == 0
}

// Unguarded returns a cell without any FormulaGuard that it needed.
func Unguarded(cell string) string {
	if rest, ok := strings.CutPrefix(cell, FormulaGuard); ok && StartsFormula([]byte(rest)) {
		return rest
	}
	return cell
}
