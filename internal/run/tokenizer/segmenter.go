package tokenizer

import (
	"bytes"
	"strings"
	"unicode/utf8"

	"github.com/fstag/fstag/internal/fstfile/tokenfile"
	"github.com/fstag/fstag/internal/run/tokenizer/segment"
)

// This file finds the tokens of one chunk that needs the segmenter.

// unspacedRun holds the units of a chunk that the segmenter splits.
type unspacedRun struct {
	segment.Units
	lattice segment.Lattice
	// ends has the place in the text after each unit. The first edge ends where the run starts.
	ends []int32
	// tokens has the units that the patterns found, among the letters of the segmenter's scripts.
	tokens []Token
	// stretches spares the patterns most of their work.
	stretches map[string]*stretch
}

// neverJoined has a bit for each class of punctuation that is no part of any word.
const neverJoined uint16 = 1<<tokenfile.OpenToken | 1<<tokenfile.CloseToken | 1<<tokenfile.QuestionToken | 1<<tokenfile.PauseToken | 1<<tokenfile.EllipsisToken

// readUnits reads the units of a text from an offset on. Each stretch of other scripts is
// tokenized as if it were a chunk.
func (m *matcher) readUnits(text []byte, from int) {
	r := &m.unspaced
	r.Table = m.part.Segmenter.Scores.Units
	r.Open()
	r.ends, r.tokens = append(r.ends[:0], int32(from)), r.tokens[:0]
	for at := from; at < len(text); {
		first := r.Len()
		end := m.scripts.AddLetters(&r.Units, text, at)
		shift := int32(at) - int32(r.Starts[first])
		for _, keyEnd := range r.Starts[first+1:] {
			r.ends = append(r.ends, int32(keyEnd)+shift)
		}
		if at = end + m.scripts.Index(text[end:]); at > end {
			m.readStretch(text[:at], end)
		}
	}
	r.Close()
}

// readStretch reads the units of the rest of a text, which has no letter of the segmenter's scripts.
func (m *matcher) readStretch(text []byte, from int) {
	r, first := &m.unspaced, len(m.unspaced.tokens)
	if known := r.stretches[string(text[from:])]; known != nil {
		r.tokens = append(r.tokens, Token{Start: from, End: len(text), class: known.class, Kind: known.tokenKind})
		r.AddNumbered(known.key, known.kind, known.number)
		r.ends = append(r.ends, int32(len(text)))
		return
	}
	r.tokens = m.appendPatterns(r.tokens, text, from)
	for i := first; i < len(r.tokens); i++ {
		r.addToken(&r.tokens[i], text)
	}
	r.addSpace(len(text))
	if len(r.tokens) == first+1 {
		r.remember(text, from)
	}
}

func (r *unspacedRun) addToken(t *Token, text []byte) {
	r.addSpace(t.Start)
	form := text[t.Start:t.End]
	if t.Words != nil || t.class == tokenfile.AddressToken || t.class == tokenfile.EmoticonToken {
		r.AddApart()
	} else {
		r.AddToken(form)
	}
	if neverJoined>>t.class&1 != 0 || startsWithWideStop(form) {
		r.Kinds[r.Len()-1] = tokenfile.ApartUnit
	}
	t.Kind, r.ends = kindOf(tokenfile.OpenToken, headOf(t.class, form)), append(r.ends, int32(t.End))
}

// stretch is what a short stretch of other scripts gives, if it is one token. Most are one mark.
type stretch struct {
	class     tokenfile.TokenClass
	tokenKind Kind
	key       []byte
	kind      tokenfile.UnitKind
	number    tokenfile.UnitNumber
}

// remember notes the last unit of a run, if that is all of a text from an offset on.
func (r *unspacedRun) remember(text []byte, from int) {
	const maxSize, maxStretches = 8, 4096
	if r.stretches == nil || len(r.stretches) == maxStretches {
		r.stretches = map[string]*stretch{}
	}
	if t, last := r.tokens[len(r.tokens)-1], r.Len()-1; t.Start == from && t.End == len(text) && t.Words == nil && t.End-from <= maxSize {
		r.stretches[string(text[from:])] = &stretch{t.class, t.Kind, bytes.Clone(r.Key(last, last+1)), r.Kinds[last], r.Numbers[last]}
	}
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
		case kind >= tokenfile.ScriptUnit:
			dst = m.appendScriptWord(dst, text, t)
		case kind == tokenfile.EdgeUnit:
		case end == first+1:
			dst = append(dst, tokens[0])
		default:
			t.Kind = kindOf(tokenfile.OpenToken, tokenfile.CapitalToken)
			dst = append(dst, t)
		}
		first = end
	}
	m.setUnspacedKinds(dst[firstToken:], text)
	return dst
}

// appendScriptWord appends a word that starts with a letter of the segmenter's scripts. Such
// a word may start a sentence as one with a capital does, unless the tokenizer file lists it.
func (m *matcher) appendScriptWord(dst []Token, text []byte, t Token) []Token {
	value := m.part.Listed.Find(text[t.Start:t.End])
	if value == 0 {
		t.Kind = kindOf(tokenfile.OpenToken, tokenfile.CapitalToken)
		return append(dst, t)
	}
	first := len(dst)
	dst = appendListed(dst, t.Start, t.End, &m.part.Exceptions[value-1])
	for i := first; i < len(dst); i++ {
		dst[i].Kind = kindOf(tokenfile.OpenToken, dst[i].class)
	}
	return dst
}

// setUnspacedKinds completes the kinds of a chunk's tokens, which have their own heads and
// no tails yet. It is setKinds, but a wide stop, ? or ! needs no space to end a sentence.
// The end then comes after any closing marks that follow, unless they close a title.
func (m *matcher) setUnspacedKinds(tokens []Token, text []byte) {
	var tail tokenfile.TokenClass
	needsSpace := true
	for i := range tokens {
		t := &tokens[i]
		isLast := i+1 == len(tokens) || tokens[i+1].Start > t.End
		if t.class == tokenfile.WordToken && !isLast {
			tail, needsSpace = t.class, true
			continue
		}
		if t.class == tokenfile.CloseToken && i > 0 && tokens[i-1].End == t.Start {
			tail = gluedTail(tail, t.class)
		} else {
			next, _ := utf8.DecodeRune(text[t.End:])
			tail, needsSpace = t.class, t.class != tokenfile.QuestionToken && !startsWithWideStop(text[t.Start:]) ||
				m.isEnclosed(text[:t.End]) && !strings.ContainsRune("」』】）", next)
		}
		head := t.Kind.Head()
		if !isLast && t.class == tokenfile.OpenToken && !isBracket(tokens[i+1].class) {
			head = tokens[i+1].Kind.Head()
		}
		if t.Kind = kindOf(tail, head); needsSpace && !isLast {
			t.Kind = kindOf(tokenfile.OpenToken, head)
		}
	}
}
