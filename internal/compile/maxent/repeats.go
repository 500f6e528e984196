package maxent

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/fstag/fstag/internal/compile/corpus"
	"github.com/fstag/fstag/internal/fstfile/wordform"
)

// Training describes each sentence by the counts of the other folds. If a sentence had a
// copy in another fold, its rare words would all look well known, and the model would learn
// to trust them blindly and never learn to guess. So a sentence and its copies, exact or
// not, form a series, and a series stays in one fold.

// sentence is a sentence of the corpus, prepared for training.
type sentence struct {
	tokens []corpus.Token
	// echo marks the tokens that only repeat others of the series. They still stand as
	// context, but are neither counted nor trained on.
	echo []bool
	// synthetic marks a made-up sentence.
	synthetic bool
}

// series holds a sentence, and then its copies and near-copies.
type series []sentence

// gatherSeries sorts a corpus into series, in the order of their first sentences.
func gatherSeries(sentences []corpus.Sentence, synthetic bool) []series {
	sentences = withoutWholeCopies(sentences)
	index := newSentenceIndex(sentences)
	var all []series
	seriesOf := make([]int, len(sentences))
	for i, s := range sentences {
		if original, found := index.original(i); found {
			seriesOf[i] = seriesOf[original]
		} else {
			seriesOf[i], all = len(all), append(all, nil)
			index.add(i)
		}
		all[seriesOf[i]] = append(all[seriesOf[i]], sentence{s.Tokens, make([]bool, len(s.Tokens)), synthetic})
	}
	for _, s := range all {
		s.markEchoes()
	}
	return all
}

// withoutWholeCopies returns a corpus that was given several times as if it were given once.
func withoutWholeCopies(sentences []corpus.Sentence) []corpus.Sentence {
	keys, counts := make([]string, len(sentences)), map[string]int{}
	for i, s := range sentences {
		keys[i] = spell(s.Tokens)
		counts[keys[i]]++
	}
	times := 0
	for _, n := range counts {
		for n != 0 {
			times, n = n, times%n
		}
	}
	var kept []corpus.Sentence
	for i, s := range sentences {
		if counts[keys[i]] > 0 {
			kept = append(kept, s)
		}
		counts[keys[i]] -= times
	}
	return kept
}

// spell returns a text that is equal for tokens with equal forms and tags.
func spell(tokens []corpus.Token) string {
	var b strings.Builder
	for _, t := range tokens {
		b.WriteString(t.Form)
		b.WriteByte(0)
		b.WriteString(t.Tag)
		b.WriteByte(0)
	}
	return b.String()
}

// markEchoes keeps √n of the n tokens that are alike in their whole window, since a
// repetition says something about frequency, but far less than a new sentence does.
func (s series) markEchoes() {
	if len(s) == 1 {
		return
	}
	type window struct {
		words  string
		centre int
	}
	counts := map[window]int{}
	for _, member := range s {
		for i := range member.tokens {
			start := max(i-margin, 0)
			w := window{spell(member.tokens[start:min(i+margin+1, len(member.tokens))]), i - start}
			counts[w]++
			root := int(math.Sqrt(float64(counts[w])))
			member.echo[i] = root*root != counts[w]
		}
	}
}

const (
	// A sentence is a near-copy of one that has more than this percentage of its pairs of
	// adjacent words.
	nearCopyPercent = 50
	// Originals are sought through a sentence's probes rarest pairs, among the latest
	// candidates sentences that have each. That keeps the search linear.
	probes, candidates = 4, 8
)

// sentenceIndex finds an earlier sentence that a sentence copies.
type sentenceIndex struct {
	// pairs holds the sorted numbers of each sentence's pairs of adjacent lower-case words.
	pairs [][]int32
	// uses counts the sentences that have each pair, and holders lists those added.
	uses    []int32
	holders [][]int32
}

func newSentenceIndex(sentences []corpus.Sentence) *sentenceIndex {
	x, numbers := &sentenceIndex{}, map[[2]string]int32{}
	for _, s := range sentences {
		var pairs []int32
		var pair [2]string
		for i, t := range s.Tokens {
			if pair = [2]string{pair[1], wordform.Fold(t.Form)}; i == 0 && len(s.Tokens) > 1 {
				continue
			}
			n, seen := numbers[pair]
			if !seen {
				n, numbers[pair], x.uses = int32(len(x.uses)), int32(len(x.uses)), append(x.uses, 0)
			}
			pairs = append(pairs, n)
		}
		slices.Sort(pairs)
		pairs = slices.Compact(pairs)
		for _, n := range pairs {
			x.uses[n]++
		}
		x.pairs = append(x.pairs, pairs)
	}
	x.holders = make([][]int32, len(x.uses))
	return x
}

func (x *sentenceIndex) add(sentence int) {
	for _, pair := range x.pairs[sentence] {
		x.holders[pair] = append(x.holders[pair], int32(sentence))
	}
}

// original returns the added sentence that has the most of a sentence's pairs, if that
// makes the sentence a near-copy of it.
func (x *sentenceIndex) original(sentence int) (original int, found bool) {
	pairs := x.pairs[sentence]
	rarest := slices.DeleteFunc(slices.Clone(pairs), func(pair int32) bool { return x.holders[pair] == nil })
	slices.SortStableFunc(rarest, func(a, b int32) int { return cmp.Compare(x.uses[a], x.uses[b]) })
	most := len(pairs) * nearCopyPercent / 100
	for _, probe := range rarest[:min(len(rarest), probes)] {
		holders := x.holders[probe]
		for _, other := range holders[max(0, len(holders)-candidates):] {
			shared := 0
			for _, pair := range rarest {
				if _, has := slices.BinarySearch(x.pairs[other], pair); has {
					shared++
				}
			}
			if shared > most {
				original, found, most = int(other), true, shared
			}
		}
	}
	return original, found
}
