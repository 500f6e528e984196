// Package tokenizer runs the tokenizer of a compiled file. It works on chunks,
// the runs between ASCII white space, and what it makes of one depends on no
// other, so that callers can cache the result and start anywhere in a text.
package tokenizer

import (
	"unicode"
	"unicode/utf8"

	"github.com/fstag/fstag/internal/fstfile"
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
func (k Kind) Tail() fstfile.TokenClass { return fstfile.TokenClass(k >> 4) }

// Head returns the class that the preceding piece sees.
func (k Kind) Head() fstfile.TokenClass { return fstfile.TokenClass(k & 15) }

func kindOf(tail, head fstfile.TokenClass) Kind { return Kind(tail<<4 | head) }

// Tokenizer is safe for concurrent use.
type Tokenizer struct {
	part *fstfile.Tokenizer
	ends [fstfile.TokenClasses]uint16
}

// New returns the tokenizer of a file that has passed validation.
func New(part *fstfile.Tokenizer) *Tokenizer {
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
	var tail fstfile.TokenClass
	for i := range pieces {
		p := &pieces[i]
		class := fstfile.TokenClass(p.Kind)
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
		tail := fstfile.OpenToken
		if p.Kind.Tail() == fstfile.StopToken && i > 0 && isStarter(next) {
			tail = fstfile.StopToken
		}
		p.Kind = kindOf(tail, head)
	}
}

func isBracket(c fstfile.TokenClass) bool { return c == fstfile.OpenToken || c == fstfile.CloseToken }

func isStarter(p Piece) bool { return p.Kind.Head() == fstfile.StarterToken && p.End-p.Start > 1 }

// gluedTail returns the tail of a piece that follows another with no space.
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
