// Package terminal fits users' text to a terminal.
package terminal

import (
	"strings"
	"unicode"

	"golang.org/x/text/width"
)

// Width counts the columns that a terminal gives to text.
func Width(text string) (sum int) {
	for _, r := range text {
		sum += RuneWidth(r)
	}
	return sum
}

// RuneWidth is Width for one character.
func RuneWidth(r rune) int {
	switch kind := width.LookupRune(r).Kind(); {
	case unicode.In(r, unicode.Mn, unicode.Me):
		return 0
	case kind == width.EastAsianWide || kind == width.EastAsianFullwidth:
		return 2
	}
	return 1
}

// Printable keeps a corpus's control characters from reaching the terminal.
func Printable(line string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return unicode.ReplacementChar
		}
		return r
	}, line)
}
