package tokenizer

import (
	"bytes"
	"slices"
	"unicode/utf8"

	"github.com/fstag/fstag/internal/format/block"
	"github.com/fstag/fstag/internal/format/scan"
)

// MaxSentenceBytes is the most raw or tokenized text that is taken as one sentence. It is
// some 40,000 words, so the limit on words most often comes first.
const MaxSentenceBytes = 256 << 10

// LineCutter cuts input that has one sentence a line into blocks.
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
	if n := skipBack(data, len(data), false); n > 0 {
		return n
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

// Cutter cuts running text into blocks, only where a Splitter would end a sentence.
func (t *Tokenizer) Cutter() block.Cutter {
	c := &textCutter{tokenizer: t}
	return block.Cutter{Cut: c.cut, Force: cutWords, Limit: MaxSentenceBytes}
}

type textCutter struct {
	tokenizer *Tokenizer
	tokens    []Token
}

// cut goes back over the gaps between chunks. It cuts at the end of a gap, so
// that a block starts with its first word however the input was read.
func (c *textCutter) cut(data []byte, seen int) int {
	if !completesAnything(data, seen) {
		return 0
	}
	// The chunk at the end may go on, so its kind is not yet known.
	var next []byte
	for gapEnd := skipBack(data, len(data), false); gapEnd > 0; {
		gapStart := skipBack(data, gapEnd, true)
		chunkStart := skipBack(data, gapStart, false)
		chunk := data[chunkStart:gapStart]
		if gapStart == 0 || bytes.Count(data[gapStart:gapEnd], []byte("\n")) > 1 || c.ends(chunk, next) {
			return gapEnd
		}
		if gapStart < seen {
			break
		}
		next, gapEnd = chunk, chunkStart
	}
	return 0
}

// completesAnything reports whether the new bytes might end a chunk, a blank
// line or leading space. Without it, small reads of a long run take quadratic time.
func completesAnything(data []byte, seen int) bool {
	fresh := data[seen:]
	if !slices.ContainsFunc(fresh, scan.IsSpace) {
		return false
	}
	return seen == 0 || bytes.IndexByte(fresh, '\n') >= 0 ||
		slices.ContainsFunc(data[seen-1:], func(b byte) bool { return !scan.IsSpace(b) })
}

// skipBack returns the start of the run of white space, or of other bytes,
// that ends at i.
func skipBack(data []byte, i int, space bool) int {
	for i > 0 && scan.IsSpace(data[i-1]) == space {
		i--
	}
	return i
}

// ends reports whether a sentence is sure to end between two chunks.
func (c *textCutter) ends(chunk, next []byte) bool {
	if len(next) == 0 || max(len(chunk), len(next)) > MaxChunk {
		return false
	}
	c.tokens = c.tokenizer.AppendTokens(c.tokens[:0], chunk)
	n := len(c.tokens)
	if n == 0 || !c.tokenizer.MayEnd(c.tokens[n-1].Kind) {
		return false
	}
	c.tokens = c.tokenizer.AppendTokens(c.tokens, next)
	return len(c.tokens) > n && c.tokenizer.Ends(c.tokens[n-1].Kind, c.tokens[n].Kind)
}
