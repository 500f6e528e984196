package tokenizer

import (
	"bytes"
	"unicode/utf8"

	"github.com/fstag/fstag/internal/fstfile/tokenfile"
	"github.com/fstag/fstag/internal/fstfile/wordform"
	"github.com/fstag/fstag/internal/run/wordtable"
)

// This file has the heuristics that look from one chunk to the next. None looks back past
// the start of its sentence, and mayCutBetween keeps blocks from ending where one looks ahead.

const (
	// lookBack is more words than a heuristic ever looks back over, or takes back.
	lookBack = 64
	// Unsettled is more words than a Splitter ever looks at or changes, at the end of its list.
	Unsettled = lookBack + joinStretch
)

// extend returns the end of a chunk, having joined to it any later ones that belong to the
// same token: the rest of a tag, a note mark or a word broken across lines.
func (s *Splitter) extend(start, end int) int {
	for from := start; ; {
		reach := s.reach(start, from, end)
		if reach <= end {
			return end
		}
		if reach = s.tokenizer.chunkEnd(s.text[:s.end], reach, start+MaxChunk+1); reach-start > MaxChunk {
			return end
		}
		from, end = end, reach
	}
}

// reach returns how far the tokens of the chunk from start to end go on. It has been asked
// already about the part before from.
func (s *Splitter) reach(start, from, end int) int {
	t, text := s.tokenizer, s.text[:s.end]
	if i := lastIndex(text[from:end], '<'); i >= 0 && t.has(tokenfile.MarkupTags) {
		if size, _ := wordform.MarkupTag(text[from+i:]); from+i+size > end {
			return from + i + size
		}
	}
	if i := lastIndex(text[from:end], '['); i > 0 && t.has(tokenfile.NoteMarks) {
		note := text[from+i : min(from+i+maxNote, len(text))]
		if n := bytes.IndexByte(note, ']'); from+i+n >= end && notesStart(text[start:from+i+n+1]) <= from+i-start {
			return from + i + n + 1
		}
	}
	if t.has(tokenfile.BrokenWords) && !s.byLine {
		if t.scripts != nil && t.indexUnspaced(text[start:end]) >= 0 {
			if next := wrappedLineEnd(text[start:], end-start); next > 0 {
				return start + next
			}
		}
		_, size := utf8.DecodeLastRune(text[start:end])
		if next := start + brokenLineEnd(text[start:], end-size-start); next > start && !t.isSuspended(text[start:end], text[next:]) {
			return next
		}
	}
	return end
}

// lastIndex is bytes.LastIndexByte, but quick on a long text that lacks the byte.
func lastIndex(text []byte, b byte) int {
	if len(text) > 16 && bytes.IndexByte(text, b) < 0 {
		return -1
	}
	return bytes.LastIndexByte(text, b)
}

// endsAtNewline reports whether the line that follows a newline starts an item of a list. A
// line of wrapped prose may start with a number too, so the line before it must be short,
// end with a colon, or be an item itself.
func (s *Splitter) endsAtNewline(at int) bool {
	const maxIndent, shortLine = 16, 55
	line := s.text[at+1 : min(at+maxIndent+8, s.end)]
	for len(line) > 0 && (line[0] == ' ' || line[0] == '\t') {
		line = line[1:]
	}
	if !s.open || !s.tokenizer.has(tokenfile.ListItems) || !startsItem(line) {
		return false
	}
	w := s.words
	first := w.Len() - 1
	for first > max(0, w.Len()-lookBack+1) && w.IDs[first-1] != wordtable.Boundary && bytes.IndexByte(s.text[w.Starts[first-1]:w.Starts[first]], '\n') < 0 {
		first--
	}
	before := s.text[w.Starts[first]:w.Ends[w.Len()-1]]
	return len(before) < shortLine || before[len(before)-1] == ':' || startsItem(before)
}

// mayCutBetween reports whether no heuristic looks across the gap before the last chunk of
// some text, which starts at next. The chunk before the gap starts at start, and has the
// given tokens. The last chunk starts with a token of the given kind.
func (t *Tokenizer) mayCutBetween(text []byte, start, next int, tokens []Token, kind Kind) bool {
	if t.part.Heuristics == 0 {
		return true
	}
	// The chunks may be in a tag or a note, or may be the parts of a broken word.
	if mayBeInTag(text, next) || bytes.ContainsAny(text[start:], "<>") {
		return false
	}
	for _, before := range [][]byte{text[:skipBack(text, start, true)], text} {
		if last, _ := utf8.DecodeLastRune(before); isHyphen(last) {
			return false
		}
	}
	if t.scripts != nil && (wrappedLineEnd(text, skipBack(text, start, true)) > 0 || wrappedLineEnd(text, skipBack(text, next, true)) > 0) {
		return false
	}
	n := len(tokens)
	last, after := tokens[n-1], opening{kind.Head(), text[next:]}
	if t.mayBeOutcry(last.Kind, after) || last.Kind == loneCloser && t.has(tokenfile.PairedMarks) {
		return false
	}
	if isDots := t.goesOnAfterDots(text[:start+last.Start], kind.Head()); isDots || n == 1 {
		return !isDots
	}
	dotted := text[start:][tokens[n-2].Start:last.End]
	// What goes before counts only if it is in the same sentence, which is not known here.
	return !t.isAbbreviation(dotted, nil, after) && !t.isAbbreviation(dotted, text[:start+tokens[n-2].Start], after) && itemNumber(text[start+tokens[n-2].Start:]) == 0
}
