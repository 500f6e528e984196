package tokenizer

import (
	"unicode"
	"unicode/utf8"

	"github.com/fstag/fstag/internal/fstfile/tokenfile"
)

// Kind says what a token means for the end of a sentence. It holds two classes: the
// token's head, which the token before it sees, and its tail, which the token after it
// sees. They differ from its own class where it touches other tokens. The closing quote of
// `done."` has the tail "quoted", and the opening one of `"The` has the head of The.
type Kind uint8

// Tail returns the class that the following token sees.
func (k Kind) Tail() tokenfile.TokenClass { return tokenfile.TokenClass(k >> 4) }

// Head returns the class that the preceding token sees.
func (k Kind) Head() tokenfile.TokenClass { return tokenfile.TokenClass(k & 15) }

func kindOf(tail, head tokenfile.TokenClass) Kind { return Kind(tail<<4 | head) }

// goesOn is the kind of a token after which no sentence ends.
const goesOn = Kind(tokenfile.OpenToken << 4)

// loneCloser is the kind of a closing mark that takes neither class from a neighbour.
const loneCloser = Kind(tokenfile.CloseToken<<4 | tokenfile.CloseToken)

// setKinds gives the tokens of a chunk their kinds, from their classes.
func setKinds(tokens []Token, chunk []byte) {
	var tail tokenfile.TokenClass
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
		tail := tokenfile.OpenToken
		if p.Kind.Tail() == tokenfile.StopToken && i > 0 && isStarter(next) {
			tail = tokenfile.StopToken
		}
		p.Kind = kindOf(tail, head)
	}
}

func isBracket(c tokenfile.TokenClass) bool {
	return c == tokenfile.OpenToken || c == tokenfile.CloseToken
}

func isStarter(p Token) bool { return p.Kind.Head() == tokenfile.StarterToken && p.End-p.Start > 1 }

// gluedTail returns the tail of a token that follows another with no space.
func gluedTail(before, class tokenfile.TokenClass) tokenfile.TokenClass {
	switch {
	case !isBracket(class):
		return class
	case before == tokenfile.StopToken || before == tokenfile.QuestionToken || before == tokenfile.QuotedToken:
		return tokenfile.QuotedToken
	case before == tokenfile.EllipsisToken || before == tokenfile.AbbreviationToken:
		return before
	}
	// German closes a quotation with the mark that opens an English one.
	return tokenfile.CloseToken
}

func headOf(class tokenfile.TokenClass, text []byte) tokenfile.TokenClass {
	if class != tokenfile.WordToken && class != tokenfile.TitleToken && class != tokenfile.AbbreviationToken {
		return class
	}
	if first, _ := utf8.DecodeRune(text); unicode.IsLetter(first) && !unicode.IsLower(first) {
		return tokenfile.CapitalToken
	}
	return tokenfile.WordToken
}
