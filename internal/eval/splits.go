package eval

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/fstag/fstag/internal/compile/corpus"
	"github.com/fstag/fstag/internal/fstfile/wordform"
)

// A tagger that has seen a sentence, or other parts of its document, knows its names and its
// terms. So a corpus is split between documents, and a sentence's copies go where it does.

// document lists the sentences of a marked document, or of a file that marks none.
type document struct {
	sentences []int
	wholeFile bool
}

// findDocuments leaves copies out of the documents. first gives each sentence's first copy.
func findDocuments(sentences []corpus.Sentence) (documents []document, first []int) {
	firstOf := map[string]int{}
	for i, s := range sentences {
		if i == 0 || s.File != sentences[i-1].File {
			documents = append(documents, document{wholeFile: true})
		} else if s.Document {
			documents[len(documents)-1].wholeFile = false
			documents = append(documents, document{})
		}
		text := wordform.Fold(strings.Join(s.Forms(), " "))
		if _, met := firstOf[text]; !met {
			last := &documents[len(documents)-1]
			firstOf[text], last.sentences = i, append(last.sentences, i)
		}
		first = append(first, firstOf[text])
	}
	return slices.DeleteFunc(documents, func(d document) bool { return d.sentences == nil }), first
}

// shuffle returns the runs of sentences that must stay together, in a random order. A whole file that
// is longer than a test set has to be cut. Its sentences keep their order, from a random one on,
// so that few of its unmarked documents are.
func shuffle(documents []document, testSize int, random *rand.Rand) (runs [][]int) {
	for _, i := range random.Perm(len(documents)) {
		if all := documents[i].sentences; documents[i].wholeFile && len(all) > testSize {
			start := random.IntN(len(all))
			runs = slices.AppendSeq(runs, slices.Chunk(slices.Concat(all[start:], all[:start]), 1))
		} else {
			runs = append(runs, all)
		}
	}
	return runs
}

// splits returns, for each run, which of the sentences it tests on.
func (o *CrossOptions) splits(sentences []corpus.Sentence) (splits [][]bool, err error) {
	random := rand.New(rand.NewPCG(o.Seed, 0))
	documents, first := findDocuments(sentences)
	left := 0
	for _, d := range documents {
		left += len(d.sentences)
	}
	// take makes a test set of the first runs, as near in size as it can be while sparing some.
	take := func(runs [][]int, size, spared int) (rest [][]int, taken int) {
		tested := make([]bool, len(sentences))
		for ; len(runs) > spared && (taken == 0 || taken+len(runs[0])/2 < size); runs = runs[1:] {
			for _, i := range runs[0] {
				tested[i], taken = true, taken+1
			}
		}
		for i := range tested {
			tested[i] = tested[first[i]]
		}
		splits = append(splits, tested)
		return runs, taken
	}
	if o.Repeats > 0 {
		size := int(math.Round(float64(left) * o.TestShare))
		for range o.Repeats {
			runs := shuffle(documents, min(size, left-1), random)
			if len(runs) < 2 {
				return nil, errors.New("the corpus has one distinct sentence or document, which cannot be split")
			}
			take(runs, size, 1)
		}
		return splits, nil
	}
	folds := o.Folds
	runs := shuffle(documents, left/folds, random)
	if len(runs) < folds {
		what := "documents"
		if len(runs) == left {
			what = "distinct sentences"
		}
		return nil, fmt.Errorf("%d folds need as many %s, and the corpus has %d; lower `Folds`", folds, what, len(runs))
	}
	for taken := 0; folds > 0; folds, left = folds-1, left-taken {
		runs, taken = take(runs, left/folds, folds-1)
	}
	return splits, nil
}
