package scan

import (
	"bytes"
	"unicode"
	"unicode/utf8"
)

// BlankWideSpaces overwrites Unicode's spaces from U+2000 to U+3000 with plain ones.
// No-break spaces stay, as they are the way to write a space within a token.
func BlankWideSpaces(text []byte) {
	for _, lead := range [...]byte{0xE2, 0xE3} {
		for rest := text; ; {
			i := bytes.IndexByte(rest, lead)
			if i < 0 {
				break
			}
			r, size := utf8.DecodeRune(rest[i:])
			if (r <= '\u205F' || r == '\u3000') && r != '\u2007' && r != '\u202F' && unicode.IsSpace(r) {
				copy(rest[i:], "   ")
			}
			rest = rest[i+size:]
		}
	}
}
