package tokenizer

import (
	"bytes"
	"slices"
	"unicode"
	"unicode/utf8"

	"github.com/fstag/fstag/internal/format/scan"
	"github.com/fstag/fstag/internal/fstfile/tokenfile"
	"github.com/fstag/fstag/internal/fstfile/wordform"
	"github.com/fstag/fstag/internal/run/tokenizer/segment"
)

// This file finds the chunks of scripts that have no spaces, for a file that has a segmenter.
//
// Such text may have no white space for megabytes. So a chunk of it also ends at a break: the
// place between a wide stop, such as 。, and a letter of the segmenter's scripts. A break ends
// a sentence whatever else is near, and blocks may be cut there. These chunks hardly ever
// recur, so they go past the cache.

// wideStopSize is the size of each mark that ends a sentence with no space after it.
const wideStopSize = len("。")

var wideStops = [...]string{"。", "！", "？", "｡", "．", "។", "။"}

// wideStopAt returns which wide stop a text starts with, or -1.
func wideStopAt(text []byte) int {
	if len(text) >= wideStopSize && mayStartWideStop(text[0]) {
		for i, stop := range &wideStops {
			if text[2] == stop[2] && text[1] == stop[1] && text[0] == stop[0] {
				return i
			}
		}
	}
	return -1
}

func startsWithWideStop(text []byte) bool { return wideStopAt(text) >= 0 }

// mayStartWideStop is true of the first byte of each wide stop.
func mayStartWideStop(b byte) bool { return b == 0xE3 || b == 0xEF || b == 0xE1 }

// Splits reports whether the tokenizer has a segmenter for the script of a letter.
func (t *Tokenizer) Splits(letter rune) bool {
	return t.scripts != nil && t.scripts.IsLetter(utf8.AppendRune(nil, letter), 0)
}

// indexUnspaced returns where a text first has a letter for the segmenter or a wide stop, or -1.
func (t *Tokenizer) indexUnspaced(text []byte) int {
	for at, b := range text {
		if b >= 0xC0 && (t.scripts.IsLetter(text, at) || startsWithWideStop(text[at:])) {
			return at
		}
	}
	return -1
}

// isBreak reports whether a text has a break at an offset.
func (t *Tokenizer) isBreak(text []byte, at int) bool {
	if at < wideStopSize || at >= len(text) {
		return false
	}
	stop := wideStopAt(text[at-wideStopSize:])
	return stop >= 0 && t.breakingStops[stop] && t.scripts.IsLetter(text, at) && (!t.has(tokenfile.MarkupTags) || !mayBeInTag(text[:at], at)) &&
		!t.isEnclosed(text[:at])
}

// isEnclosed reports whether a text ends within a short title, quotation or aside: whether its
// last wide bracket, such as 《, 「 or （, opens one.
func (t *Tokenizer) isEnclosed(text []byte) bool {
	const maxEnclosed = 120
	for at := len(text) - wideStopSize; at >= max(0, len(text)-maxEnclosed) && text[at] > ' ' && t.has(tokenfile.PairedMarks); at-- {
		// The first are U+3008 to U+3011. Each opening bracket is even and the closing one follows it.
		if c := text[at : at+wideStopSize]; c[0] == 0xE3 && c[1] == 0x80 && 0x88 <= c[2] && c[2] <= 0x91 || string(c) == "（" || string(c) == "）" {
			return c[2]%2 == 0
		}
	}
	return false
}

// wrappedLineEnd takes the offset after a chunk that needs the segmenter. If a line ends there
// only because the text is wrapped, it returns where the next line goes on, and otherwise 0.
func wrappedLineEnd(text []byte, at int) int {
	end := nextLine(text, at)
	if end == 0 || at == 0 || startsItem(text[end:]) {
		return 0
	}
	before, _ := utf8.DecodeLastRune(text[:at])
	after, _ := utf8.DecodeRune(text[end:])
	isWide := func(r rune) bool { return r >= '\u3000' && r != utf8.RuneError || segment.UnspacedScript(r) != "" }
	// Such text is wrapped at any character, so also within a number or a Latin word.
	isInWord := unicode.IsDigit(before) && unicode.IsDigit(after) || unicode.IsLetter(before) && unicode.IsLower(after) || unicode.IsUpper(before) && unicode.IsUpper(after)
	if !isWide(before) && !isWide(after) && !isInWord {
		return 0
	}
	last, _ := utf8.DecodeLastRune(bytes.TrimRightFunc(text[:at], isClosing))
	if unicode.Is(unicode.Sentence_Terminal, last) && !isClosing(after) && !unicode.Is(unicode.Sentence_Terminal, after) {
		return 0
	}
	return end
}

func isClosing(r rune) bool { return unicode.In(r, unicode.Pe, unicode.Pf) }

// mayBeInTag reports whether the rest of a text, from an offset on, may lie within a markup tag.
func mayBeInTag(text []byte, at int) bool {
	text = text[max(0, at-wordform.MaxTag):]
	open := lastIndex(text, '<')
	return open >= 0 && !bytes.ContainsAny(text[open:], ">\n")
}

