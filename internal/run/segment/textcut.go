package segment

import (
	"bytes"
	"slices"

	"github.com/fstag/fstag/internal/format/block"
	"github.com/fstag/fstag/internal/format/scan"
	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/run/tokenizer"
)

// TextCutter cuts running text, only where Raw.Text would end a sentence.
func TextCutter(t *fstfile.Tokenizer) block.Cutter {
	c := &textCutter{tokenizer: tokenizer.New(t)}
	return block.Cutter{Cut: c.cut, Force: cutWords, Limit: MaxSentenceBytes}
}

type textCutter struct {
	tokenizer *tokenizer.Tokenizer
	pieces    []tokenizer.Piece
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
	c.pieces = c.tokenizer.AppendPieces(c.pieces[:0], chunk)
	n := len(c.pieces)
	if n == 0 || !c.tokenizer.MayEnd(c.pieces[n-1].Kind) {
		return false
	}
	c.pieces = c.tokenizer.AppendPieces(c.pieces, next)
	return len(c.pieces) > n && c.tokenizer.Ends(c.pieces[n-1].Kind, c.pieces[n].Kind)
}
