package tokenizer

import (
	"bytes"
	"slices"
	"unicode/utf8"

	"github.com/fstag/fstag/internal/format/block"
	"github.com/fstag/fstag/internal/format/scan"
	"github.com/fstag/fstag/internal/fstfile/tokenfile"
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

// LineCutter is the function of that name, for raw text.
func (t *Tokenizer) LineCutter() block.Cutter {
	return block.Cutter{Cut: cutLines, Force: t.Cutter().Force, Limit: MaxSentenceBytes}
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
	c := &textCutter{matcher: matcher{Tokenizer: t}}
	return block.Cutter{Cut: c.cut, Force: c.force, Limit: MaxSentenceBytes}
}

type textCutter struct {
	matcher
	tokens []Token
}

type span struct{ start, end int }

func (c *textCutter) cut(data []byte, seen int) int {
	if c.scripts == nil {
		return c.cutAtGap(data, seen)
	}
	// The new bytes may complete the letter after a stop.
	at := c.cutAtGap(data, seen)
	return max(at, c.lastBreak(data, max(at, seen-utf8.UTFMax)))
}

// force cuts a sentence that is too long. If it has no spaces near its end, the segmenter
// finds a place between two words.
func (c *textCutter) force(data []byte) int {
	const tail = 1024
	if c.scripts == nil || len(data) < 2*tail {
		return cutWords(data)
	}
	if at := max(skipBack(data, len(data), false), c.lastBreak(data, 0)); at > len(data)-MaxChunk && at > 0 {
		return at
	}
	from := runeStart(data, len(data)-tail)
	text := data[from:runeStart(data, len(data)-1)]
	c.tokens = c.appendTokens(c.tokens[:0], text)
	_, end := settledTokens(c.tokens, len(text))
	return from + end
}

// cutAtGap goes back over the gaps between chunks. It cuts at the end of a gap, so
// that a block starts with its first word however the input was read.
func (c *textCutter) cutAtGap(data []byte, seen int) int {
	if !completesAnything(data, seen) {
		return 0
	}
	// The chunk at the end may go on, so its kind is not yet known.
	var next span
	for gapEnd := skipBack(data, len(data), false); gapEnd > 0; {
		gapStart := skipBack(data, gapEnd, true)
		chunkStart := skipBack(data, gapStart, false)
		chunk := span{chunkStart, gapStart}
		if gapStart == 0 || bytes.Count(data[gapStart:gapEnd], []byte("\n")) > 1 || c.ends(data, chunk, next) {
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

// ends reports whether a sentence is sure to end between two chunks of data.
func (c *textCutter) ends(data []byte, chunk, next span) bool {
	if c.scripts != nil && next.end > 0 {
		chunk.start = max(chunk.start, c.lastBreak(data[:chunk.end], chunk.start))
		next.end = c.chunkEnd(data, next.start+1, next.end)
	}
	if next.end == 0 || max(chunk.end-chunk.start, next.end-next.start) > MaxChunk {
		return false
	}
	// This spares text with no punctuation from being tokenized twice, on one core.
	if last := data[chunk.end-1]; 'a' <= last && last <= 'z' && !c.MayEnd(kindOf(tokenfile.WordToken, 0)) {
		return false
	}
	c.tokens = c.appendTokens(c.tokens[:0], data[chunk.start:chunk.end])
	// Any tags and note marks after the sentence's last token leave its end undecided.
	n := len(c.tokens)
	for n > 0 && c.tokens[n-1].role != ordinary {
		n--
	}
	if n == 0 || !c.MayEnd(c.tokens[n-1].Kind) {
		return false
	}
	after := len(c.tokens)
	c.tokens = c.appendTokens(c.tokens, data[next.start:next.end])
	if len(c.tokens) == after || c.tokens[after].role != ordinary {
		return false
	}
	kind := c.tokens[after].Kind
	return c.Ends(c.tokens[n-1].Kind, kind) && c.mayCutBetween(data[:next.end], chunk.start, next.start, c.tokens[:n], kind)
}
