package stream

import (
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/fstag/fstag/internal/fstfile"
)

// FuzzCopyLabelled holds the assembly equal to its portable twin.
func FuzzCopyLabelled(f *testing.F) {
	for seed := range uint64(20) {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, seed uint64) {
		r := rand.New(rand.NewPCG(seed, 0))
		l := labelling{text: make([]byte, 200), labels: makeLabels([]string{"", "A", strings.Repeat("B", 14), strings.Repeat("C", 27)}, Slash)}
		for i := range l.text {
			l.text[i] = byte(i)
		}
		for range r.IntN(50) {
			start := r.Uint32N(100)
			l.starts, l.ends, l.tags = append(l.starts, start), append(l.ends, start+1+r.Uint32N(50)), append(l.tags, fstfile.Tag(r.IntN(4)))
		}
		twin := l
		l.dst, twin.dst = make([]byte, 3, 5000), make([]byte, 3, 5000)
		if got, want := l.dst[:copyLabelled(&l)], twin.dst[:copyLabelledPortable(&twin)]; string(got) != string(want) {
			t.Fatalf("got %q\nwant %q", got, want)
		}
	})
}
