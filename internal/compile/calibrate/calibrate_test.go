package calibrate

import (
	"math"
	"testing"

	"pgregory.net/rapid"

	"github.com/fstag/fstag/internal/test/testenv"
)

// The isotonic fit at i is the greatest, over starts up to i, of the least mean up to any end from i on.
func TestIsotonicAgainstItsMinMaxFormula(t *testing.T) {
	testenv.Property(t, func(t *rapid.T) {
		all := make([]outcomes, rapid.IntRange(1, 8).Draw(t, "levels"))
		for i := range all {
			n := rapid.IntRange(1, 20).Draw(t, "words")
			all[i] = outcomes{float64(rapid.IntRange(0, n).Draw(t, "right")), float64(n)}
		}
		for i, got := range isotonic(all) {
			want := 0.0
			for start := range i + 1 {
				least, sum := 1.0, outcomes{}
				for end := start; end < len(all); end++ {
					if sum = (outcomes{sum.right + all[end].right, sum.all + all[end].all}); end >= i {
						least = min(least, sum.share())
					}
				}
				want = max(want, least)
			}
			if math.Abs(got-want) > 1e-12 {
				t.Fatalf("level %d of %v is %v, not %v", i, all, got, want)
			}
		}
	})
}

func TestManyWordsOutweighTheNominalConfidence(t *testing.T) {
	c := NewCounts(2, []float64{0.1, 0.2})
	for i := range 100_000 {
		c.Add(1, 0, i%4 > 0, 1)
		c.Add(1, 1, true, 1)
	}
	if got := c.Confidences()[1]; got[0] != 750 || got[1] != 999 {
		t.Errorf("got %v", got)
	}
}
