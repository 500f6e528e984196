package tokenizer

import (
	"strings"
	"unicode/utf8"

	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/fstfile/tokenfile"
	"github.com/fstag/fstag/internal/fstfile/wordform"
	"github.com/fstag/fstag/internal/run/wordtable"
)

// The fast path cuts a chunk into up to three fragments: its opening punctuation, its
// core, and its closing punctuation. So cat, "cat and cat. all find the one entry for cat.
// This file proves, from the tokenizer's automata, where such a cut changes nothing.
//
// The search for a token starts afresh where the last one ended. So the tokens of AB are
// those of A and then those of B, if no search that starts in A can match beyond A's end.
// A search that is still alive at the end of A is in a known state. It is enough that no
// match can be reached from that state by whatever B may be.
//
// The kinds of the tokens must stay the same too. They do if no token of A has a class that
// could end a sentence, or change the tail of what follows. Only opening brackets need the
// head of the next fragment, which the fast path sees to. Lastly, no heuristic may have acted
// on A alone, or be able to act on AB.

// The flags of a fragment, in its entry of the word table.
const (
	// beforeStop says that it may be cut from closing punctuation that starts with a
	// full stop, and beforeMarks from any other. beforeWord says that it may be cut from
	// a core that starts with a letter or a digit.
	beforeStop wordtable.Flags = 1 << iota
	beforeMarks
	beforeWord
	// isStop, isMarks and isWord say which of those three it is, if any.
	isStop
	isMarks
	isWord
	// simple says that it is a single word, after which no sentence ends.
	simple
	// inContext says that it must be tokenized with its whole chunk, and perhaps the next.
	inContext
	// examined says that the other flags are set.
	examined

	// The class of its head follows those bits.
	headShift = iota
	isShift   = 3
)

// mayCut reports whether two fragments that touch give the same tokens apart.
func mayCut(first, second wordtable.Flags) bool {
	return first&(second>>isShift)&(beforeStop|beforeMarks|beforeWord) != 0
}

func headOfFragment(f wordtable.Flags) tokenfile.TokenClass {
	return tokenfile.TokenClass(f & wordtable.TokenizerFlags >> headShift)
}

// closingMarks are the characters that the proof allows in closing punctuation. The list
// only decides how often the fast path applies. It must hold no letter or digit, and nothing
// that scan.SplitPunctuation leaves on a core.
const closingMarks = `.,;:!?"')]}*_%-…”’»—–`

// openEnds lists the searches that were still alive at the end of a fragment.
type openEnds struct {
	patterns [4]int
	listed   [4]fstfile.LetterState
	// Each count may be above the length of its list, which then lacks some.
	patternCount, listedCount int
	// usesCredit is set if a match lay so far beyond the last that the length of the chunk could matter.
	usesCredit bool
}

func (o *openEnds) addPattern(state int) {
	o.patterns[o.patternCount%len(o.patterns)] = state
	o.patternCount++
}

func (o *openEnds) addListed(state fstfile.LetterState) {
	o.listed[o.listedCount%len(o.listed)] = state
	o.listedCount++
}

// prover works out the flags of fragments.
type prover struct {
	*Tokenizer
	// marks holds those of closingMarks that this tokenizer takes for punctuation.
	marks string
	// quiet has a bit for each class that neither ends a sentence nor changes a tail.
	quiet uint16
	// byState holds the before flags that each state of the patterns allows, once examined.
	byState []wordtable.Flags
	// plainWords is nil until flagsOfLetters has had enough words to pay for it.
	plainWords *plainWords
	asked      int
}

func newProver(t *Tokenizer) prover {
	p := prover{Tokenizer: t, byState: make([]wordtable.Flags, len(t.part.Accepts))}
	for class := range tokenfile.TokenClasses {
		// A token that touches the next has the tail of an opening bracket.
		if t.ends[class]|t.ends[tokenfile.OpenToken] == 0 && !t.mayEndOnceGlued(class) && gluedTail(class, tokenfile.CloseToken) == tokenfile.CloseToken {
			p.quiet |= 1 << class
		}
	}
	if len(t.part.Accepts) > 0 {
		p.marks = strings.Map(func(r rune) rune {
			if p.trait(r) != tokenfile.OtherTrait || r == '-' && t.has(tokenfile.BrokenWords) {
				return -1
			}
			return r
		}, closingMarks)
	}
	return p
}

// mayEndOnceGlued reports whether a token of a class may end a sentence because it touches the
// one before it. Any bracket is then a closing one.
func (t *Tokenizer) mayEndOnceGlued(class tokenfile.TokenClass) bool {
	return class == tokenfile.OpenToken && t.ends[tokenfile.CloseToken] != 0
}

func (p *prover) trait(r rune) tokenfile.Trait { return p.part.Traits[p.part.Column(r)] }

// needsContext reports whether a heuristic could act on a fragment for the sake of what
// lies outside it.
func (p *prover) needsContext(text []byte) bool {
	if p.part.Heuristics == 0 {
		return false
	}
	// An opening bracket with nothing before it matters only after a sentence's end.
	for i, b := range text {
		if b == '<' || b == '&' || b == '\\' || b == '[' && i > 0 {
			return true
		}
	}
	return !wordform.IsPlain(text)
}

