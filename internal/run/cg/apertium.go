package cg

import (
	"strings"
	"unicode"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/fstag/fstag/internal/format/cgtag"
)

// surface returns a word form without its quotes and brackets.
func (f *form) surface() string { return f.text[len(`"<`) : len(f.text)-len(`>"`)] }

// appendSurface appends the start of an Apertium unit, up to the slash before its first
// reading. A unit that came with no slash or tag, which cg-proc garbles, is written as it came.
func (m *Machine) appendSurface(dst []byte, f *form, hasReadings bool) []byte {
	style, asItCame := m.options.Style, f.alone && !hasReadings
	if !style.Generate {
		dst = append(dst, '^')
	}
	if style.NoSurface && !asItCame {
		return dst
	}
	if dst = appendEscaped(dst, f.surface(), f); f.static != nil {
		for _, tag := range f.static.tags.names {
			dst = append(append(append(dst, '<'), tag...), '>')
		}
	}
	if !hasReadings && !asItCame {
		dst = append(dst, '/')
	}
	return dst
}

// appendJoined appends the parts of a reading, in the order of the text.
func (m *Machine) appendJoined(dst []byte, r *reading) []byte {
	style := m.options.Style
	var buffer [4]*reading
	parts := buffer[:0]
	for ; r != nil; r = r.sub {
		parts = append(parts, r)
	}
	for i := range parts {
		part := parts[len(parts)-1-i]
		if m.program.grammar.LeftToRight {
			part = parts[i]
		}
		if i > 0 {
			dst = append(dst, '+')
		}
		lemma := strings.TrimSuffix(strings.TrimPrefix(part.lemma, `"`), `"`)
		switch {
		case part.form.casing == allCapitals:
			lemma = cgtag.Upper(lemma)
		case part.form.casing == someCapitals && i == 0:
			lemma = raiseAsSurface(lemma, part.form.surface())
		}
		// A generator marks with # a word that it cannot make.
		if style.Generate && strings.HasPrefix(lemma, "@") && !strings.HasPrefix(part.form.surface(), "@") {
			dst, lemma = append(dst, '#'), lemma[1:]
		}
		dst = append(appendEscaped(dst, lemma, part.form), part.tags.printed...)
	}
	return dst
}

// appendEscaped appends a surface form or a lemma. An @ is escaped only if the unit starts with one.
func appendEscaped(dst []byte, text string, f *form) []byte {
	for i := range len(text) {
		switch text[i] {
		case '^', '$', '/', '\\', '[', ']', '{', '}', '<', '>':
			dst = append(dst, '\\')
		case '@':
			if strings.HasPrefix(f.surface(), "@") {
				dst = append(dst, '\\')
			}
		}
		dst = append(dst, text[i])
	}
	return dst
}

// appendBracketed appends a tag. As in cg-proc, one that starts with a + stands bare.
func appendBracketed(dst []byte, tag string) []byte {
	if tag[0] == '+' {
		return append(dst, tag...)
	}
	return append(append(append(dst, '<'), tag...), '>')
}

func isUpper(r rune) bool {
	return unicode.IsUpper(r) || r > unicode.MaxLatin1 && unicode.Is(unicode.Other_Uppercase, r)
}

func isLower(r rune) bool {
	return unicode.IsLower(r) || r >= 'ª' && unicode.Is(unicode.Other_Lowercase, r)
}

// casing says how many of a word form's letters are capitals.
type casing uint8

const (
	noCapitals casing = iota
	someCapitals
	// allCapitals needs two or more letters.
	allCapitals
)

func casingOf(text string) casing {
	capitals := 0
	for _, r := range text {
		if !cgtag.IsCommonSmall(r) && isUpper(r) {
			capitals++
		}
	}
	isSmallLetter := func(r rune) bool {
		return !isUpper(r) && (unicode.IsLetter(r) || r > unicode.MaxLatin1 && unicode.In(r, unicode.Nl, unicode.Other_Alphabetic))
	}
	if capitals >= 2 && !strings.ContainsFunc(text, isSmallLetter) {
		return allCapitals
	}
	return casing(min(capitals, 1))
}

// raiseAsSurface raises the first lower-case letter of a lemma, if the surface form has a
// capital at the same index. Indexes count UTF-16 units.
func raiseAsSurface(lemma, surface string) string {
	index := 0
	for at, r := range lemma {
		if !isLower(r) {
			index += utf16.RuneLen(r)
			continue
		}
		for _, s := range surface {
			if index == 0 && isUpper(s) {
				capital, _ := utf8.DecodeRuneInString(cgtag.Upper(string(r)))
				return lemma[:at] + string(capital) + lemma[at+utf8.RuneLen(r):]
			}
			if index -= utf16.RuneLen(s); index < 0 {
				break
			}
		}
		break
	}
	return lemma
}
