package window

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/fstag/fstag/internal/compile/model"
	"github.com/fstag/fstag/internal/test/methodtest"
)

// estimated returns n[L, γ, R] for the widest span, keyed by names with commas between.
func estimated(t *testing.T, in model.Input, o Options) map[string]float64 {
	t.Helper()
	o.Published = true
	tr := &trainer{in: in, options: o, size: span{o.Left, o.Right}}
	for _, step := range []func() error{tr.group, tr.count, tr.estimate} {
		if err := step(); err != nil {
			t.Fatal(err)
		}
	}
	neighbours := tr.classes.Names
	if o.Light {
		neighbours = tr.classes.Tags.Names()
	}
	cells := map[string]float64{}
	for cell, n := range tr.seen[tr.size].cells {
		left, _, right := nameWindow(tr.size, cell.with(0), neighbours)
		cells[strings.Join(slices.Concat(left, []string{tr.classes.Tags.Names()[cell[centre]]}, right), ",")] = n
	}
	return cells
}

func checkCells(t *testing.T, got, want map[string]float64) {
	t.Helper()
	for key, n := range want {
		if _, ok := got[key]; !ok || math.Abs(got[key]-n) > 1e-9 {
			t.Errorf("n[%s] is %v, want %v", key, got[key], n)
		}
	}
	if len(got) != len(want) {
		t.Errorf("there are %d cells, want %d", len(got), len(want))
	}
}

func tiny() model.Input {
	return methodtest.Untagged(methodtest.Sentences("the cat", "the cat", "the fly", "fly cat"),
		methodtest.Lexicon("the D", "cat N", "fly N V"))
}

func TestRoundsWorkedByHand(t *testing.T) {
	// With every n at 1, "fly" gives half to each tag. After "the", "cat" adds 2 to N.
	checkCells(t, estimated(t, tiny(), Options{Left: 1, Rounds: 1}),
		map[string]float64{",D": 3, ",N": 0.5, ",V": 0.5, "D,N": 2.5, "D,V": 0.5, "N V,N": 1})
	// Then "the fly" is shared 2.5 to 0.5.
	checkCells(t, estimated(t, tiny(), Options{Left: 1, Rounds: 2}),
		map[string]float64{",D": 3, ",N": 0.5, ",V": 0.5, "D,N": 2 + 2.5/3, "D,V": 0.5 / 3, "N V,N": 1})
	// The light form also shares "fly cat" between the tags of its neighbour.
	checkCells(t, estimated(t, tiny(), Options{Left: 1, Rounds: 1, Light: true}),
		map[string]float64{",D": 3, ",N": 0.5, ",V": 0.5, "D,N": 2.5, "D,V": 0.5, "N,N": 0.5, "V,N": 0.5})
}

func TestForbiddenCellsStartAtZero(t *testing.T) {
	in := tiny()
	in.Forbidden = func(tags ...string) bool { return strings.Contains(strings.Join(tags, " "), "D V") }
	for _, light := range []bool{false, true} {
		if n := estimated(t, in, Options{Left: 1, Rounds: 3, Light: light}); n["D,V"] != 0 || n["D,N"] != 3 {
			t.Errorf("light is %t: got %v", light, n)
		}
	}
}

// The formulas, taken a word at a time with no classes or windows counted.
func TestRoundsAgainstTheFormula(t *testing.T) {
	language := methodtest.NewLanguage(1, 5, 30)
	text := language.Tagged(60)
	tagsAt := func(words []string, i int) (tags []string) {
		if i < 0 || i >= len(words) {
			return []string{""}
		}
		for _, r := range language.Lexicon.Words[words[i]] {
			tags = append(tags, r.Tag)
		}
		return slices.Sorted(slices.Values(tags))
	}
	for _, light := range []bool{false, true} {
		var n map[string]float64
		for range 3 {
			next := map[string]float64{}
			for _, s := range text {
				words := s.Forms()
				for i := range words {
					left, right := tagsAt(words, i-1), tagsAt(words, i+1)
					if !light {
						left, right = []string{strings.Join(left, " ")}, []string{strings.Join(right, " ")}
					}
					shareWord(next, n, left, tagsAt(words, i), right)
				}
			}
			n = next
		}
		checkCells(t, estimated(t, methodtest.Untagged(text, language.Lexicon), Options{Left: 1, Right: 1, Rounds: 3, Light: light}), n)
	}
}

// shareWord adds one word to next, in the proportions of n, or evenly if n is nil.
func shareWord(next, n map[string]float64, left, tags, right []string) {
	old, sum := map[string]float64{}, 0.0
	for _, l := range left {
		for _, tag := range tags {
			for _, r := range right {
				key := fmt.Sprintf("%s,%s,%s", l, tag, r)
				if old[key] = 1; n != nil {
					old[key] = n[key]
				}
				sum += old[key]
			}
		}
	}
	for key, x := range old {
		next[key] += x / sum
	}
}
