package tokenizer

import (
	"unicode/utf8"

	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/fstfile/tokenfile"
	"github.com/fstag/fstag/internal/run/wordtable"
)

// A plain word is an ASCII letter, and then three or more in lower case. Its first three and
// last two letters nearly always settle its flags, so those are worked out once.
type plainWords struct {
	byBeginning [64 << 10]verdict
	byEnding    [1 << 10]verdict
}

// verdict says whether some letters settle a word's flags. If so, it holds the before flags.
type verdict uint8

const (
	judged verdict = 1 << (6 + iota)
	settles
)

// plainWordsAfter is how many new words a prover meets before it keeps verdicts.
const plainWordsAfter = 100

// flagsOfLetters is the fast twin of the matcher and flags, for a fragment of ASCII letters
// that the patterns take for one word. Most new fragments are such. It returns 0 for any other.
func (p *prover) flagsOfLetters(text []byte, short wordtable.Short) wordtable.Flags {
	if len(text) > freeLookahead || p.marks == "" || p.affixes != nil || p.quiet>>tokenfile.WordToken&1 == 0 {
		return 0
	}
	if p.asked++; p.asked == plainWordsAfter {
		p.plainWords = new(plainWords)
	}
	if n := len(text); p.plainWords != nil && n > 3 && short.IsASCII() && short.IsLetters() && short.GoesOnSmall() {
		beginning := &p.plainWords.byBeginning[uint16(text[0])<<10|uint16(text[1]%32)<<5|uint16(text[2]%32)]
		ending := &p.plainWords.byEnding[uint16(text[n-2]%32)<<5|uint16(text[n-1]%32)]
		if *beginning == 0 {
			*beginning = judged | p.judgeBeginning(text[:3])
		}
		if *ending == 0 {
			*ending = judged | p.judgeEnding(text[n-2:])
		}
		if *beginning&*ending&settles != 0 {
			return flagsOfWord(text, wordtable.Flags(*beginning)&(beforeStop|beforeMarks))
		}
	}
	state := p.followLetters(text)
	if _, hasSuffix := p.followSuffixes(text[1:]); !p.acceptsWord(state) || hasSuffix {
		return 0
	}
	listed, isListed := p.followListed(text)
	if isListed {
		return 0
	}
	before := p.patternAllows(state) & (beforeStop | beforeMarks)
	if listed != fstfile.DeadLetter {
		before = p.listedAllows(listed, before)
	}
	return flagsOfWord(text, before)
}

func flagsOfWord(text []byte, before wordtable.Flags) wordtable.Flags {
	head := tokenfile.WordToken
	if text[0] < 'a' {
		head = tokenfile.CapitalToken
	}
	return examined | simple | isWord | before | wordtable.Flags(head)<<headShift
}

// judgeBeginning settles the flags if no listed word begins so, and more letters in lower
// case leave the patterns as they are.
func (p *prover) judgeBeginning(letters []byte) verdict {
	state := p.followLetters(letters)
	if listed, isListed := p.followListed(letters); isListed || listed != fstfile.DeadLetter || !p.acceptsWord(state) {
		return 0
	}
	for _, c := range p.ascii['a' : 'z'+1] {
		if c.trait != tokenfile.LetterTrait || p.part.Step(state, int(c.column)) != state {
			return 0
		}
	}
	return settles | verdict(p.patternAllows(state)&(beforeStop|beforeMarks))
}

// judgeEnding settles the flags if no suffix ends so.
func (p *prover) judgeEnding(letters []byte) verdict {
	if state, hasSuffix := p.followSuffixes(letters); hasSuffix || state != fstfile.DeadLetter {
		return 0
	}
	return settles
}

func (p *prover) acceptsWord(state int) bool {
	return state != 0 && tokenfile.TokenClass(p.part.Accepts[state]) == tokenfile.WordToken+1
}

// followLetters returns the state of the patterns after a text, or 0 unless that is all ASCII letters.
func (p *prover) followLetters(text []byte) int {
	state := 1
	for _, b := range text {
		c := p.ascii[b%utf8.RuneSelf]
		if (b|0x20)-'a' > 'z'-'a' || c.trait != tokenfile.LetterTrait {
			return 0
		}
		state = p.part.Step(state, int(c.column))
	}
	return state
}

// followSuffixes reads a text backwards, and reports whether it ends with a suffix.
func (p *prover) followSuffixes(text []byte) (state fstfile.LetterState, found bool) {
	state = fstfile.FirstLetter
	for i := len(text) - 1; i >= 0 && state != fstfile.DeadLetter && !found; i-- {
		state = p.part.Suffixes.Step(state, text[i])
		found = p.part.Suffixes.Value(state) != 0
	}
	return state, found
}

// followListed reports whether a text is a listed word, or begins with a listed prefix.
func (p *prover) followListed(text []byte) (state fstfile.LetterState, found bool) {
	state = fstfile.FirstLetter
	for i := 0; i < len(text) && state != fstfile.DeadLetter && !found; i++ {
		state = p.part.Listed.Step(state, text[i])
		value := p.part.Listed.Value(state)
		found = value != 0 && (i+1 == len(text) || p.part.Exceptions[value-1].Prefix)
	}
	return state, found
}
