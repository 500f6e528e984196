package eval

import (
	"fmt"
	"strings"

	"github.com/fstag/fstag/internal/compile/wordclass"
)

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
		return otherTagset(fmt.Sprintf("%d of its %d words have tags that the model lacks", t.Foreign, t.Tokens), t.foreignTags)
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
		return otherTagset(fmt.Sprintf("the model gives %d of its %d words tags that it never uses", count, t.Tokens), unused)
	}
	return nil
}

// otherTagset gives a reason, with the commonest of the tags that it speaks of.
func otherTagset(reason string, counts map[string]int) error {
	return fmt.Errorf("the gold data is in another tagset than the model: %s, such as %s; if another column of CoNLL-U has the model's tags, name it with `Column`",
		reason, strings.Join(wordclass.Commonest(counts, 5), " "))
}
