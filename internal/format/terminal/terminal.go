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

// Fold breaks text into lines that fit, after a space or a bar where it can.
func Fold(text string, room int) (lines []string) {
	for {
		end, used, cut := len(text), 0, 0
		for i, r := range text {
			if used += RuneWidth(r); used > room && i > 0 {
				end = i
				break
			}
			if r == ' ' || r == '|' {
				cut = i + 1
			}
		}
		if end == len(text) {
			return append(lines, text)
		}
		if cut > 0 {
			end = cut
		}
		lines, text = append(lines, strings.TrimRight(text[:end], " ")), text[end:]
	}
}
