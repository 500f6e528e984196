package maxent

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/fstag/fstag/internal/fst"
	"github.com/fstag/fstag/internal/fstfile/wordform"
)

// Training describes each sentence by the counts of the other folds. If a sentence had a
// copy in another fold, its rare words would all look well known, and the model would learn
// to trust them blindly and never learn to guess. So a sentence and its copies, exact or
// not, form a series, and a series stays in one fold.

// series holds a sentence, and then its copies and near-copies.
type series []sentence

// gatherSeries sorts a corpus into series, in the order of their first sentences.
func gatherSeries(sentences []sentence) []series {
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
		all[seriesOf[i]] = append(all[seriesOf[i]], s)
	}
	for _, s := range all {
		s.markEchoes()
	}
	return all
}

// withoutWholeCopies returns a corpus that was given several times as if it were given once.
func withoutWholeCopies(sentences []sentence) []sentence {
	keys, counts := make([]string, len(sentences)), map[string]int{}
	for i, s := range sentences {
		keys[i] = spell(s.items)
		counts[keys[i]]++
	}
	times := 0
	for _, n := range counts {
		for n != 0 {
			times, n = n, times%n
		}
	}
	var kept []sentence
	for i, s := range sentences {
		if counts[keys[i]] > 0 {
			kept = append(kept, s)
		}
		counts[keys[i]] -= times
	}
	return kept
}

// spell returns a text that is equal for items with equal forms and tags.
func spell(items []item) string {
	var b strings.Builder
	for _, t := range items {
		b.WriteString(t.form + "\x00" + strconv.Itoa(int(t.tag)) + "\x00")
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
		for i := range member.items {
			start := max(i-margin, 0)
			w := window{spell(member.items[start:min(i+margin+1, len(member.items))]), i - start}
			counts[w]++
			root := int(math.Sqrt(float64(counts[w])))
			member.items[i].ignored = member.items[i].ignored || root*root != counts[w]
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

func newSentenceIndex(sentences []sentence) *sentenceIndex {
	x, folds := &sentenceIndex{}, fst.NewNumbering[int32]("")
	var numbers fst.Numbering[[2]int32, int32]
	for _, s := range sentences {
		var pairs []int32
		var pair [2]int32
		for i, t := range s.items {
			if pair = [2]int32{pair[1], folds.Number(wordform.Fold(t.form))}; i > 0 || len(s.items) == 1 {
				pairs = append(pairs, numbers.Number(pair))
			}
		}
		slices.Sort(pairs)
		x.pairs = append(x.pairs, slices.Compact(pairs))
	}
	x.uses, x.holders = make([]int32, len(numbers.Keys)), make([][]int32, len(numbers.Keys))
	for _, n := range slices.Concat(x.pairs...) {
		x.uses[n]++
	}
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
