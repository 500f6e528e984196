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
	const maxUnlisted = 1 << 14
	type tally struct {
		listed, unlisted map[string]int
		words, covered   int
		file             string
	}
	tallies, err := Scan(in.Corpus, func() *tally {
		return &tally{listed: map[string]int{}, unlisted: map[string]int{}}
	}, func(t *tally, s corpus.Sentence) {
		t.file = cmp.Or(t.file, s.File)
		t.words += len(s.Tokens)
		for _, token := range s.Tokens {
			if n := t.listed[token.Form]; n > 0 || d.Knows(token.Form) {
				t.listed[token.Form] = n + 1
				t.covered++
			} else if n := t.unlisted[token.Form]; n > 0 || len(t.unlisted) < maxUnlisted {
				t.unlisted[token.Form] = n + 1
			}
		}
	})
	if err != nil {
		return nil, err
	}
	all := tallies[0]
	for _, t := range tallies[1:] {
		AddCounts(all.listed, t.listed)
		AddCounts(all.unlisted, t.unlisted)
		all.words += t.words
		all.covered += t.covered
	}
	coverage := float64(all.covered) / float64(all.words)
	var lacking []string
	for _, word := range Commonest(all.unlisted, len(all.unlisted)) {
		// The user has said what the tags of some unlisted words are.
		if len(lacking) < namedWords && (coverage < goodCoverage || in.Unknown == nil || in.Unknown.Of(endingKey(word)) == nil) {
			lacking = append(lacking, fmt.Sprintf("%q (%d)", word, all.unlisted[word]))
		}
	}
	if lacking == nil {
		return all.listed, nil
	}
	source := "the model"
	if in.Lexicon != nil {
		source = "the lexicon " + in.Lexicon.Name
	}
	share := fmt.Sprintf("%.1f%% of the text (%d of %d words); the commonest words that it lacks are: %s",
		100*coverage, all.covered, all.words, strings.Join(lacking, ", "))
	switch {
	case coverage < leastCoverage:
		return nil, fmt.Errorf("%s: %s covers only %s; check that both have the same language and tokenization", all.file, source, share)
	case coverage < goodCoverage:
		in.Logf("warning: %s: %s covers only %s", all.file, source, share)
	default:
		in.Logf("%s covers %s", source, share)
	}
	return all.listed, nil
}

// AddCounts adds each count of more to sum.
func AddCounts[K comparable, N int | float64](sum, more map[K]N) {
	for key, n := range more {
		sum[key] += n
	}
}

// Commonest returns up to n words, by falling count and then by spelling.
func Commonest(counts map[string]int, n int) []string {
	words := sortedKeys(counts)
	slices.SortStableFunc(words, func(a, b string) int { return cmp.Compare(counts[b], counts[a]) })
	return words[:min(n, len(words))]
}