// flags examines a fragment, given its tokens and the matcher that found them.
func (p *prover) flags(text []byte, tokens []Token, m *matcher) wordtable.Flags {
	if len(tokens) == 0 || p.needsContext(text) {
		return examined | inContext
	}
	head := tokens[0].Kind.Head()
	f, isQuiet, end := examined|wordtable.Flags(head)<<headShift, true, 0
	for _, token := range tokens {
		if token.Start != end {
			return examined | inContext
		}
		isQuiet, end = isQuiet && p.quiet>>token.class&1 != 0, token.End
	}
	if end != len(text) {
		return examined | inContext
	}
	if isQuiet = isQuiet && !m.acted; isQuiet && len(tokens) == 1 && tokens[0].Words == nil {
		f |= simple
	}
	if p.marks == "" || m.open.usesCredit || !utf8.Valid(text) {
		return f
	}
	first, _ := utf8.DecodeRune(text)
	switch trait, class := p.trait(first), tokens[0].class; {
	case trait == tokenfile.LetterTrait || trait == tokenfile.DigitTrait:
		if class != tokenfile.StopToken && !isBracket(class) && !m.acted {
			f |= isWord
		}
	case strings.Trim(string(text), p.marks) != "", p.mayEndOnceGlued(class):
	case p.has(tokenfile.DroppedG) && apostropheSize(text) > 0:
	case first == '.':
		f |= isStop
	default:
		f |= isMarks
	}
	if isQuiet {
		f |= p.before(text, head, &m.open)
	}
	return f
}

// before returns the before flags of a fragment whose tokens are all quiet.
func (p *prover) before(text []byte, head tokenfile.TokenClass, open *openEnds) wordtable.Flags {
	if open.patternCount > len(open.patterns) || open.listedCount > len(open.listed) {
		return 0
	}
	allowed := beforeStop | beforeMarks
	if isBracket(head) {
		allowed = 0
	}
	if last, _ := utf8.DecodeLastRune(text); p.trait(last) == tokenfile.OtherTrait {
		allowed |= beforeWord
	}
	for _, state := range open.patterns[:open.patternCount] {
		allowed &= p.patternAllows(state)
	}
	for _, state := range open.listed[:open.listedCount] {
		allowed &= p.listedAllows(state, allowed)
	}
	return allowed
}

func flagOfMark(mark rune) wordtable.Flags {
	if mark == '.' {
		return beforeStop
	}
	return beforeMarks
}

// patternAllows returns the before flags that a search in a state of the patterns allows.
func (p *prover) patternAllows(state int) wordtable.Flags {
	if p.byState[state] == 0 {
		p.byState[state] = examined | p.examineState(state)
	}
	return p.byState[state]
}

func (p *prover) examineState(state int) wordtable.Flags {
	allowed := beforeStop | beforeMarks | beforeWord
	for column, trait := range p.part.Traits {
		if (trait == tokenfile.LetterTrait || trait == tokenfile.DigitTrait) && p.part.Step(state, column) != 0 {
			allowed &^= beforeWord
		}
	}
	for _, mark := range p.marks {
		if p.matchesByMarks(p.part.Step(state, p.part.Column(mark))) {
			allowed &^= flagOfMark(mark)
		}
	}
	return allowed
}

// matchesByMarks reports whether some run of closing marks, perhaps empty, leads from a
// state to a match.
func (p *prover) matchesByMarks(state int) bool {
	if state == 0 {
		return false
	}
	met := map[int]bool{0: true, state: true}
	for queue := []int{state}; len(queue) > 0; queue = queue[1:] {
		if p.part.Accepts[queue[0]] != 0 {
			return true
		}
		for _, mark := range p.marks {
			if to := p.part.Step(queue[0], p.part.Column(mark)); !met[to] {
				met[to], queue = true, append(queue, to)
			}
		}
	}
	return false
}

// listedAllows narrows the before flags to those that a search among the listed words
// allows. It looks one byte ahead.
func (p *prover) listedAllows(state fstfile.LetterState, allowed wordtable.Flags) wordtable.Flags {
	for i, mark := range p.marks {
		if p.part.Listed.Step(state, p.marks[i]) != fstfile.DeadLetter {
			allowed &^= flagOfMark(mark)
		}
	}
	for b := byte(0); b < fstfile.ValueByte && allowed&beforeWord != 0; b++ {
		if p.part.Listed.Step(state, b) != fstfile.DeadLetter && (b >= utf8.RuneSelf || p.trait(rune(b)) != tokenfile.OtherTrait) {
			allowed &^= beforeWord
		}
	}
	return allowed
}

// HintScheme names the meaning of the flags above, which a file's vocabulary stores as hints.
// It must change whenever they do, or closingMarks does.
const HintScheme = 1

// Hints returns what a file's vocabulary stores for a word: its flags if it is simple, or else 0.
func (s *Splitter) Hints(word []byte) uint16 {
	s.tokens = s.matcher.appendTokens(s.tokens[:0], word)
	return uint16(FlagsOfHints(uint16(s.cache.prover.flags(word, s.tokens, &s.matcher))))
}

// FlagsOfHints returns the flags for a word's hints. No hints can make a run unsafe.
func FlagsOfHints(hints uint16) wordtable.Flags {
	if flags := wordtable.Flags(hints); flags&simple != 0 {
		return flags&wordtable.TokenizerFlags | examined
	}
	return 0
}
