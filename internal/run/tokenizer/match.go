package tokenizer

import (
	"unicode/utf8"

	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/fstfile/tokenfile"
	"github.com/fstag/fstag/internal/run/tokenizer/segment"
)

// A search for the longest match reads past a token's end, and the next search reads those
// bytes again. That takes quadratic time on x.x.x.x, where each x could begin an e-mail
// address. So each chunk has a credit of bytes to read in vain, which real text never uses
// up. Once it is spent, a search reads only freeLookahead bytes past its last match.
const (
	creditPerByte = 8
	freeLookahead = 16
)

// maxSuffixes bounds the clitics on one word. Treebanks have up to three.
const maxSuffixes = 4

// character is what the patterns see of a character.
type character struct {
	column uint16
	trait  tokenfile.Trait
}

// matcher cuts one chunk after another, and reuses its buffers.
type matcher struct {
	*Tokenizer
	// chunk is the text that the patterns are matched in, from an offset on.
	chunk        []byte
	from, credit int
	// open gathers what could make a token of the chunk longer, if more bytes followed.
	open openEnds
	// acted is set if a heuristic has had a hand in the chunk's tokens.
	acted bool
	// plain is the chunk's plain spelling, and origins has the place of each of its bytes.
	plain   []byte
	origins []int

	unspaced unspacedRun
	analyser segment.Analyser
}

// appendTokens is Tokenizer.AppendTokens.
func (m *matcher) appendTokens(dst []Token, chunk []byte) []Token {
	m.open, m.acted = openEnds{}, false
	switch {
	case len(chunk) == 0:
		return dst
	case len(m.part.Accepts) == 0:
		return append(dst, Token{End: len(chunk)})
	}
	return m.appendPlainly(dst, chunk)
}

// appendMatches appends the tokens of a text from an offset on, as if a chunk started there.
func (m *matcher) appendMatches(dst []Token, text []byte, from int) []Token {
	if m.scripts != nil && m.indexUnspaced(text[from:]) >= 0 {
		return m.appendUnspaced(dst, text, from)
	}
	first := len(dst)
	dst = m.appendPatterns(dst, text, from)
	setKinds(dst[first:], text)
	return dst
}

// appendPatterns appends the tokens that the patterns and the lists find, with no kinds yet.
func (m *matcher) appendPatterns(dst []Token, text []byte, from int) []Token {
	m.chunk, m.from, m.credit = text, from, creditPerByte*(len(text)-from)
	for at := from; at < len(text); {
		dst, at = m.appendToken(dst, at)
	}
	return dst
}

// appendToken appends the tokens of the token that starts at the given offset,
// and returns the offset of its end.
func (m *matcher) appendToken(dst []Token, start int) ([]Token, int) {
	column, size := m.columnAt(start)
	if m.part.Traits[column] == tokenfile.SpaceTrait {
		return dst, start + size
	}
	listedEnd, listed := m.matchListed(start)
	if listed != nil && listed.Prefix {
		return appendListed(dst, start, listedEnd, listed), listedEnd
	}
	end, class := m.matchPattern(start)
	if end > start+size && m.isInnerEdge(start, end) {
		whole := m.chunk
		m.chunk = whole[:start+size]
		end, class = m.matchPattern(start)
		m.chunk = whole
	}
	if listed != nil && listedEnd >= end {
		return m.splitStops(appendListed(dst, start, listedEnd, listed)), listedEnd
	}
	end = max(end, start+size)
	for end < len(m.chunk) {
		if column, size = m.columnAt(end); m.part.Traits[column] != tokenfile.MarkTrait {
			break
		}
		end += size
	}
	if class == tokenfile.WordToken {
		end += m.droppedG(start, end)
		return m.appendWord(dst, start, end, maxSuffixes), end
	}
	return m.splitStops(append(dst, Token{Start: start, End: end, class: class})), end
}

// columnAt returns the column and the size of the character at an offset.
func (m *matcher) columnAt(at int) (column, size int) {
	if b := m.chunk[at]; b < utf8.RuneSelf {
		return int(m.ascii[b].column), 1
	}
	return m.wideColumnAt(at)
}

func (m *matcher) wideColumnAt(at int) (column, size int) {
	r, size := utf8.DecodeRune(m.chunk[at:])
	return m.part.Column(r), size
}

// joins reports whether no token may end between characters of two traits.
func joins(before, after tokenfile.Trait) bool {
	return before == after && (after == tokenfile.LetterTrait || after == tokenfile.DigitTrait)
}

