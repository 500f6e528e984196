package wordclass

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/fstag/fstag/internal/compile/corpus"
	"github.com/fstag/fstag/internal/compile/model"
)

// Shares of a text's words that the lexicon must list. Punctuation alone can
// reach the first, so below it the lexicon is for some other text.
const (
	leastCoverage = 0.2
	goodCoverage  = 0.7
)

// namedWords of those that the lexicon lacks are named.
const namedWords = 10

// Survey counts the listed words of an untagged corpus. It names the commonest of the others, fails
// if d lists next to none, and warns if it lists too few to train well.
func Survey[V any](in model.Input, d *Dictionary[V]) (map[string]int, error) {
	// Unlisted words have no bound, so only the first ones met are counted.
	const maxUnlisted = 1 << 15
	listed, unlisted := map[string]int{}, map[string]int{}
	words, covered, file := 0, 0, ""
	err := in.Corpus(func(s corpus.Sentence) error {
		file = cmp.Or(file, s.File)
		words += len(s.Tokens)
		for _, token := range s.Tokens {
			if n := listed[token.Form]; n > 0 || d.Knows(token.Form) {
				listed[token.Form] = n + 1
				covered++
			} else if n := unlisted[token.Form]; n > 0 || len(unlisted) < maxUnlisted {
				unlisted[token.Form] = n + 1
			}
		}
		return nil
	})
	if err != nil || words == 0 {
		return nil, cmp.Or(err, errEmpty)
	}
	coverage := float64(covered) / float64(words)
	var lacking []string
	for _, word := range Commonest(unlisted, len(unlisted)) {
		// The user has said what the tags of some unlisted words are.
		if len(lacking) < namedWords && (coverage < goodCoverage || in.Unknown.Of(endingKey(word)) == nil) {
			lacking = append(lacking, fmt.Sprintf("%q (%d)", word, unlisted[word]))
		}
	}
	if lacking == nil {
		return listed, nil
	}
	source := "the model"
	if in.Lexicon != nil {
		source = "the lexicon " + in.Lexicon.Name
	}
	share := fmt.Sprintf("%.1f%% of the text (%d of %d words); the commonest words that it lacks are: %s",
		100*coverage, covered, words, strings.Join(lacking, ", "))
	switch {
	case coverage < leastCoverage:
		return nil, fmt.Errorf("%s: %s covers only %s; check that both have the same language and tokenization", file, source, share)
	case coverage < goodCoverage:
		in.Logf("warning: %s: %s covers only %s", file, source, share)
	default:
		in.Logf("%s covers %s", source, share)
	}
	return listed, nil
}

// Commonest returns up to n words, by falling count and then by spelling.
func Commonest(counts map[string]int, n int) []string {
	words := sortedKeys(counts)
	slices.SortStableFunc(words, func(a, b string) int { return cmp.Compare(counts[b], counts[a]) })
	return words[:min(n, len(words))]
}
