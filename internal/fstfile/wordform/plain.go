package wordform

import (
	"bytes"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// AppendNormal appends the form in which a word is looked up: its plain spelling, composed.
// The plain spelling has no invisible character, stress mark, ligature, look-alike or escape.
func AppendNormal(dst, word []byte) []byte {
	start := len(dst)
	dst = AppendComposed(dst, word)
	// Undoing one escape can uncover another, but never many.
	for round := 0; round < 3 && !isPlainWord(dst[start:]); round++ {
		end := len(dst)
		if dst = appendPlainWord(dst, dst[start:end]); len(dst) == end {
			break // A word that is wholly invisible stays as it is.
		}
		plainEnd := len(dst)
		dst = AppendComposed(dst, dst[end:plainEnd])
		dst = append(dst[:start], dst[plainEnd:]...)
	}
	return dst
}

// Normal returns the form that AppendNormal appends.
func Normal(word string) string {
	if IsNormal([]byte(word)) {
		return word
	}
	return string(AppendNormal(nil, []byte(word)))
}

// IsNormal reports whether word is sure to be its own normalized form.
func IsNormal(word []byte) bool { return isComposed(word) && isPlainWord(word) }

// pennEscape returns the mark that a word of the Penn Treebank stands for, or "".
func pennEscape(word []byte) string {
	switch string(word) {
	case "-LRB-", "-lrb-":
		return "("
	case "-RRB-", "-rrb-":
		return ")"
	case "-LSB-", "-lsb-":
		return "["
	case "-RSB-", "-rsb-":
		return "]"
	case "-LCB-", "-lcb-":
		return "{"
	case "-RCB-", "-rcb-":
		return "}"
	case "``":
		return "“"
	case "''":
		return "”"
	}
	return ""
}

// cliticStart returns the size of an accent that starts a word in place of an apostrophe,
// as in ´s, or 0.
func cliticStart(word []byte) int {
	if r, size := utf8.DecodeRune(word); looksLikeApostrophe(r) && startsWithLetter(word[size:]) {
		return size
	}
	return 0
}

func isPlainWord(word []byte) bool {
	return pennEscape(word) == "" && cliticStart(word) == 0 && IsPlain(word)
}

func appendPlainWord(dst, word []byte) []byte {
	if mark := pennEscape(word); mark != "" {
		return append(dst, mark...)
	}
	at := cliticStart(word)
	if at > 0 {
		dst = append(dst, '\'')
	}
	for size := 0; at < len(word); at += size {
		dst, size = AppendPlainAt(dst, word, at)
	}
	return dst
}

// IsPlain reports whether AppendPlainAt leaves all of a text as it is.
func IsPlain(text []byte) bool {
	var buffer [2 * utf8.UTFMax]byte
	for at, b := range text {
		// The wide comma is a tenth of Chinese text.
		if mayChange[b] && !bytes.HasPrefix(text[at:], []byte("，")) {
			if plain, size := AppendPlainAt(buffer[:0], text, at); !bytes.Equal(plain, text[at:at+size]) {
				return false
			}
		}
	}
	return true
}

// mayChange is true of the bytes that start a character or an escape which can change.
var mayChange = [256]bool{'&': true, '\\': true, '`': true, 0xC2: true, 0xC5: true, 0xCA: true, 0xCC: true, 0xCD: true, 0xD8: true, 0xE2: true, 0xEF: true}

// AppendPlainAt appends the plain spelling of the character or the escape at an offset of a
// text. It also returns how many bytes of the text that stands for.
func AppendPlainAt(dst, text []byte, at int) (_ []byte, size int) {
	r, size := utf8.DecodeRune(text[at:])
	switch {
	case r == '&':
		if decoded, n := entity(text[at:]); n > 0 {
			r, size = decoded, n
		}
	case r == '\\' && at+1 < len(text) && (text[at+1] == '/' || text[at+1] == '*'):
		return append(dst, text[at+1]), 2
	case r == utf8.RuneError:
		return append(dst, text[at:at+size]...), size
	}
	before, _ := utf8.DecodeLastRune(text[:at])
	switch {
	case IsInvisible(r, before), isStressMark(r, before):
		return dst, size
	case looksLikeApostrophe(r) && unicode.IsLetter(before) && startsWithLetter(text[at+size:]):
		r = '\''
	case 'ﬀ' <= r && r <= 'ﬆ':
		return append(dst, [...]string{"ff", "fi", "fl", "ffi", "ffl", "st", "st"}[r-'ﬀ']...), size
	case r == 'ſ':
		r = 's'
	case r == '\u2010' || r == '\u2011':
		r = '-'
	case '０' <= r && r <= '９', 'Ａ' <= r && r <= 'Ｚ', 'ａ' <= r && r <= 'ｚ':
		r -= 'Ａ' - 'A'
	}
	return utf8.AppendRune(dst, r), size
}

func looksLikeApostrophe(r rune) bool { return strings.ContainsRune("`´‘ʼ′＇", r) }

func startsWithLetter(text []byte) bool {
	r, _ := utf8.DecodeRune(text)
	return unicode.IsLetter(r)
}

// isStressMark tells the accent that dictionaries and encyclopedias put on a Cyrillic vowel.
func isStressMark(r, before rune) bool {
	return r == '\u0301' && strings.ContainsRune("аеёиоуыэюяієїъ", unicode.ToLower(before))
}

// IsInvisible tells the characters that only steer the layout of text: soft hyphens, marks
// of direction, and spaces and joiners of no width.
func IsInvisible(r, before rune) bool {
	switch r {
	case '\u00AD', '\u034F', '\u061C', '\u200B', '\u200E', '\u200F', '\uFEFF':
		return true
	case '\u200C', '\u200D':
		// From Hebrew on, in the order of Unicode, scripts and emoji spell with these.
		return before < '\u0590' || before == utf8.RuneError
	}
	return '\u202A' <= r && r <= '\u202E' || '\u2060' <= r && r <= '\u2069'
}

// namedEntities holds those of HTML's entities that are common in text, each before its character.
const namedEntities = " amp& lt< gt> quot\" apos' nbsp\u00A0 ensp\u2002 emsp\u2003 thinsp\u2009 shy\u00AD zwj\u200D zwnj\u200C lrm\u200E rlm\u200F " +
	"lsquo‘ rsquo’ ldquo“ rdquo” bdquo„ laquo« raquo» ndash– mdash— hellip… bull• middot· copy© reg® trade™ deg° plusmn± times× divide÷ minus− " +
	"euro€ pound£ yen¥ cent¢ sect§ para¶ dagger† iexcl¡ iquest¿ frac12½ frac14¼ frac34¾ sup2² sup3³ micro\u00B5 larr← rarr→ hearts♥ " +
	"szligß aeligæ AEligÆ oeligœ OEligŒ oslashø OslashØ "

// accents gives the combining mark for the end of a name such as eacute.
var accents = [...]struct {
	name string
	mark rune
}{{"grave", 0x300}, {"acute", 0x301}, {"circ", 0x302}, {"tilde", 0x303}, {"uml", 0x308}, {"ring", 0x30A}, {"caron", 0x30C}, {"cedil", 0x327}}

// entity decodes the character entity that a text starts with, or returns a size of 0. One
// that was escaped twice, such as &amp;quot;, counts as one.
func entity(text []byte) (r rune, size int) {
	const maxName, maxEscapes = 10, 3
	for at, escapes := 1, 0; escapes < maxEscapes && (escapes == 0 || r == '&'); escapes++ {
		name, _, closed := bytes.Cut(text[at:min(at+maxName, len(text))], []byte(";"))
		decoded := decodeEntity(name)
		if !closed || decoded == 0 {
			break
		}
		at += len(name) + 1
		r, size = decoded, at
	}
	return r, size
}

// decodeEntity returns 0 for a name that it does not know.
func decodeEntity(name []byte) rune {
	if digits, isNumber := bytes.CutPrefix(name, []byte("#")); isNumber {
		base := 10
		if len(digits) > 0 && digits[0]|0x20 == 'x' {
			base, digits = 16, digits[1:]
		}
		if n, err := strconv.ParseUint(string(digits), base, 21); err == nil && utf8.ValidRune(rune(n)) && !unicode.IsControl(rune(n)) {
			return rune(n)
		}
		return 0
	}
	for _, accent := range accents {
		if len(name) > 0 && string(name[1:]) == accent.name {
			if letter := []rune(norm.NFC.String(string([]rune{rune(name[0]), accent.mark}))); len(letter) == 1 {
				return letter[0]
			}
		}
	}
	for item := range strings.SplitSeq(namedEntities, " ") {
		if r, size := utf8.DecodeLastRuneInString(item); size > 0 && item[:len(item)-size] == string(name) {
			return r
		}
	}
	return 0
}
