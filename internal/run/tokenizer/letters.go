package tokenizer

import (
	"unicode/utf8"

	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/fstfile/tokenfile"
	"github.com/fstag/fstag/internal/run/wordtable"
)

// flagsOfLetters is the fast twin of the matcher and flags, for a fragment of ASCII letters
// that the patterns take for one word. Most new fragments are such. It returns 0 for any other.
func (p *prover) flagsOfLetters(text []byte) wordtable.Flags {
	if len(text) > freeLookahead || p.marks == "" || p.affixes != nil || p.quiet>>tokenfile.WordToken&1 == 0 {
		return 0
	}
	part, state := p.part, 1
	for _, b := range text {
		c := p.ascii[b%utf8.RuneSelf]
		if !isASCIILetter(b) || c.trait != tokenfile.LetterTrait {
			return 0
		}
		state = part.Step(state, int(c.column))
	}
	if state == 0 || tokenfile.TokenClass(part.Accepts[state]) != tokenfile.WordToken+1 || p.suffixStart(text) < len(text) {
		return 0
	}
	// It must be no listed word, and begin with no listed prefix.
	listed := fstfile.FirstLetter
	for i := 0; i < len(text) && listed != fstfile.DeadLetter; i++ {
		listed = part.Listed.Step(listed, text[i])
		if value := part.Listed.Value(listed); value != 0 && (i+1 == len(text) || part.Exceptions[value-1].Prefix) {
			return 0
		}
	}
	before, head := p.patternAllows(state)&(beforeStop|beforeMarks), tokenfile.WordToken
	if listed != fstfile.DeadLetter {
		before = p.listedAllows(listed, before)
	}
	if text[0] < 'a' {
		head = tokenfile.CapitalToken
	}
	return examined | simple | isWord | before | wordtable.Flags(head)<<headShift
}
