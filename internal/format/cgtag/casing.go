package cgtag

import (
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/cases"
	"golang.org/x/text/language"
)

// Upper returns text in capitals, of which one letter may have several.
func Upper(text string) string { return cases.Upper(language.Und).String(text) }

// IsCommonSmall reports whether r is one of the commonest small letters of the Latin, Greek
// and Cyrillic scripts. Those are their own folds, and it is quicker than a search of Unicode's tables.
func IsCommonSmall(r rune) bool {
	return 'a' <= r && r <= 'z' || 'à' <= r && r <= 'ÿ' || 'а' <= r && r <= 'џ' || 'α' <= r && r <= 'ω' && r != 'ς'
}

// AppendFold appends a spelling that is the same for all texts which differ only in case,
// by Unicode's full case folding.
func AppendFold(dst []byte, text string) []byte {
	for _, r := range text {
		switch {
		case IsCommonSmall(r):
			dst = utf8.AppendRune(dst, r)
		case r < utf8.RuneSelf || unicode.Is(unicode.Cherokee, r): // Package cases would swap its two cases.
			dst = utf8.AppendRune(dst, unicode.ToLower(r))
		default:
			dst = append(dst, cases.Fold().String(string(r))...)
		}
	}
	return dst
}
