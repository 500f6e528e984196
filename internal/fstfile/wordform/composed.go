package wordform

import (
	"cmp"
	"slices"
	"unicode"
	"unicode/utf8"
)

//go:generate go run maketables.go

// AppendComposed appends a word in Unicode NFC, with curly
// apostrophes made plain. Bytes that are not UTF-8 stay as they are.
func AppendComposed(dst, word []byte) []byte {
	if isComposed(word) {
		return append(dst, word...)
	}
	var c cluster
	for len(word) > 0 {
		r, size := utf8.DecodeRune(word)
		switch {
		case r == utf8.RuneError && size == 1:
			dst = append(c.flush(dst), word[0])
		case isApostrophe(r):
			dst = append(c.flush(dst), '\'')
		default:
			dst = c.addDecomposed(dst, r)
		}
		word = word[size:]
	}
	return c.flush(dst)
}

// Composed returns the form that AppendComposed appends.
func Composed(word string) string {
	if isComposed([]byte(word)) {
		return word
	}
	return string(AppendComposed(nil, []byte(word)))
}

// isComposed reports whether word is sure to be composed already.
func isComposed(word []byte) bool {
	// Nothing below U+0280 changes, which covers the Latin alphabets.
	const firstLead = 0xCA
	for i, b := range word {
		if b >= firstLead {
			if r, _ := utf8.DecodeRune(word[i:]); isApostrophe(r) || unicode.Is(unstable, r) {
				return false
			}
		}
	}
	return true
}

func isApostrophe(r rune) bool { return r == '’' || r == '‘' || r == 'ʼ' }

// cluster holds a base character and the marks after it, in canonical order.
// Unicode's stream-safe format allows 30 marks; a longer run is cut, which
// keeps the sorting linear.
type cluster struct {
	runes   [32]rune
	classes [32]uint8
	n       int
}

func (c *cluster) addDecomposed(dst []byte, r rune) []byte {
	i, found := slices.BinarySearchFunc(decompositions[:], r, func(d [5]rune, r rune) int { return cmp.Compare(d[0], r) })
	if !found {
		return c.add(dst, r)
	}
	for _, part := range decompositions[i][1:] {
		if part != 0 {
			dst = c.add(dst, part)
		}
	}
	return dst
}

func (c *cluster) add(dst []byte, r rune) []byte {
	class := combiningClass(r)
	if class == 0 || c.n == len(c.runes) {
		c.composeMarks()
		if c.n == 1 && c.absorb(r) {
			return dst
		}
		dst = c.flush(dst)
	}
	i := c.n
	for ; i > 0 && c.classes[i-1] > class; i-- {
		c.runes[i], c.classes[i] = c.runes[i-1], c.classes[i-1]
	}
	c.runes[i], c.classes[i] = r, class
	c.n++
	return dst
}

// composeMarks joins to the base each mark that no mark of its class blocks.
func (c *cluster) composeMarks() {
	kept := min(c.n, 1)
	for i := 1; i < c.n; i++ {
		if c.classes[kept-1] == c.classes[i] || !c.absorb(c.runes[i]) {
			c.runes[kept], c.classes[kept] = c.runes[i], c.classes[i]
			kept++
		}
	}
	c.n = kept
}

// absorb joins r to the base, if the two have a composed form.
func (c *cluster) absorb(r rune) bool {
	composed := compose(c.runes[0], r)
	if composed != 0 {
		c.runes[0] = composed
	}
	return composed != 0
}

func (c *cluster) flush(dst []byte) []byte {
	c.composeMarks()
	for _, r := range c.runes[:c.n] {
		dst = utf8.AppendRune(dst, r)
	}
	c.n = 0
	return dst
}

// compose returns the character that a and b make, or 0.
func compose(a, b rune) rune {
	// Hangul syllables are numbered by leading consonant, vowel and final.
	const (
		firstSyllable, firstLead, firstVowel, noFinal = 0xAC00, 0x1100, 0x1161, 0x11A7
		leads, vowels, finals                         = 19, 21, 28
	)
	within := func(r, first, count rune) bool { return first <= r && r < first+count }
	switch {
	case b < firstMark:
		return 0
	case within(a, firstLead, leads) && within(b, firstVowel, vowels):
		return firstSyllable + ((a-firstLead)*vowels+b-firstVowel)*finals
	case within(a, firstSyllable, leads*vowels*finals) && (a-firstSyllable)%finals == 0 && within(b, noFinal+1, finals-1):
		return a + b - noFinal
	}
	i, found := slices.BinarySearchFunc(compositions[:], [3]rune{a, b}, func(x, y [3]rune) int {
		return cmp.Or(cmp.Compare(x[0], y[0]), cmp.Compare(x[1], y[1]))
	})
	if !found {
		return 0
	}
	return compositions[i][2]
}

// firstMark is the lowest character that combines with one before it.
const firstMark = 0x300

func combiningClass(r rune) uint8 {
	if r < firstMark {
		return 0
	}
	i, found := slices.BinarySearchFunc(combiningClasses[:], r, func(c [2]rune, r rune) int { return cmp.Compare(c[0], r) })
	if !found {
		return 0
	}
	return uint8(combiningClasses[i][1])
}
