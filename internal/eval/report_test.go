package eval

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/fstag/fstag/internal/compile/corpus"
)

func near(t *testing.T, name string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%s is %v, want %v", name, got, want)
	}
}

// fromMatrix tallies a one-word sentence for each count, by gold and given tag.
func fromMatrix(tags []string, counts [][]int) *tally {
	t := newTally()
	for i, row := range counts {
		for j, n := range row {
			for range n {
				t.add(&sentence{words: []word{{form: "w", gold: tags[i], given: tags[j]}}})
			}
		}
	}
	return t
}

func TestWorkedMatrix(t *testing.T) {
	r := fromMatrix(strings.Fields("IN JJ NN NNP RB VBD VBN"), [][]int{
		{760, 20, 0, 0, 70, 0, 0},
		{20, 4350, 330, 210, 170, 20, 270},
		{0, 870, 5460, 0, 0, 0, 20},
		{20, 330, 410, 3508, 20, 0, 0},
		{220, 200, 50, 0, 2358, 0, 0},
		{0, 30, 50, 0, 0, 1480, 440},
		{0, 280, 0, 0, 0, 260, 1650},
	}).finish()
	near(t, "accuracy", r.Accuracy, 0.819484, 5e-7)
	nn := r.Tags[2]
	if got := []int{nn.TruePositives, nn.FalsePositives, nn.FalseNegatives, nn.TrueNegatives}; nn.Tag != "NN" || !slices.Equal(got, []int{5460, 840, 890, 16686}) {
		t.Errorf("NN scores %+v", nn)
	}
	near(t, "NN's precision", nn.Precision, 0.866667, 5e-7)
	near(t, "NN's recall", nn.Recall, 0.859843, 5e-7)
	near(t, "NN's F1", nn.F1, 2/(1/0.866667+1/0.859843), 1e-6)
	near(t, "IN taken for JJ", r.Matrix.Shares["IN"]["JJ"], 20.0/4310, 1e-12)
	near(t, "the weighted recall", r.WeightedMean.Recall, r.Accuracy, 1e-12)
	if c := r.Confusions[0]; c.Gold != "NN" || c.Given != "JJ" || c.Count != 870 || r.Matrix.Counts["NN"]["JJ"] != 870 {
		t.Errorf("the commonest confusion is %+v", c)
	}
}

func TestMeans(t *testing.T) {
	// A has precision 3/4 and recall 1. B is never given, and C is never right.
	r := fromMatrix([]string{"A", "B", "C"}, [][]int{{3, 0, 0}, {1, 0, 1}}).finish()
	near(t, "the plain precision", r.Mean.Precision, 0.75/3, 1e-12)
	near(t, "the plain recall", r.Mean.Recall, 1.0/3, 1e-12)
	near(t, "the plain F1", r.Mean.F1, 6.0/7/3, 1e-12)
	near(t, "the weighted precision", r.WeightedMean.Precision, 0.75*3/5, 1e-12)
	near(t, "the weighted F1", r.WeightedMean.F1, 6.0/7*3/5, 1e-12)
}

func TestWorkedTTest(t *testing.T) {
	a := []float64{25, 43, 39, 75, 43, 15, 20, 52, 49, 50}
	b := []float64{35, 84, 15, 75, 68, 85, 80, 50, 58, 75}
	for sign, test := range map[float64]TTest{1: pairedTest(b, a), -1: pairedTest(a, b)} {
		near(t, "the difference", test.Difference, sign*21.4, 1e-9)
		near(t, "the deviation", test.Deviation, 29.083, 5e-4)
		near(t, "t", *test.T, sign*2.3269, 5e-5)
		near(t, "df", float64(test.DegreesOfFreedom), 9, 0)
		near(t, "p", test.P, 0.04498, 5e-6)
	}
}

func TestTTestWithoutSpread(t *testing.T) {
	if same := pairedTest([]float64{1, 2}, []float64{1, 2}); *same.T != 0 || same.P != 1 {
		t.Errorf("equal scores give %+v", same)
	}
	if better := pairedTest([]float64{2, 3}, []float64{1, 2}); better.T != nil || better.P != 0 {
		t.Errorf("a constant lead gives %+v", better)
	}
}

