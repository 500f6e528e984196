package eval

import (
	"math"
	"slices"
	"testing"
)

func TestCalibrationOfAWorkedCase(t *testing.T) {
	// The least sure tenth is the 4 words at 0.6, and 6 of the 16 at 0.8. It has 2 + 1.5 of the 7 errors.
	var all byConfidence
	all[600], all[800], all[1000] = Score{Total: 4, Correct: 2}, Score{Total: 16, Correct: 12}, Score{Total: 80, Correct: 79}
	c := all.calibration()
	want := []Band{{0.5, 0.6, Score{0.5, 4, 2}}, {0.8, 0.8, Score{0.75, 16, 12}}, {0.99, 1, Score{0.9875, 80, 79}}}
	if !slices.Equal(c.Bands, want) || math.Abs(c.LeastSureTenth-0.5) > 1e-12 || math.Abs(c.Error-(0.4+0.8+1)/100) > 1e-12 {
		t.Errorf("got %+v", c)
	}
}
