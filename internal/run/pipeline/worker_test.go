package pipeline

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/fstag/fstag/internal/format/block"
	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/run/engine"
	"github.com/fstag/fstag/internal/test/testmodel"
)

// checkBatches tags lines of words in each of the ways that a format can add them. Every
// piece of a sentence must come out whole, in order, and with the tags that it gets alone.
func checkBatches(t *testing.T, lines [][]string) (batches int) {
	tagger := engine.New(testmodel.New(t, rand.New(rand.NewPCG(3, 0))))
	var text []byte
	var want [][]string
	for _, words := range lines {
		text, want = fmt.Appendln(text, strings.Join(words, " ")), slices.AppendSeq(want, slices.Chunk(words, fstfile.MaxSentence))
	}
	for name, add := range map[string]func(*Worker){
		"tokens": (*Worker).Tokens,
		"text":   func(w *Worker) { w.Text(true) },
		"words": func(w *Worker) {
			at := 0
			for _, words := range lines {
				for _, word := range words {
					w.Word(at, at+len(word))
					at += len(word) + 1
					w.Drain()
				}
				w.EndSentence()
				at += 1 - min(len(words), 1)
			}
		},
	} {
		rest, boundaries := want, 0
		batches = 0
		w := NewWorker(tagger, func(b *Batch) {
			if batches++; b.Len() > engine.MaxBatch {
				t.Fatalf("%s: a batch has %d words", name, b.Len())
			}
			boundaries += b.Len()
			for start, end := range engine.Sentences(b.IDs) {
				var words []string
				for i := start; i < end; i++ {
					words = append(words, string(b.Text[b.Starts[i]:b.Ends[i]]))
				}
				if !slices.Equal(words, rest[0]) || !slices.Equal(b.Tags[start:end], tagger.Tag(words)) {
					t.Fatalf("%s: %.60q has the wrong words or tags", name, words)
				}
				rest, boundaries = rest[1:], boundaries-len(words)
			}
		})
		w.Start(slices.Grow(text, block.Slack))
		add(w)
		if w.Finish(); len(rest) > 0 || boundaries != len(lines) {
			t.Errorf("%s: %d sentences are missing, and there are %d boundaries for %d lines", name, len(rest), boundaries, len(lines))
		}
	}
	return batches
}

func TestSentencesAreNeverSplitBetweenBatches(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 0))
	lines := make([][]string, 2000)
	for i := range lines {
		if i%7 > 0 {
			lines[i] = testmodel.Sentence(r, 30)
		}
	}
	if batches := checkBatches(t, lines); batches < 3 {
		t.Errorf("there were only %d batches", batches)
	}
}

func TestLongSentencesAreCutAtTheLimit(t *testing.T) {
	var lines [][]string
	for _, n := range []int{3, fstfile.MaxSentence - 1, fstfile.MaxSentence, 0, fstfile.MaxSentence + 1, 2*fstfile.MaxSentence + lookBack, 1} {
		lines = append(lines, slices.Repeat([]string{"a", "B", "c"}, n)[:n])
	}
	checkBatches(t, lines)
}

func TestEvictionInTheMiddleOfASentence(t *testing.T) {
	if testing.Short() {
		t.Skip("it takes enough words to fill the table")
	}
	r := rand.New(rand.NewPCG(2, 0))
	lines := make([][]string, 60)
	for i := range lines {
		for k := range 3000 {
			lines[i] = append(lines[i], fmt.Sprint(i*3000+k, testmodel.Word(r)), testmodel.Word(r))
		}
	}
	checkBatches(t, lines)
}