func TestBlocks(t *testing.T) {
	tallyOf := func(scores ...[2]int) *tally {
		t := newTally()
		for _, s := range scores {
			t.bySentence = append(t.bySentence, Score{Correct: s[0], Total: s[1]})
			t.Correct, t.Tokens = t.Correct+s[0], t.Tokens+s[1]
		}
		return t
	}
	even, uneven := tallyOf([2]int{1, 2}, [2]int{2, 2}, [2]int{1, 4}), tallyOf([2]int{1, 1}, [2]int{0, 1}, [2]int{50, 100})
	for _, c := range []struct {
		tally  *tally
		blocks int
		want   string
	}{
		{even, 2, "[[0.75 0.75] [0.25 0.25]]"},
		{even, 9, "[[0.5 0.5] [1 1] [0.25 0.25]]"},
		{uneven, 2, "[[0.5 0.5] [0.5 0.5]]"},
	} {
		if got, err := compare(c.tally, c.tally, c.blocks); err != nil || fmt.Sprint(got.Blocks) != c.want {
			t.Errorf("%d blocks: got %v, %v; want %s", c.blocks, got, err, c.want)
		}
	}
	if _, err := compare(tallyOf([2]int{1, 1}), tallyOf([2]int{1, 1}), 2); err == nil {
		t.Error("one sentence was compared")
	}
}

func TestMismatch(t *testing.T) {
	for _, c := range []struct {
		name            string
		right, off      int
		foreign, refuse bool
	}{
		{"a few rare tags", 950, 50, true, false},
		{"a related tagset", 800, 200, true, true},
		{"one rare tag in a sentence", 2, 1, true, false},
		{"another tagset in a sentence", 1, 2, true, true},
		{"a coarser tagset", 400, 600, false, true},
		{"a poor tagger on a sentence", 1, 2, false, false},
	} {
		tally := newTally()
		tally.add(&sentence{words: slices.Concat(
			slices.Repeat([]word{{gold: "A", given: "A"}}, c.right),
			slices.Repeat([]word{{gold: "B", given: "C", foreign: c.foreign}}, c.off))})
		if err := tally.mismatch(); (err != nil) != c.refuse {
			t.Errorf("%s: got %v", c.name, err)
		}
	}
}

func TestSplits(t *testing.T) {
	const sentences = 23
	count := func(tested []bool) int {
		return len(slices.DeleteFunc(slices.Clone(tested), func(is bool) bool { return !is }))
	}
	splits := func(o CrossOptions) [][]bool {
		var text []corpus.Sentence
		for i := range sentences {
			text = append(text, corpus.Sentence{Tokens: []corpus.Token{{Form: fmt.Sprint(i)}}})
		}
		all, err := o.splits(text)
		if err != nil {
			t.Fatal(err)
		}
		return all
	}
	folds := splits(CrossOptions{Folds: 5, Seed: 1})
	for i := range sentences {
		var in []bool
		for _, fold := range folds {
			in = append(in, fold[i])
			if n := count(fold); n != 4 && n != 5 {
				t.Fatalf("a fold has %d sentences", n)
			}
		}
		if count(in) != 1 {
			t.Errorf("sentence %d is in %d folds", i, count(in))
		}
	}
	if fmt.Sprint(folds) != fmt.Sprint(splits(CrossOptions{Folds: 5, Seed: 1})) || fmt.Sprint(folds) == fmt.Sprint(splits(CrossOptions{Folds: 5, Seed: 2})) {
		t.Error("the folds do not follow the seed")
	}
	for testShare, want := range map[float64]int{0.001: 1, 0.25: 6, 0.999: 22} {
		repeats := splits(CrossOptions{Repeats: 3, TestShare: testShare})
		if len(repeats) != 3 || count(repeats[2]) != want {
			t.Errorf("a share of %v gives %v", testShare, repeats)
		}
	}
}
