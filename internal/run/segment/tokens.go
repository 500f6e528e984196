package segment

import (
	"bytes"
	"unicode"
	"unicode/utf8"

	"github.com/fstag/fstag/internal/format/block"
	"github.com/fstag/fstag/internal/format/scan"
)

// LineCutter cuts input that has one sentence a line.
func LineCutter() block.Cutter {
	return block.Cutter{Cut: cutLines, Force: cutWords, Limit: MaxSentenceBytes}
}

func cutLines(data []byte, seen int) int {
	if i := bytes.LastIndexByte(data[seen:], '\n'); i >= 0 {
		return seen + i + 1
	}
	return 0
}

// cutWords cuts after the last white space, or else between two characters.
func cutWords(data []byte) int {
	for i := len(data); i > 0; i-- {
		if scan.IsSpace(data[i-1]) {
			return i
		}
	}
	return runeStart(data, len(data)-1)
}

// runeStart returns the start of the character that holds byte i.
func runeStart(text []byte, i int) int {
	for back := range utf8.UTFMax {
		if utf8.RuneStart(text[i-back]) {
			return i - back
		}
	}
	return i
}

// Tokens adds a block in which white space parts words and a newline ends a
// sentence. It changes wide spaces in the block to plain ones.
func (q *Queue) Tokens() {
	for from := 0; from < q.end; {
		to := q.step(from)
		blankWideSpaces(q.text[from:to])
		q.spans.Split(q.text, from, to)
		q.Drain()
		from = to
	}
}

// blankWideSpaces overwrites Unicode's spaces from U+2000 to U+3000. No-break
// spaces stay, as they are the way to write a space within a token.
func blankWideSpaces(text []byte) {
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
