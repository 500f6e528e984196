package wordform

import (
	"unicode"
	"unicode/utf8"
)

// AppendFold appends the lower-case form of word to dst. Bytes that are not
// UTF-8 stay as they are.
func AppendFold(dst, word []byte) []byte {
	// Most words are ASCII, where no branch need depend on the case.
	start := len(dst)
	dst = append(dst, word...)
	var all byte
	for i, b := range word {
		var capital byte
		if b-'A' <= 'Z'-'A' {
			capital = 1
		}
		dst[start+i], all = b+capital*('a'-'A'), all|b
	}
	if all < utf8.RuneSelf {
		return dst
	}
	return appendAnyFold(dst[:start], word)
}

func appendAnyFold(dst, word []byte) []byte {
	for i := 0; i < len(word); {
		b := word[i]
		r, size := rune(b), 1
		if b >= utf8.RuneSelf {
			r, size = utf8.DecodeRune(word[i:])
		}
		switch {
		case size > 1:
			dst = utf8.AppendRune(dst, unicode.ToLower(r))
		case 'A' <= b && b <= 'Z':
			dst = append(dst, b+'a'-'A')
		default:
			dst = append(dst, b)
		}
		i += size
	}
	return dst
}

// Fold returns the lower-case form of word.
func Fold(word string) string { return string(AppendFold(nil, []byte(word))) }

// AppendTitle appends a word with all but its first letter in lower case.
func AppendTitle(dst, word []byte) []byte {
	_, size := utf8.DecodeRune(word)
	return AppendFold(append(dst, word[:size]...), word[size:])
}
