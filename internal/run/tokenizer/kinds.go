package tokenizer

import (
	"unicode"
	"unicode/utf8"

	"github.com/fstag/fstag/internal/fstfile"
)

// Kind says what a token means for the end of a sentence. It holds two classes: the
// token's head, which the token before it sees, and its tail, which the token after it
// sees. They differ from its own class where it touches other tokens. The closing quote of
// `done."` has the tail "quoted", and the opening one of `"The` has the head of The.
type Kind uint8

// Tail returns the class that the following token sees.
func (k Kind) Tail() fstfile.TokenClass { return fstfile.TokenClass(k >> 4) }

// Head returns the class that the preceding token sees.
func (k Kind) Head() fstfile.TokenClass { return fstfile.TokenClass(k & 15) }

func kindOf(tail, head fstfile.TokenClass) Kind { return Kind(tail<<4 | head) }

// goesOn is the kind of a token after which no sentence ends.
const goesOn = Kind(fstfile.OpenToken << 4)

// setKinds gives the tokens of a chunk their kinds, from their classes.
func setKinds(tokens []Token, chunk []byte) {
	var tail fstfile.TokenClass
	for i := range tokens {
		p := &tokens[i]
		class := p.class
		if i > 0 && tokens[i-1].End == p.Start {
			tail = gluedTail(tail, class)
		} else {
			tail = class
		}
		p.Kind = kindOf(tail, headOf(class, chunk[p.Start:p.End]))
	}
	for i := len(tokens) - 2; i >= 0; i-- {
		p, next := &tokens[i], tokens[i+1]
		if p.End < next.Start {
			continue
		}
		head := p.Kind.Head()
		if isBracket(head) && !isBracket(next.Kind.Head()) {
			head = next.Kind.Head()
		}
		// An opening mark never ends a sentence, so it serves for any token
		// with no space after it. The exception is a slip such as "done.The".
		tail := fstfile.OpenToken
		if p.Kind.Tail() == fstfile.StopToken && i > 0 && isStarter(next) {
			tail = fstfile.StopToken
		}
		p.Kind = kindOf(tail, head)
	}
}

func isBracket(c fstfile.TokenClass) bool { return c == fstfile.OpenToken || c == fstfile.CloseToken }

func isStarter(p Token) bool { return p.Kind.Head() == fstfile.StarterToken && p.End-p.Start > 1 }

// gluedTail returns the tail of a token that follows another with no space.
func gluedTail(before, class fstfile.TokenClass) fstfile.TokenClass {
	switch {
	case !isBracket(class):
		return class
	case before == fstfile.StopToken || before == fstfile.QuestionToken || before == fstfile.QuotedToken:
		return fstfile.QuotedToken
	case before == fstfile.EllipsisToken || before == fstfile.AbbreviationToken:
		return before
	}
	// German closes a quotation with the mark that opens an English one.
	return fstfile.CloseToken
}

func headOf(class fstfile.TokenClass, text []byte) fstfile.TokenClass {
	if class != fstfile.WordToken && class != fstfile.TitleToken && class != fstfile.AbbreviationToken {
		return class
	}
	if first, _ := utf8.DecodeRune(text); unicode.IsLetter(first) && !unicode.IsLower(first) {
		return fstfile.CapitalToken
	}
	return fstfile.WordToken
}