// lastBreak returns the last break of a text that lies after an offset, or 0.
func (t *Tokenizer) lastBreak(text []byte, after int) int {
	for at := len(text) - 1; at > after && at >= wideStopSize; at-- {
		if mayStartWideStop(text[at-wideStopSize]) && t.isBreak(text, at) {
			return at
		}
	}
	return 0
}

// chunkEnd returns the first white space or break in a text from an offset on. It gives up at a limit.
func (t *Tokenizer) chunkEnd(text []byte, from, limit int) int {
	limit = min(limit, len(text))
	for at := from; at < limit; at++ {
		if scan.IsSpace(text[at]) {
			return at
		}
		if t.scripts != nil && text[at] >= 0xC0 {
			if at >= wideStopSize && mayStartWideStop(text[at-wideStopSize]) && t.isBreak(text, at) {
				return at
			}
			at = max(at, t.scripts.Skip(text[:limit], at)-1)
		}
	}
	return max(from, limit)
}

// splitMixed is the step of a splitter that has a segmenter. It leaves the chunks of other
// scripts to splitSpaced.
func (s *Splitter) splitMixed(to int, isLong bool) {
	for s.at < to {
		if !isLong {
			rest := s.text[s.at:to]
			i := s.tokenizer.indexUnspaced(rest)
			if i < 0 {
				s.splitSpaced(to)
				return
			}
			if start := s.at + skipBack(rest, i, false); start > s.at {
				s.splitBefore(start)
				continue
			}
		}
		s.addUnspacedChunk()
	}
}

// splitBefore splits the text before a chunk.
func (s *Splitter) splitBefore(start int) {
	if s.at < start-1 {
		s.splitSpaced(start - 1)
	}
	if s.at < start {
		if s.at = start; s.text[start-1] == '\n' {
			s.addNewline(start - 1)
		}
	}
}

// addUnspacedChunk adds the chunk at which the splitter stands, or as much as is settled of
// one that is too long.
func (s *Splitter) addUnspacedChunk() {
	start, text := s.at, s.text[:s.end]
	if !s.byLine && s.tokenizer.isBreak(text, start) {
		s.endSentence()
	}
	end := s.tokenizer.chunkEnd(text, start+1, start+MaxChunk+1)
	if end-start <= MaxChunk {
		s.at = s.extend(start, end)
		s.tokens = s.matcher.appendTokens(s.tokens[:0], text[start:s.at])
		s.addTogether(start, s.at)
		return
	}
	chunk := text[start : start+runeStart(text[start:], MaxChunk)]
	s.tokens, end = settledTokens(s.matcher.appendTokens(s.tokens[:0], chunk), len(chunk))
	s.addTogether(start, start+end)
	s.at, s.last = start+end, goesOn
}

// addTogether is the fast twin of spellTokens and addWords, for the many tokens of one chunk. It
// finds all their IDs at once, unless some need more than their text.
func (s *Splitter) addTogether(start, end int) {
	n, covered := len(s.tokens), 0
	s.spans.Resize(0)
	s.spans.Grow(n)
	s.spans.Resize(n)
	starts, ends := s.spans.Starts, s.spans.Ends
	for i := range s.tokens {
		t := &s.tokens[i]
		if t.Start != covered || t.Words != nil || t.role != ordinary {
			break
		}
		starts[i], ends[i], covered = uint32(start+t.Start), uint32(start+t.End), t.End
	}
	if s.cache == nil || start+covered < end {
		s.addWords(start, s.spellTokens(s.text[start:end]))
		return
	}
	found := s.cache
	found.ids, found.flags = slices.Grow(found.ids[:0], n)[:n], slices.Grow(found.flags[:0], n)[:n]
	s.table.FindAll(found.ids, found.flags, s.text, s.spans)
	for first, w := 0, s.words; first < n; {
		s.endBefore(s.tokens[first].Kind, int(starts[first]))
		next := first + 1
		for next < n && !s.tokenizer.MayEnd(s.tokens[next-1].Kind) {
			next++
		}
		w.Starts, w.Ends, w.IDs = append(w.Starts, starts[first:next]...), append(w.Ends, ends[first:next]...), append(w.IDs, found.ids[first:next]...)
		if next > first+1 {
			s.last = goesOn
		}
		s.open, s.last, first = true, s.tokenizer.Following(s.last, s.tokens[next-1].Kind), next
	}
	s.afterNewline = false
}

// settledTokens takes the tokens of a text that is cut short. It returns those that lie well
// before the cut, and their end. If there are none, it returns them all.
func settledTokens(tokens []Token, length int) (settled []Token, end int) {
	const margin = 256
	for n := len(tokens); n > 0; n-- {
		if tokens[n-1].End <= length-margin {
			return tokens[:n], tokens[n-1].End
		}
	}
	return tokens, length
}
