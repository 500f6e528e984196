// Package tokenize runs the tokenizer of a compiled file. It works on chunks,
// the runs between ASCII white space, and what it makes of one depends on no
// other, so that callers can cache the result and start anywhere in a text.
package tokenize

import (
	"unicode"
	"unicode/utf8"

	"github.com/fstag/fstag/internal/schema"
)

// Piece is one token of a chunk.
type Piece struct {
	// Start and End are offsets in the chunk.
	Start, End int
	Kind       Kind
	// Words is nil but for a token that stands for words which are not slices
	// of it, as French du does. Callers must not change it.
	Words []string
}

// Kind holds the two classes that a piece shows: to the piece after it in the
// high four bits, and to the piece before it in the low four.
type Kind uint8

// Tail returns the class that the following piece sees.
func (k Kind) Tail() schema.TokenClass { return schema.TokenClass(k >> 4) }

// Head returns the class that the preceding piece sees.
func (k Kind) Head() schema.TokenClass { return schema.TokenClass(k & 15) }

func kindOf(tail, head schema.TokenClass) Kind { return Kind(tail<<4 | head) }

// Tokenizer is safe for concurrent use.
type Tokenizer struct {
	part *schema.Tokenizer
	ends [schema.TokenClasses]uint16
}

// New returns the tokenizer of a file that has passed validation.
func New(part *schema.Tokenizer) *Tokenizer {
	t := &Tokenizer{part: part}
	for class := range part.Ends.Len() {
		t.ends[class] = part.Ends.At(class)
	}
	return t
}

// Ends reports whether a sentence ends between two consecutive pieces.
func (t *Tokenizer) Ends(last, next Kind) bool { return t.ends[last.Tail()]>>next.Head()&1 != 0 }

// MayEnd reports whether Ends is true of last and any piece.
func (t *Tokenizer) MayEnd(last Kind) bool { return t.ends[last.Tail()] != 0 }

// AppendPieces appends the tokens of a chunk, which cover all of it but its
// Unicode spaces. It takes linear time, and allocates only to grow dst.
func (t *Tokenizer) AppendPieces(dst []Piece, chunk []byte) []Piece {
	if len(t.part.Accepts) == 0 {
		if len(chunk) > 0 {
			dst = append(dst, Piece{End: len(chunk)})
		}
		return dst
	}
	first := len(dst)
	s := scanner{Tokenizer: t.part, chunk: chunk, credit: creditPerByte * len(chunk)}
	for at := 0; at < len(chunk); {
		dst, at = s.appendToken(dst, at)
	}
	setKinds(dst[first:], chunk)
	return dst
}

// setKinds turns the classes that the scanner left in Kind into kinds.
func setKinds(pieces []Piece, chunk []byte) {
	var tail schema.TokenClass
	for i := range pieces {
		p := &pieces[i]
		class := schema.TokenClass(p.Kind)
		if i > 0 && pieces[i-1].End == p.Start {
			tail = gluedTail(tail, class)
		} else {
			tail = class
		}
		p.Kind = kindOf(tail, headOf(class, chunk[p.Start:p.End]))
	}
	for i := len(pieces) - 2; i >= 0; i-- {
		p, next := &pieces[i], pieces[i+1]
		if p.End < next.Start {
			continue
		}
		head := p.Kind.Head()
		if isBracket(head) && !isBracket(next.Kind.Head()) {
			head = next.Kind.Head()
		}
		// An opening mark never ends a sentence, so it serves for any piece
		// with no space after it. The exception is a slip such as "done.The".
		tail := schema.OpenToken
		if p.Kind.Tail() == schema.StopToken && i > 0 && isStarter(next) {
			tail = schema.StopToken
		}
		p.Kind = kindOf(tail, head)
	}
}

func isBracket(c schema.TokenClass) bool { return c == schema.OpenToken || c == schema.CloseToken }

func isStarter(p Piece) bool { return p.Kind.Head() == schema.StarterToken && p.End-p.Start > 1 }

// gluedTail returns the tail of a piece that follows another with no space.
func gluedTail(before, class schema.TokenClass) schema.TokenClass {
	switch {
	case !isBracket(class):
		return class
	case before == schema.StopToken || before == schema.QuestionToken || before == schema.QuotedToken:
		return schema.QuotedToken
	case before == schema.EllipsisToken || before == schema.AbbreviationToken:
		return before
	}
	// German closes a quotation with the mark that opens an English one.
	return schema.CloseToken
}

func headOf(class schema.TokenClass, text []byte) schema.TokenClass {
	if class != schema.WordToken && class != schema.TitleToken && class != schema.AbbreviationToken {
		return class
	}
	if first, _ := utf8.DecodeRune(text); unicode.IsLetter(first) && !unicode.IsLower(first) {
		return schema.CapitalToken
	}
	return schema.WordToken
}
