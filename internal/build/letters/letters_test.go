package letters

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"testing"

	"pgregory.net/rapid"

	"github.com/fstag/fstag/internal/build/pattern"
	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/test/testenv"
)

func TestFromMapHoldsExactlyItsKeys(t *testing.T) {
	key := rapid.StringOfN(rapid.RuneFrom([]rune("\x00abcé字")), 0, 5, -1)
	testenv.Property(t, func(t *rapid.T) {
		want := rapid.MapOf(key, rapid.Uint32Range(1, fstfile.MaxLetterCells-1)).Draw(t, "values")
		packed, trie, err := FromMap(want)
		if err != nil {
			t.Fatal(err)
		}
		if got := maps.Collect(All(packed)); !maps.Equal(got, want) {
			t.Fatalf("got %v", got)
		}
		if probe := key.Draw(t, "probe"); packed.Find([]byte(probe)) != want[probe] {
			t.Fatalf("%q is wrong", probe)
		}
		prefixes := map[string]bool{"": true}
		for k := range want {
			for n := range len(k) {
				prefixes[k[:n+1]] = true
			}
		}
		if size := Measure(packed); trie.States != int64(len(prefixes)) || size.States > trie.States || size.Symbols != trie.Symbols {
			t.Fatalf("%d prefixes, trie %+v, packed %+v", len(prefixes), trie, size)
		}
	})
}

func TestPackKeepsCycles(t *testing.T) {
	dfa, err := pattern.Compile(`(ab)+`, 100)
	if err != nil {
		t.Fatal(err)
	}
	packed, err := Pack(dfa)
	if err != nil {
		t.Fatal(err)
	}
	if packed.Find([]byte("ababab")) != 1 || packed.Find([]byte("aba")) != 0 {
		t.Error("the packed automaton has another language")
	}
	if got := maps.Collect(All(packed)); !maps.Equal(got, map[string]uint32{"ab": 1, "abab": 1}) {
		t.Errorf("All yields %v", got)
	}
}

func TestFromMapRefusals(t *testing.T) {
	for _, values := range []map[string]int{{"a\xff": 1}, {"a": fstfile.MaxLetterCells}} {
		if _, _, err := FromMap(values); err == nil {
			t.Errorf("%v packs", values)
		}
	}
}

// Random stems share little, so this is far harder than a real dictionary.
func BenchmarkMillionForms(b *testing.B) {
	random := rand.New(rand.NewPCG(1, 2))
	values := map[string]int{}
	for len(values) < 1_000_000 {
		values[fmt.Sprintf("%x", random.Uint64N(1<<36))] = 1 + random.IntN(50)
	}
	for b.Loop() {
		packed, _, err := FromMap(values)
		if err != nil {
			b.Fatal(err)
		}
		b.ReportMetric(float64(len(packed)), "bytes")
	}
}
