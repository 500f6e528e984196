package compile

import (
	"github.com/fstag/fstag/compile/internal/corpus"
	"github.com/fstag/fstag/compile/internal/wordclass"
)

const (
	// commonCount words cover most of any text, in some 15 KB.
	commonCount = 2000
	// commonSample words of a corpus are enough to rank them.
	commonSample = 1_000_000
)

// commonWords returns the commonest words of a corpus. Pictures and explanations name
// a machine's symbols after them.
func commonWords(src corpus.Source) ([]string, error) {
	counts := map[string]int{}
	err := src.First(commonSample)(func(s corpus.Sentence) error {
		for _, token := range s.Tokens {
			counts[token.Form]++
		}
		return nil
	})
	return wordclass.Commonest(counts, commonCount), err
}