// matchPattern returns the longest match, or start and the class of a symbol.
func (m *matcher) matchPattern(start int) (end int, class tokenfile.TokenClass) {
	end, class = start, tokenfile.SymbolToken
	chunk, ascii, next, columns := m.chunk, &m.ascii, m.part.Next, len(m.part.Traits)
	state, at, before, gap := 1, start, tokenfile.OtherTrait, 0
	for reach := freeLookahead + m.credit; state != 0 && at-end <= reach; {
		c, size := character{trait: tokenfile.SpaceTrait}, 1
		switch {
		case at == len(chunk):
		case chunk[at] < utf8.RuneSelf:
			c = ascii[chunk[at]]
		default:
			var column int
			column, size = m.wideColumnAt(at)
			c = character{uint16(column), m.part.Traits[column]}
		}
		if !joins(before, c.trait) {
			if accept := m.part.Accepts[state]; accept != 0 {
				end, class, gap = at, tokenfile.TokenClass(accept-1), max(gap, at-end)
			}
			if c.trait == tokenfile.SpaceTrait {
				m.open.addPattern(state)
				break
			}
		}
		state, at, before = int(next.At(state*columns+int(c.column))), at+size, c.trait
	}
	m.credit = max(0, m.credit-(at-end))
	m.open.usesCredit = m.open.usesCredit || gap > freeLookahead
	return end, class
}

// matchListed returns the longest exception at start, or nil.
func (m *matcher) matchListed(start int) (end int, found *tokenfile.Exception) {
	state := fstfile.FirstLetter
	for at := start; at < min(len(m.chunk), start+tokenfile.MaxListed); at++ {
		if state = m.part.Listed.Step(state, m.chunk[at]); state == fstfile.DeadLetter {
			break
		}
		if value := m.part.Listed.Value(state); value != 0 && m.canEnd(at+1, m.part.Exceptions[value-1].Prefix) {
			end, found = at+1, &m.part.Exceptions[value-1]
		}
	}
	if state != fstfile.DeadLetter {
		m.open.addListed(state)
	}
	return end, found
}

func (m *matcher) canEnd(at int, isPrefix bool) bool {
	if at == len(m.chunk) {
		return true
	}
	last, _ := utf8.DecodeLastRune(m.chunk[:at])
	next, _ := m.columnAt(at)
	before, after := m.part.Traits[m.part.Column(last)], m.part.Traits[next]
	return after != tokenfile.MarkTrait && (isPrefix || !joins(before, after))
}

func appendListed(dst []Token, start, end int, e *tokenfile.Exception) []Token {
	for _, cut := range e.Cuts {
		if next := start + int(cut); start < next && next < end {
			dst = append(dst, Token{Start: start, End: next, class: e.Class})
			start = next
		}
	}
	return append(dst, Token{Start: start, End: end, class: e.Class, Words: e.Words})
}

// appendWord appends a word, less at most the given number of clitics, and
// then those.
func (m *matcher) appendWord(dst []Token, start, end, suffixes int) []Token {
	cut := start + m.suffixStart(m.chunk[start:end])
	if cut == end || suffixes == 0 {
		return append(dst, Token{Start: start, End: end, Words: m.cliticWords(m.chunk[start:end])})
	}
	if value := m.part.Listed.Find(m.chunk[start:cut]); value != 0 {
		dst = appendListed(dst, start, cut, &m.part.Exceptions[value-1])
	} else {
		dst = m.appendWord(dst, start, cut, suffixes-1)
	}
	return append(dst, Token{Start: cut, End: end})
}

// suffixStart returns where the longest listed suffix of a word starts, or else the word's length.
func (t *Tokenizer) suffixStart(word []byte) int {
	suffixes, cut, state := t.part.Suffixes, len(word), fstfile.FirstLetter
	for at := len(word) - 1; at > max(0, len(word)-tokenfile.MaxListed); at-- {
		if state = suffixes.Step(state, word[at]); state == fstfile.DeadLetter {
			break
		}
		if suffixes.Value(state) != 0 {
			cut = at
		}
	}
	return cut
}

// cliticWords returns the words of a token that bears clitics which were learned, or nil.
func (m *matcher) cliticWords(token []byte) []string {
	if m.affixes == nil || m.own.holds(token) {
		return nil
	}
	m.analyser.Affixes = m.affixes
	return m.analyser.Analyse(m.part.Clitics, token)
}
