package eval

import (
	"errors"
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"
)

// TTest is a paired, two-tailed t-test of one series of scores less another.
type TTest struct {
	// Difference and Deviation are the mean and the sample standard deviation of
	// the differences.
	Difference float64 `json:"difference"`
	Deviation  float64 `json:"deviation"`
	// T is nil if every pair differs by the same amount, and that is not 0.
	T                *float64 `json:"t"`
	DegreesOfFreedom int      `json:"degrees_of_freedom"`
	// P is the chance of so large a difference between taggers that are equally good.
	P float64 `json:"p"`
}

// pairedTest takes two series of the same length, which is at least 2.
func pairedTest(a, b []float64) TTest {
	test := TTest{DegreesOfFreedom: len(a) - 1}
	test.Difference, test.Deviation = stat.MeanStdDev(floats.SubTo(make([]float64, len(a)), a, b), nil)
	t := 0.0
	if test.Difference != 0 {
		t = test.Difference / stat.StdErr(test.Deviation, float64(len(a)))
	}
	if !math.IsInf(t, 0) {
		test.T = &t
		test.P = 2 * distuv.StudentsT{Sigma: 1, Nu: float64(test.DegreesOfFreedom)}.Survival(math.Abs(t))
	}
	return test
}

// Comparison sets a tagger beside another, on the same gold standard.
type Comparison struct {
	// TrainingData names the gold files that the other tagger learned from.
	TrainingData []string `json:"training_data,omitempty"`
	// Accuracy is the other tagger's.
	Accuracy float64 `json:"accuracy"`
	// Blocks holds the two accuracies on each block, the other tagger's second.
	Blocks [][2]float64 `json:"blocks"`
	TTest
}

// compare cuts the sentences into at most n blocks, with about as many words in each.
func compare(ours, other *tally, n int) (*Comparison, error) {
	sentences := len(ours.bySentence)
	if sentences < 2 {
		return nil, errors.New("comparing two taggers takes at least two sentences")
	}
	n = min(n, sentences)
	c := &Comparison{TrainingData: other.TrainingData, Accuracy: share(other.Correct, other.Tokens)}
	var a, b []float64
	var words, correct, otherCorrect int
	wordsLeft := ours.Tokens
	for i, s := range ours.bySentence {
		words, correct, otherCorrect = words+s.Total, correct+s.Correct, otherCorrect+other.bySentence[i].Correct
		if blocksLeft := n - len(a); words*blocksLeft >= wordsLeft || sentences-i == blocksLeft {
			a, b = append(a, share(correct, words)), append(b, share(otherCorrect, words))
			c.Blocks = append(c.Blocks, [2]float64{a[len(a)-1], b[len(b)-1]})
			wordsLeft, words, correct, otherCorrect = wordsLeft-words, 0, 0, 0
		}
	}
	c.TTest = pairedTest(a, b)
	return c, nil
}
