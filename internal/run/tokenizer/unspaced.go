package tokenizer

import (
	"bytes"
	"unicode/utf8"

	"github.com/fstag/fstag/internal/format/scan"
	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/run/tokenizer/segment"
)

// This file splits the scripts that have no spaces, for a file that has a segmenter.
//
// Such text may have no white space for megabytes. So a chunk of it also ends at a break: the
// place between a wide stop, such as 。, and a letter of the segmenter's scripts. A break ends
// a sentence whatever else is near, and blocks may be cut there. These chunks hardly ever
// recur, so they go past the cache.

// wideStopSize is the size of each mark that ends a sentence with no space after it.
const wideStopSize = len("。")

func startsWithWideStop(text []byte) bool {
	if len(text) < wideStopSize {
		return false
	}
	switch string(text[:wideStopSize]) {
	case "。", "！", "？", "｡", "．", "។", "။":
		return true
	}
	return false
}

// mayStartWideStop is true of the first byte of each wide stop.
func mayStartWideStop(b byte) bool { return b == 0xE3 || b == 0xEF || b == 0xE1 }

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
	if at < wideStopSize || at >= len(text) || !startsWithWideStop(text[at-wideStopSize:]) || !t.scripts.IsLetter(text, at) {
		return false
	}
	// The tokenizer file has the last word on what ends a sentence.
	stop, _ := utf8.DecodeRune(text[at-wideStopSize:])
	accept := t.part.Accepts[t.part.Next.At(len(t.part.Traits)+t.part.Column(stop))]
	return accept != 0 && t.ends[accept-1]>>fstfile.CapitalToken&1 != 0 && !mayBeInTag(text[:at])
}

