package tokenizer

import (
	"unicode/utf8"

	"github.com/fstag/fstag/internal/fstfile"
)

// Longest matching reads past a token's end and starts again, which is
// quadratic on x.x.x.x, where each x could begin an e-mail address. So a chunk
// has a credit of bytes to read in vain, which real text never uses up. After
// that a match may look only freeLookahead bytes beyond its last good end.
const (
	creditPerByte = 8
	freeLookahead = 16
)

// maxSuffixes bounds the clitics on one word. Treebanks have up to three.
const maxSuffixes = 4

// scanner cuts one chunk. It leaves each piece's own class in its Kind.
type scanner struct {
	*fstfile.Tokenizer
	chunk  []byte
	credit int
}

// appendToken appends the pieces of the token that starts at the given offset,
// and returns the offset of its end.
func (s *scanner) appendToken(dst []Piece, start int) ([]Piece, int) {
	column, size := s.columnAt(start)
	if s.Traits[column] == fstfile.SpaceTrait {
		return dst, start + size
	}
	listedEnd, listed := s.matchListed(start)
	if listed != nil && listed.Prefix {
		return appendListed(dst, start, listedEnd, listed), listedEnd
	}
	end, class := s.matchPattern(start)
	if listed != nil && listedEnd >= end {
		return appendListed(dst, start, listedEnd, listed), listedEnd
	}
	end = max(end, start+size)
	for end < len(s.chunk) {
		if column, size = s.columnAt(end); s.Traits[column] != fstfile.MarkTrait {
			break
		}
		end += size
	}
	if class == fstfile.WordToken {
		return s.appendWord(dst, start, end, maxSuffixes), end
	}
	return append(dst, Piece{Start: start, End: end, Kind: Kind(class)}), end
}

// columnAt returns the column and the size of the character at an offset.
func (s *scanner) columnAt(at int) (column, size int) {
	if b := s.chunk[at]; b < utf8.RuneSelf {
		return int(s.Near.At(int(b))), 1
	}
	r, size := utf8.DecodeRune(s.chunk[at:])
	return s.Column(r), size
}

// joins reports whether no token may end between characters of two traits.
func joins(before, after fstfile.Trait) bool {
	return before == after && (after == fstfile.LetterTrait || after == fstfile.DigitTrait)
}

// matchPattern returns the longest match, or start and the class of a symbol.
func (s *scanner) matchPattern(start int) (end int, class fstfile.TokenClass) {
	end, class = start, fstfile.SymbolToken
	state, at, before := 1, start, fstfile.OtherTrait
	for state != 0 && at-end <= freeLookahead+s.credit {
		column, size, trait := 0, 0, fstfile.SpaceTrait
		if at < len(s.chunk) {
			column, size = s.columnAt(at)
			trait = s.Traits[column]
		}
		if accept := s.Accepts[state]; accept != 0 && !joins(before, trait) {
			end, class = at, fstfile.TokenClass(accept-1)
		}
		if trait == fstfile.SpaceTrait {
			break
		}
		state, at, before = int(s.Next.At(state*len(s.Traits)+column)), at+size, trait
	}
	s.credit = max(0, s.credit-(at-end))
	return end, class
}

// matchListed returns the longest exception at start, or nil.
func (s *scanner) matchListed(start int) (end int, found *fstfile.Exception) {
	state := fstfile.FirstLetter
	for at := start; at < min(len(s.chunk), start+fstfile.MaxListed); at++ {
		if state = s.Listed.Step(state, s.chunk[at]); state == fstfile.DeadLetter {
			break
		}
		if value := s.Listed.Value(state); value != 0 && s.canEnd(at+1, s.Exceptions[value-1].Prefix) {
			end, found = at+1, &s.Exceptions[value-1]
		}
	}
	return end, found
}

func (s *scanner) canEnd(at int, isPrefix bool) bool {
	if at == len(s.chunk) {
		return true
	}
	last, _ := utf8.DecodeLastRune(s.chunk[:at])
	next, _ := s.columnAt(at)
	before, after := s.Traits[s.Column(last)], s.Traits[next]
	return after != fstfile.MarkTrait && (isPrefix || !joins(before, after))
}

func appendListed(dst []Piece, start, end int, e *fstfile.Exception) []Piece {
	for _, cut := range e.Cuts {
		if next := start + int(cut); start < next && next < end {
			dst = append(dst, Piece{Start: start, End: next, Kind: Kind(e.Class)})
			start = next
		}
	}
	return append(dst, Piece{Start: start, End: end, Kind: Kind(e.Class), Words: e.Words})
}

// appendWord appends a word, less at most the given number of clitics, and
// then those.
func (s *scanner) appendWord(dst []Piece, start, end, suffixes int) []Piece {
	cut, state := end, fstfile.FirstLetter
	for at := end - 1; suffixes > 0 && at > max(start, end-fstfile.MaxListed); at-- {
		if state = s.Suffixes.Step(state, s.chunk[at]); state == fstfile.DeadLetter {
			break
		}
		if s.Suffixes.Value(state) != 0 {
			cut = at
		}
	}
	if cut == end {
		return append(dst, Piece{Start: start, End: end})
	}
	if value := s.Listed.Find(s.chunk[start:cut]); value != 0 {
		dst = appendListed(dst, start, cut, &s.Exceptions[value-1])
	} else {
		dst = s.appendWord(dst, start, cut, suffixes-1)
	}
	return append(dst, Piece{Start: cut, End: end})
}
