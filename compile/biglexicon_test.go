package compile_test

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"testing"

	"github.com/fstag/fstag/compile"
	"github.com/fstag/fstag/runtime"
)

// inflectedLexicon lists random stems in 30 paradigms of 20 readings, until it has
// the given number of distinct forms.
func inflectedLexicon(forms int) []byte {
	random := rand.New(rand.NewPCG(1, 1))
	consonants, vowels := []rune("bcdfghjklmnprstvzčřš"), []rune("aeiouyáé")
	syllables := func(n int) (s string) {
		for range n {
			s += string(vowels[random.IntN(len(vowels))]) + string(consonants[random.IntN(len(consonants))])
		}
		return s
	}
	var paradigms [30][20]string
	for p := range paradigms {
		for i := range paradigms[p] {
			paradigms[p][i] = syllables(random.IntN(3))
		}
	}
	var text bytes.Buffer
	for seen := map[string]bool{}; len(seen) < forms; {
		stem, p := syllables(2+random.IntN(3)), random.IntN(len(paradigms))
		for i, ending := range paradigms[p] {
			fmt.Fprintf(&text, "%s\tT%d.%d\t%s\n", stem+ending, p%4, i, stem+paradigms[p][0])
			seen[stem+ending] = true
		}
	}
	return text.Bytes()
}

func BenchmarkMillionForms(b *testing.B) {
	path := filepath.Join(b.TempDir(), "lexicon.tsv")
	if err := os.WriteFile(path, inflectedLexicon(1_000_000), 0o600); err != nil {
		b.Fatal(err)
	}
	var data []byte
	compileOnce := func(b *testing.B) {
		var err error
		if data, err = compile.Compile(nil, compile.Options{Lexicon: path}); err != nil {
			b.Fatal(err)
		}
	}
	b.Run("compile", func(b *testing.B) {
		for b.Loop() {
			compileOnce(b)
		}
		b.ReportMetric(float64(len(data)), "file-bytes")
	})
	b.Run("load", func(b *testing.B) {
		if data == nil {
			compileOnce(b)
		}
		for b.Loop() {
			if _, err := runtime.Load(data); err != nil {
				b.Fatal(err)
			}
		}
	})
}