// mayBeInTag reports whether the end of a text may lie within a markup tag.
func mayBeInTag(text []byte) bool {
	text = text[max(0, len(text)-maxTag):]
	if bytes.IndexByte(text, '<') < 0 {
		return false
	}
	return !bytes.ContainsAny(text[bytes.LastIndexByte(text, '<'):], ">\n")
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
		if scan.IsSpace(text[at]) || at >= wideStopSize && mayStartWideStop(text[at-wideStopSize]) && t.scripts != nil && t.isBreak(text, at) {
			return at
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
		s.addWords(start, s.spell(text[start:s.at]))
		return
	}
	chunk := text[start : start+runeStart(text[start:], MaxChunk)]
	s.tokens, end = settledTokens(s.matcher.appendTokens(s.tokens[:0], chunk), len(chunk))
	s.addWords(start, s.spellTokens(chunk[:end]))
	s.at, s.last = start+end, goesOn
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

// unspacedRun holds the units of a chunk that the segmenter splits.
type unspacedRun struct {
	segment.Units
	lattice segment.Lattice
	// ends has the place in the text after each unit. The first edge ends where the run starts.
	ends []int32
	// tokens has the units that the patterns found, among the letters of the segmenter's scripts.
	tokens []Token
}

// neverJoined has a bit for each class of punctuation that is no part of any word.
const neverJoined uint16 = 1<<fstfile.OpenToken | 1<<fstfile.CloseToken | 1<<fstfile.QuestionToken | 1<<fstfile.PauseToken | 1<<fstfile.EllipsisToken

// readUnits reads the units of a text from an offset on. Each stretch of other scripts is
// tokenized as if it were a chunk.
func (m *matcher) readUnits(text []byte, from int) {
	r := &m.unspaced
	r.Open()
	r.ends, r.tokens = append(r.ends[:0], int32(from)), r.tokens[:0]
	for at := from; at < len(text); {
		first := r.Len()
		end := m.scripts.AddLetters(&r.Units, text, at)
		shift := int32(at) - int32(r.Starts[first])
		for _, keyEnd := range r.Starts[first+1:] {
			r.ends = append(r.ends, int32(keyEnd)+shift)
		}
		at, first = end+m.scripts.Index(text[end:]), len(r.tokens)
		r.tokens = m.appendPatterns(r.tokens, text[:at], end)
		for _, t := range r.tokens[first:] {
			r.addSpace(t.Start)
			if t.Words != nil || t.class == fstfile.AddressToken || t.class == fstfile.EmoticonToken {
				r.AddApart()
			} else {
				r.AddToken(text[t.Start:t.End])
			}
			if neverJoined>>t.class&1 != 0 || startsWithWideStop(text[t.Start:t.End]) {
				r.Kinds[r.Len()-1] = fstfile.ApartUnit
			}
			r.ends = append(r.ends, int32(t.End))
		}
		r.addSpace(at)
	}
	r.Close()
}

// addSpace adds an edge for any Unicode spaces between the last unit and an offset.
func (r *unspacedRun) addSpace(to int) {
	if int(r.ends[len(r.ends)-1]) < to {
		r.Close()
		r.ends = append(r.ends, int32(to))
	}
}

// Units returns what the segmenter sees of a chunk in its plain spelling, and the place in
// the chunk after each unit but the last edge. The tokenizer must have a segmenter.
func (t *Tokenizer) Units(chunk []byte) (*segment.Units, []int32) {
	m := matcher{Tokenizer: t}
	m.readUnits(chunk, 0)
	return &m.unspaced.Units, m.unspaced.ends
}

// appendUnspaced is appendMatches for a text that needs the segmenter.
func (m *matcher) appendUnspaced(dst []Token, text []byte, from int) []Token {
	m.readUnits(text, from)
	m.acted = true
	r, firstToken := &m.unspaced, len(dst)
	tokens, first := r.tokens, int32(1)
	for _, end := range r.lattice.Words(&m.part.Segmenter.Scores, &r.Units, m.own.unspaced) {
		t := Token{Start: int(r.ends[first-1]), End: int(r.ends[end-1])}
		for len(tokens) > 0 && tokens[0].Start < t.Start {
			tokens = tokens[1:]
		}
		switch kind := r.Kinds[first]; {
		case kind >= fstfile.ScriptUnit:
			dst = m.appendScriptWord(dst, text, t)
		case kind == fstfile.EdgeUnit:
		case end == first+1:
			t = tokens[0]
			t.Kind = kindOf(fstfile.OpenToken, headOf(t.class, text[t.Start:t.End]))
			dst = append(dst, t)
		default:
			t.Kind = kindOf(fstfile.OpenToken, fstfile.CapitalToken)
			dst = append(dst, t)
		}
		first = end
	}
	setUnspacedKinds(dst[firstToken:], text)
	return dst
}

// appendScriptWord appends a word that starts with a letter of the segmenter's scripts. Such
// a word may start a sentence as one with a capital does, unless the tokenizer file lists it.
func (m *matcher) appendScriptWord(dst []Token, text []byte, t Token) []Token {
	value := m.part.Listed.Find(text[t.Start:t.End])
	if value == 0 {
		t.Kind = kindOf(fstfile.OpenToken, fstfile.CapitalToken)
		return append(dst, t)
	}
	first := len(dst)
	dst = appendListed(dst, t.Start, t.End, &m.part.Exceptions[value-1])
	for i := first; i < len(dst); i++ {
		dst[i].Kind = kindOf(fstfile.OpenToken, dst[i].class)
	}
	return dst
}

// setUnspacedKinds completes the kinds of a chunk's tokens, which have their own heads and
// no tails yet. It is setKinds, but a wide stop, ? or ! needs no space to end a sentence.
// The end then comes after any closing marks that follow.
func setUnspacedKinds(tokens []Token, text []byte) {
	var tail fstfile.TokenClass
	needsSpace := true
	for i := range tokens {
		t := &tokens[i]
		isLast := i+1 == len(tokens) || tokens[i+1].Start > t.End
		if t.class == fstfile.WordToken && !isLast {
			tail, needsSpace = t.class, true
			continue
		}
		if t.class == fstfile.CloseToken && i > 0 && tokens[i-1].End == t.Start {
			tail = gluedTail(tail, t.class)
		} else {
			tail, needsSpace = t.class, t.class != fstfile.QuestionToken && !startsWithWideStop(text[t.Start:])
		}
		head := t.Kind.Head()
		if !isLast && t.class == fstfile.OpenToken && !isBracket(tokens[i+1].class) {
			head = tokens[i+1].Kind.Head()
		}
		if t.Kind = kindOf(tail, head); needsSpace && !isLast {
			t.Kind = kindOf(fstfile.OpenToken, head)
		}
	}
}
