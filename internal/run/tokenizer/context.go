package tokenizer

import (
	"bytes"
	"unicode"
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
		_, size := utf8.DecodeLastRune(text[start:end])
		return start + brokenLineEnd(text[start:], end-size-start)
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

// goesOnAfterStop reports whether the stop that was last added only seems to end a sentence
// before a token of the given kind. If it belongs to an abbreviation, the two are made one.
func (s *Splitter) goesOnAfterStop(next Kind) bool {
	w, n := s.words, s.words.Len()
	if n < 2 || w.Ends[n-2] != w.Starts[n-1] || w.IDs[n-2] == wordtable.Boundary || string(s.text[w.Starts[n-1]:w.Ends[n-1]]) != "." {
		return false
	}
	start, end := int(w.Starts[n-2]), int(w.Ends[n-1])
	if (n == 2 || w.IDs[n-3] == wordtable.Boundary) && s.tokenizer.has(tokenfile.ListItems) && itemNumber(s.text[start:end]) == end-start {
		return true
	}
	if !s.tokenizer.isAbbreviation(s.text[start:end-1], next) || n > 2 && w.Ends[n-3] == w.Starts[n-2] && s.isInWord(start) || w.IsRespelt(n-2) {
		return false
	}
	w.Truncate(n - 2)
	w.add(start, end, s.table.Find(s.text[start:end]))
	return true
}

// goesOnAfterOutcry reports whether the question or exclamation mark that was last added
// stands within its sentence, as in "Oh! he is late." It does before a word in lower case,
// if the sentence has a capital and so far is one short cry, or is speech that is still open.
func (s *Splitter) goesOnAfterOutcry(next Kind) bool {
	const maxWords, maxCry = 20, len("Alas!")
	if !s.tokenizer.mayBeOutcry(s.last, next) {
		return false
	}
	w, first := s.words, s.words.Len()-1
	for ; first > 0 && w.IDs[first-1] != wordtable.Boundary; first-- {
		if w.Len()-first > maxWords {
			return false
		}
	}
	sentence := s.text[w.Starts[first]:w.Ends[w.Len()-1]]
	words := bytes.TrimLeft(sentence, `"'“‘«„`)
	r, _ := utf8.DecodeRune(words)
	isCry := len(words) <= maxCry && bytes.HasSuffix(words, []byte("!"))
	isSpeech := len(words) < len(sentence) && !bytes.ContainsAny(words, `"”»`)
	return unicode.IsUpper(r) && (isCry || isSpeech)
}

func (t *Tokenizer) mayBeOutcry(last, next Kind) bool {
	return t.has(tokenfile.Outcries) && last.Tail() == tokenfile.QuestionToken && next.Head() == tokenfile.WordToken
}

// isInWord reports whether a token that touches the one before it goes on with a word, as
// a clitic or the second half of a compound does.
func (s *Splitter) isInWord(start int) bool {
	before, _ := utf8.DecodeLastRune(s.text[:start])
	return unicode.IsLetter(before) || unicode.IsDigit(before) || before == '-' || before == '/'
}

// isAbbreviation guesses whether a word is an abbreviation, when it has a stop and then a
// token that would otherwise start a sentence. Sentences seldom start with a number or in
// lower case, so before those a short word that looks like no other counts as one.
func (t *Tokenizer) isAbbreviation(word []byte, next Kind) bool {
	const maxLetters = 4
	head := next.Head()
	if !t.has(tokenfile.UnlistedAbbreviations) || head != tokenfile.NumberToken && head != tokenfile.WordToken || len(firstLetters(word)) < len(word) {
		return false
	}
	fold := wordform.AppendFold(nil, wordform.AppendNormal(nil, word))
	if head == tokenfile.NumberToken && t.part.Numbered.Find(fold) != 0 {
		return true
	}
	if _, size := utf8.DecodeRune(word); utf8.RuneCount(word) > maxLetters || bytes.ContainsFunc(word[size:], func(r rune) bool { return !unicode.IsLower(r) }) {
		return false
	}
	hasNoVowel := !bytes.ContainsFunc(fold, func(r rune) bool { return r >= utf8.RuneSelf || bytes.ContainsRune([]byte("aeiouy"), r) })
	// A lexicon made from little text lacks many words of two letters.
	return hasNoVowel || len(t.lexicon) > 0 && !t.knows(word) && (len(fold) > 2 || !bytes.Equal(fold, word))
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
	line := text[max(0, next-wordform.MaxTag):]
	if open := bytes.LastIndexByte(line, '<'); open >= 0 && !bytes.ContainsAny(line[open:], ">\n") || bytes.ContainsAny(text[start:], "<>") {
		return false
	}
	for _, before := range [][]byte{text[:skipBack(text, start, true)], text} {
		if last, _ := utf8.DecodeLastRune(before); last == '-' || last == softHyphen || last == '\u2010' {
			return false
		}
	}
	if t.mayBeOutcry(tokens[len(tokens)-1].Kind, kind) {
		return false
	}
	if n := len(tokens); n > 1 {
		word := text[start:][tokens[n-2].Start:tokens[n-2].End]
		return !t.isAbbreviation(word, kind) && itemNumber(text[start+tokens[n-2].Start:]) == 0
	}
	return true
}
