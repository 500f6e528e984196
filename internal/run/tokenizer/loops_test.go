package tokenizer

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/fstag/fstag/internal/run/wordtable"
)

func FuzzMarkCopyable(f *testing.F) {
	for seed := range uint64(20) {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, seed uint64) {
		r := rand.New(rand.NewPCG(seed, 0))
		n := r.IntN(100)
		flags, starts, ends := make([]wordtable.Flags, n+9), make([]uint32, n+9), make([]uint32, n+9)
		for i := range flags {
			flags[i], starts[i], ends[i] = wordtable.Flags(r.Uint32()), r.Uint32N(2)<<20, r.Uint32N(2)<<20
		}
		got, want := make([]wordtable.Flags, n, n+8), make([]wordtable.Flags, n)
		markCopyable(got, flags, starts, ends)
		if markCopyablePortable(want, flags, starts, ends); !slices.Equal(got, want) {
			t.Fatalf("got %v, want %v", got, want)
		}
	})
}
