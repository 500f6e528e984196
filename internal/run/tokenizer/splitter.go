package tokenizer

import (
	"bytes"

	"github.com/fstag/fstag/internal/format/block"
	"github.com/fstag/fstag/internal/format/scan"
	"github.com/fstag/fstag/internal/fstfile/tokenfile"
	"github.com/fstag/fstag/internal/run/wordtable"
)

// MaxChunk is the longest chunk that is tokenized whole. It is above what servers allow a
// URL. It is also how much text a Splitter takes in one step, which is about a batch.
const MaxChunk = 8 << 10

// Splitter finds the words and sentences of raw text. It is for one goroutine.
type Splitter struct {
	tokenizer *Tokenizer
	table     *wordtable.Table
	words     *Words
	// cache is the fast twin of splitPlainly. If it is nil, every chunk is tokenized anew.
	cache *cache
	// joiner is nil unless some words have several tokens.
	joiner *joiner
	// evictions is the count of the table's that those two allow for.
	evictions int

	// text holds the input up to end, and is split as far as at.
	text    []byte
	at, end int
	// byLine is set if each newline ends a sentence, and nothing else does.
	byLine bool
	// open is set if the sentence has a token, and last is then that token's kind.
	open bool
	last Kind
	// afterNewline is set if only white space has come since the last newline.
	afterNewline bool

	spans   scan.Spans
	tokens  []Token
	spelt   []word
	matcher matcher
	key     []byte
}

// word is one word of a chunk's tokens. One with no bytes ends a sentence.
type word struct {
	id wordtable.ID
	// start and end locate its token in the chunk.
	start, end uint16
	kind       Kind
	role       role
	// respelt is set on a token's first word if its words are not its text, and follows
	// on its other words.
	respelt, follows bool
	// final is set on the last word of a list in the cache.
	final bool
}

// NewSplitter returns a splitter that appends to words, with IDs from table.
func NewSplitter(t *Tokenizer, table *wordtable.Table, words *Words) *Splitter {
	s := newPlainSplitter(t, table, words)
	s.cache = newCache(s)
	return s
}

func newPlainSplitter(t *Tokenizer, table *wordtable.Table, words *Words) *Splitter {
	return &Splitter{tokenizer: t, table: table, words: words, matcher: matcher{Tokenizer: t}, joiner: newJoiner(t, table, words)}
}

// Start begins on the data of a block, and writes a newline in the slack after it.
func (s *Splitter) Start(data []byte, byLine bool) {
	s.text, s.at, s.end, s.byLine = block.WithSlack(data), 0, len(data), byLine
	s.open, s.last, s.afterNewline = false, goesOn, false
	if s.joiner != nil {
		s.joiner.waiting = 0
	}
}

// Step splits some more of the text, and reports whether any is left. Between steps the
// caller may drop the words of whole sentences, and any but the last Unsettled. The end of
// running text ends a sentence.
func (s *Splitter) Step() (more bool) {
	s.forget()
	before := s.words.Len()
	switch to, isLong := s.stepEnd(); {
	case s.tokenizer.scripts != nil:
		s.splitMixed(to, isLong)
	case isLong:
		s.addWords(s.at, s.spell(s.text[s.at:to]))
		s.at = to
	default:
		s.splitSpaced(to)
	}
	if s.at >= s.end && !s.byLine {
		s.endSentence()
	}
	if s.joiner != nil {
		s.joiner.join(s.text, before, s.at >= s.end)
	}
	return s.at < s.end
}

// splitSpaced splits the text up to some white space.
func (s *Splitter) splitSpaced(to int) {
	if s.cache != nil {
		s.cache.split(s.at, to)
	} else {
		s.splitPlainly(s.at, to)
	}
}

// stepEnd returns the white space at which the next step stops. If the text goes on with
// a chunk that is too long, it returns where to cut that instead.
func (s *Splitter) stepEnd() (to int, isLong bool) {
	limit := min(s.at+MaxChunk, s.end)
	to = limit
	for to >= s.at && !scan.IsSpace(s.text[to]) {
		to--
	}
	switch {
	case to < s.at:
		return s.at + runeStart(s.text[s.at:], MaxChunk), true
	case to == s.at && to < limit:
		// A long chunk follows one byte of white space, which is dealt with here.
		if s.text[s.at] == '\n' {
			s.addNewline(s.at)
		}
		s.at++
		return s.stepEnd()
	}
	return to, false
}

