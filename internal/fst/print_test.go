package fst

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"
)

// counter has the given number of states in a ring. Symbol 0 moves on, and the others stay.
func counter(states int) *DFA {
	step := func(i int, in Symbol) (int, bool) { return (i + 1 - min(int(in), 1)) % states, true }
	return must(Explore(3, 0, step, func(int) Label { return Accept }, states))
}

func draw(t *testing.T, m Machine, o DOTOptions) string {
	t.Helper()
	var b strings.Builder
	if err := WriteDOT(&b, m, o); err != nil {
		t.Fatal(err)
	}
	return b.String()
}

func expectAll(t *testing.T, text string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(text, part) {
			t.Errorf("no %s in:\n%s", part, text)
		}
	}
}

func TestDOTMergesEdgesAndMarksStates(t *testing.T) {
	d := counter(2)
	d.SetArc(1, 0, Dead)
	expectAll(t, draw(t, d, DOTOptions{}), `0 -> 0 [label="1 2"]`, "start -> 0", "peripheries=2")
	expectAll(t, draw(t, d.Complete(), DOTOptions{Else: true}),
		`0 -> 0 [label="else"]`, `0 -> 1 [label="0"]`, `2 -> 2 [label="any"]`, `2 [label="2" shape=octagon`)
}

func TestDOTSaysWhatItLeavesOut(t *testing.T) {
	expectAll(t, draw(t, counter(100), DOTOptions{From: 50, Depth: 2, Advice: "Ask for more."}),
		"Showing 3 of 100 states; 97 are left out. So are 1 edges", "Ask for more.", "51 -> 52", `52 [label="52" shape=circle peripheries=2 style=dashed]`)
	forSeeds(t, func(r *rand.Rand) error {
		text := draw(t, randomMealy(r, []int{3, 3}, 3), DOTOptions{MaxStates: 4, MaxEdges: 6})
		if edges, labels := strings.Count(text, " -> ")-1, strings.Count(text, "[label="); edges > 6 || labels-edges > 4 {
			return fmt.Errorf("too much in:\n%s", text)
		}
		return nil
	})
}

func TestQuoteDOT(t *testing.T) {
	if got, want := QuoteDOT("\"\\N&lt;\n\x00\xff"), `"\"\\N&amp;lt;\n<U+0000>`+"\ufffd\""; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestATTNamesAreDistinctWords(t *testing.T) {
	var b strings.Builder
	if err := NewSymbolTable("a b", "<eps>", "", "a<U+0020>b").WriteATT(&b); err != nil {
		t.Fatal(err)
	}
	if want := "<eps>\t0\na<U+0020>b\t1\n<eps>'\t2\n'\t3\na<U+0020>b'\t4\n"; b.String() != want {
		t.Errorf("got %q, want %q", b.String(), want)
	}
}
