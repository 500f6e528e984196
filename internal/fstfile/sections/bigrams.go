package sections

import (
	"errors"
	"strings"

	"github.com/fstag/fstag/internal/fstfile"
)

// Unit is what Bigrams counts: Boundary, then each word of Info.Common, and then each tag
// from 0. A tag stands for the words with that tag that are no units of their own, and
// tag 0 for those of a corpus without tags.
type Unit uint16

// BigramCells counts the cells of a row of Bigrams.
const BigramCells = 3

// Bigrams tells how often the words of a corpus follow each other, and holds none of its
// sentences. Pictures use it to make up text that runs as the corpus does.
type Bigrams struct {
	// Pairs has rows of a unit, the unit after it, and a count above 0. Only ratios matter.
	Pairs fstfile.Cells `msgpack:"pairs"`
	// Members has rows of a tag's unit, a word's unit, and how often the tag stood for that
	// word. Boundary in place of a word counts all those that Info.Common lacks.
	Members fstfile.Cells `msgpack:"members"`
}

// CommonWords returns the words of Common.
func (info *Info) CommonWords() []string {
	return strings.FieldsFunc(info.Common, func(r rune) bool { return r == '\n' })
}

// Check reports a fault, given the numbers of common words and of tags, Boundary included.
func (b *Bigrams) Check(words, tags int) error {
	if len(b.Pairs)%(2*BigramCells) != 0 || len(b.Members)%(2*BigramCells) != 0 {
		return errors.New("the rows must have three numbers each")
	}
	for i := 0; i < b.Pairs.Len(); i += BigramCells {
		if int(max(b.Pairs.At(i), b.Pairs.At(i+1))) > words+tags || b.Pairs.At(i+2) == 0 {
			return errors.New("a row of pairs must hold two units and a count above 0")
		}
	}
	for i := 0; i < b.Members.Len(); i += BigramCells {
		if tag := int(b.Members.At(i)); tag <= words || tag > words+tags || int(b.Members.At(i+1)) > words || b.Members.At(i+2) == 0 {
			return errors.New("a row of members must hold a tag, a word and a count above 0")
		}
	}
	return nil
}