func (s *Splitter) splitPlainly(from, to int) {
	s.spans.Resize(0)
	s.spans.Split(s.text, from, to)
	for i := range s.spans.Len() {
		switch start, end := int(s.spans.Starts[i]), int(s.spans.Ends[i]); {
		case start < s.at:
		case s.text[start] == '\n':
			s.addNewline(start)
		default:
			s.at = s.extend(start, end)
			s.addWords(start, s.spell(s.text[start:s.at]))
		}
	}
	s.at = max(s.at, to)
}

// spell tokenizes a chunk, and finds the IDs of its words. They are good until its next call.
func (s *Splitter) spell(chunk []byte) []word {
	s.tokens = s.matcher.appendTokens(s.tokens[:0], chunk)
	return s.spellTokens(chunk)
}

func (s *Splitter) spellTokens(chunk []byte) []word {
	s.spelt = s.spelt[:0]
	end := 0
	for _, token := range s.tokens {
		s.spellGap(chunk[end:token.Start])
		w := word{start: uint16(token.Start), end: uint16(token.End), kind: token.Kind, role: token.role}
		if end = token.End; token.Words == nil {
			w.id = s.table.Find(chunk[token.Start:token.End])
			s.spelt = append(s.spelt, w)
		}
		for i, text := range token.Words {
			s.key = append(s.key[:0], text...)
			w.id, w.respelt, w.follows = s.table.Find(s.key), i == 0, i > 0
			s.spelt = append(s.spelt, w)
		}
	}
	s.spellGap(chunk[end:])
	return s.spelt
}

// spellGap adds a boundary for the Unicode spaces of a chunk, if they end a paragraph.
func (s *Splitter) spellGap(gap []byte) {
	if len(gap) > 0 && s.tokenizer.has(tokenfile.PlainSpelling) && bytes.ContainsRune(gap, '\u2029') {
		s.spelt = append(s.spelt, word{})
	}
}

// addWords adds the words of the chunk that starts at the given place.
func (s *Splitter) addWords(start int, words []word) {
	// trails is set while the words are such as stay with a sentence that may have ended.
	trails := false
	for i := range words {
		w := &words[i]
		if w.end == 0 {
			if trails = false; !s.byLine {
				s.endSentence()
			}
			continue
		}
		if i == 0 || w.role != words[i-1].role {
			trails = w.role != ordinary && s.staysBehind(w, start, i == 0)
		}
		if !trails {
			if !w.follows {
				s.endBefore(w.kind, start+int(w.start))
			}
			s.last = s.tokenizer.Following(s.last, w.kind)
		}
		if w.respelt {
			s.words.Respelt = append(s.words.Respelt, s.words.Len())
		}
		s.words.add(start+int(w.start), start+int(w.end), w.id)
		s.open = true
	}
	s.afterNewline = false
}

// staysBehind reports whether a closing tag or a note mark, which may be the first word of
// its chunk, leaves the end of the sentence for the next word to decide.
func (s *Splitter) staysBehind(w *word, chunkStart int, isFirst bool) bool {
	if w.role == closingTag {
		return true
	}
	if !s.tokenizer.MayEnd(s.last) || isFirst && s.afterNewline {
		return false
	}
	// In "Ref. [5]" the mark is what the abbreviation refers to.
	if isFirst && s.goesOnAfterStop(opening{w.kind.Head(), s.text[chunkStart:s.end]}) {
		s.last = goesOn
		return false
	}
	return true
}

// addNewline takes a single newline in running text for a space, and two for a sentence's end.
func (s *Splitter) addNewline(at int) {
	switch {
	case s.byLine:
		s.open = true
		s.endSentence()
	case s.afterNewline || s.endsAtNewline(at):
		s.endSentence()
	}
	s.afterNewline = true
}

func (s *Splitter) endSentence() {
	if s.last.Tail() == tokenfile.AbbreviationToken && s.tokenizer.hasOrdinals {
		s.freeStop()
	}
	if s.open {
		s.words.add(s.end, s.end+1, wordtable.Boundary)
	}
	s.open, s.last = false, goesOn
}
