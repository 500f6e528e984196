// Package wordform holds the views of a word that training and tagging must
// agree on: its normalized form, its lower-case form and its shape.
package wordform

import (
	"unicode"
	"unicode/utf8"
)

// Shape is a coarse class of spelling. Its values are part of the file format.
type Shape byte

// The shapes. A word of letters is hyphenated if a hyphen stands in it.
const (
	Lower         Shape = iota // cat
	Title                      // Cat
	Upper                      // CAT
	Initial                    // C
	Mixed                      // iPod, McCoy
	LowerHyphen                // so-so
	CapitalHyphen              // Jean-Luc
	LowerDotted                // e.g., example.org
	CapitalDotted              // U.S., Mr.
	Address                    // holds @ or / and letters
	Digits                     // 1984
	Number                     // 3.5, 10:30
	DigitFirst                 // 4th
	DigitLater                 // B52
	Punctuation                // ?!
	Symbols                    // $, emoji
	Caseless                   // letters of a script without case
	// Shapes counts them.
	Shapes
)

// ShapeOf returns the shape of word.
func ShapeOf(word []byte) Shape {
	// Most words are of a to z after their first letter.
	if len(word) > 1 && isLowerASCII(word[1:]) {
		switch b := word[0]; {
		case 'a' <= b && b <= 'z':
			return Lower
		case 'A' <= b && b <= 'Z':
			return Title
		}
	}
	return shapeOfAny(word)
}

func isLowerASCII(word []byte) bool {
	for _, b := range word {
		if b-'a' > 'z'-'a' {
			return false
		}
	}
	return true
}

func shapeOfAny(word []byte) Shape {
	var lower, upper, caseless, digits, symbols, others int
	var hyphen, dot, address bool
	for i := 0; i < len(word); {
		r, size := rune(word[i]), 1
		if r >= utf8.RuneSelf {
			r, size = utf8.DecodeRune(word[i:])
		}
		i += size
		switch {
		case 'a' <= r && r <= 'z' || unicode.IsLower(r):
			lower++
		case unicode.IsUpper(r) || unicode.IsTitle(r):
			upper++
		case unicode.IsDigit(r):
			digits++
		case unicode.IsLetter(r):
			caseless++
		default:
			others++
			hyphen = hyphen || r == '-'
			dot = dot || r == '.'
			address = address || r == '@' || r == '/'
			if unicode.IsSymbol(r) {
				symbols++
			}
		}
	}
	first, _ := utf8.DecodeRune(word)
	capital := unicode.IsUpper(first) || unicode.IsTitle(first)
	letters := lower + upper + caseless
	switch {
	case letters == 0 && digits == 0:
		return either(symbols > 0, Symbols, Punctuation)
	case letters == 0:
		return either(others > 0, Number, Digits)
	case address:
		return Address
	case digits > 0:
		return either(unicode.IsDigit(first), DigitFirst, DigitLater)
	case lower+upper == 0:
		return Caseless
	case dot:
		return either(capital, CapitalDotted, LowerDotted)
	case hyphen:
		return either(capital, CapitalHyphen, LowerHyphen)
	case upper == 0:
		return Lower
	case lower == 0:
		return either(upper == 1, Initial, Upper)
	}
	return either(capital && upper == 1, Title, Mixed)
}

func either(test bool, yes, no Shape) Shape {
	if test {
		return yes
	}
	return no
}
