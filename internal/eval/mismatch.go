package eval

import (
	"errors"
	"fmt"
	"strings"

	"github.com/fstag/fstag/internal/compile/wordclass"
)

// ErrTagset is wrapped by the error for gold data whose tags are not the tagger's.
var ErrTagset = errors.New("the gold data is in another tagset than the model")

// A model trained on little text lacks the tags of a few words in a hundred,
// while two tagsets for one language differ on a sixth or more. Under
// ampleWords, a few rare tags can make up that much, so it takes over half.
const (
	foreignShare = 0.15
	ampleWords   = 200
)

// mismatch reports gold data whose score would say nothing about the tagger.
func (t *tally) mismatch() error {
	limit := 0.5
	if t.Tokens >= ampleWords {
		limit = foreignShare
	}
	if share(t.Foreign, t.Tokens) > limit {
		return fmt.Errorf("%w: %d of its %d words have tags that the model lacks, such as %s", ErrTagset, t.Foreign, t.Tokens, commonest(t.foreignTags))
	}
	// The gold tags may also be a small part of a finer tagset.
	used, unused, count := map[string]bool{"": true}, map[string]int{}, 0
	for pair := range t.cells {
		used[pair.gold] = true
	}
	for pair, cell := range t.cells {
		if !used[pair.given] {
			unused[pair.given] += cell.Count
			count += cell.Count
		}
	}
	if t.Tokens >= ampleWords && 2*count > t.Tokens {
		return fmt.Errorf("%w: the model gives %d of its %d words tags that it never uses, such as %s", ErrTagset, count, t.Tokens, commonest(unused))
	}
	return nil
}

// commonest names the first few tags by count.
func commonest(counts map[string]int) string {
	return strings.Join(wordclass.Commonest(counts, 5), " ")
}
