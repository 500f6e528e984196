package compile

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"

	"github.com/fstag/fstag/internal/compile/corpus"
	"github.com/fstag/fstag/internal/compile/model"
	"github.com/fstag/fstag/internal/compile/privacy"
	"github.com/fstag/fstag/internal/compile/wordclass"
	"github.com/fstag/fstag/internal/compile/wordcount"
	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/fstfile/sections"
	"github.com/fstag/fstag/internal/run/engine"
)

const (
	// commonCount words cover most of any text, in some 15 KB.
	commonCount = 2000
	// leastUses keeps out the words and the pairs from which a sentence could be pieced together.
	leastUses = 5
	// unitWords are counted in bigrams as themselves, and the others as their tags.
	unitWords = 150
	// maxPairs and maxMembers rows take under 50 KB, and cover 98% of an English treebank.
	maxPairs, maxMembers = 5000, 3000
)

// bigrams is the JSON form of sections.Bigrams.
type bigrams struct {
	Pairs   []uint16 `json:"pairs"`
	Members []uint16 `json:"members"`
}

// part returns the bigrams as a file holds them, or nil if there are none.
func (b *bigrams) part() *sections.Bigrams {
	if b == nil {
		return nil
	}
	return &sections.Bigrams{Pairs: fstfile.PackCells(b.Pairs), Members: fstfile.PackCells(b.Members)}
}

func (b *bigrams) check(common []string, tags *model.Tagset) error {
	if b == nil {
		return nil
	}
	if err := b.part().Check(len(common), tags.Len()); err != nil {
		return fmt.Errorf("bigrams: %w; the field may be deleted, as no tag depends on it", err)
	}
	return nil
}

// commonWords returns the commonest words of a corpus, and how they follow each other.
// Pictures name a machine's symbols after the words, and weigh its arcs by the bigrams.
func commonWords(src corpus.Source, tags *model.Tagset) ([]string, *bigrams, error) {
	src = privacy.Sample(src)
	counts := map[string]int{}
	err := src(func(s corpus.Sentence) error {
		for _, token := range s.Tokens {
			counts[token.Form]++
		}
		return nil
	})
	if err != nil {
		return nil, nil, err
	}
	maps.DeleteFunc(counts, func(word string, n int) bool { return n < leastUses || privacy.Private(word) })
	common := wordclass.Commonest(counts, commonCount)
	b, err := countBigrams(src, common, tags)
	return common, b, err
}

type unitPair [2]sections.Unit

func countBigrams(src corpus.Source, common []string, tags *model.Tagset) (*bigrams, error) {
	if len(common)+tags.Len() > math.MaxUint16 {
		return nil, nil // The units would not fit a cell.
	}
	units := make(map[string]sections.Unit, len(common))
	for i, word := range common {
		units[word] = sections.Unit(i + 1)
	}
	pairs, members := map[unitPair]int{}, map[unitPair]int{}
	together := map[unitPair]int{}
	err := src(func(s corpus.Sentence) error {
		for i, token := range s.Tokens[1:] {
			together[unitPair{units[s.Tokens[i].Form], units[token.Form]}]++
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	err = src(func(s corpus.Sentence) error {
		var last sections.Unit
		for _, token := range s.Tokens {
			unit := units[token.Form]
			// After a word that it seldom follows, a word is counted as its tag.
			seldom := last != 0 && int(last) <= len(common) && together[unitPair{last, unit}] < leastUses
			if word := unit; word == 0 || word > unitWords || seldom {
				unit = sections.Unit(len(common) + 1)
				if tag, ok := tags.Find(token.Tag); ok {
					unit += sections.Unit(tag)
				}
				members[unitPair{unit, word}]++
			}
			pairs[unitPair{last, unit}]++
			last = unit
		}
		pairs[unitPair{last, fstfile.Boundary}]++
		return nil
	})
	return &bigrams{commonestRows(pairs, maxPairs), commonestRows(members, maxMembers)}, err
}

// commonestRows returns the cells of the commonest pairs, with counts scaled to fit.
func commonestRows(counts map[unitPair]int, limit int) []uint16 {
	keys := slices.SortedFunc(maps.Keys(counts), func(a, b unitPair) int {
		return cmp.Or(counts[b]-counts[a], slices.Compare(a[:], b[:]))
	})
	cells := []uint16{}
	for _, key := range keys[:min(limit, len(keys))] {
		scale := counts[keys[0]]/math.MaxUint16 + 1
		cells = append(cells, uint16(key[0]), uint16(key[1]), uint16(max(counts[key]/scale, 1)))
	}
	return cells
}

// vocabularyWords take about a megabyte of a file, and leave room in a worker's table.
const vocabularyWords = 80_000

// commonestWords picks the words of a file's vocabulary. None is rare enough to be a secret.
func commonestWords(text wordcount.Counts) []string {
	counts := map[string]int{}
	for word, usage := range text {
		if usage.All >= privacy.Common && len(word) <= sections.MaxVocabularyWord && !privacy.Private(word) {
			counts[word] = usage.All
		}
	}
	return wordclass.Commonest(counts, vocabularyWords)
}

// addVocabulary gives a file the commonest words of the options' text, or else the given ones.
func (o Options) addVocabulary(f *sections.File, words []string) error {
	if len(o.Text) > 0 {
		counts, err := wordcount.Count(o.openText(o.Text, &f.Tokenizer))
		if err != nil {
			return err
		}
		words = commonestWords(counts)
	}
	if len(words) > 0 && f.Readings == nil {
		f.Vocabulary = engine.New(f).NewVocabulary(words)
	}
	return nil
}
