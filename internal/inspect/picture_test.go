package inspect

import (
	"fmt"
	"strings"
	"testing"

	"github.com/fstag/fstag/internal/fst"
)

// drawRing draws 100 states in a ring. Symbol 0 moves on, and symbol 1 stays.
func drawRing(t *testing.T, p picture, first fst.State, depth int) string {
	t.Helper()
	const states = 100
	step := func(s int, in fst.Symbol) (int, bool) { return (s + 1 - int(in)) % states, true }
	ring, err := fst.Explore(2, 0, step, func(int) fst.Label { return fst.Accept }, states)
	if err != nil {
		t.Fatal(err)
	}
	p.machine, p.states = ring, states
	p.stateName = func(s fst.State, _ []fst.Symbol) string { return fmt.Sprint(s) }
	p.inputsName = func(in []fst.Symbol) string { return fmt.Sprint(in) }
	var text strings.Builder
	if err := p.draw(&text, first, depth, "Ask for more."); err != nil {
		t.Fatal(err)
	}
	return text.String()
}

func TestAPictureKeepsItsBoundsAndSaysWhatItLeavesOut(t *testing.T) {
	for _, c := range []struct {
		bounds       picture
		depth, edges int
		want         string
	}{
		{picture{}, 2, 5, "Showing 3 of 100 states; 97 are left out."},
		{picture{}, 2, 5, `52 [label="52" shape=box style="rounded,dashed" peripheries=2]`},
		{picture{maxStates: 4, maxEdges: 6}, 0, 6, "Showing 4 of 100"},
		{picture{maxStates: 4, maxEdges: 6}, 9, 6, "Ask for more."},
		{picture{}, 0, 201, "start -> 0"},
	} {
		if text := drawRing(t, c.bounds, 50, c.depth); !strings.Contains(text, c.want) || strings.Count(text, " -> ") != c.edges {
			t.Errorf("want %d edges and %s in:\n%s", c.edges, c.want, text)
		}
	}
}
