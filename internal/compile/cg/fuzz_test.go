package cg_test

import (
	"os"
	"strings"
	"testing"

	"github.com/fstag/fstag/internal/format/analyser"
	"github.com/fstag/fstag/internal/run/cg"
)

const (
	fuzzUnits   = "^Xy/x<n><m><sg>/y<v>+z<a><f><@a>$ [x]^x<sg>/xy<a><f>/x<n><f><pl>$^./.<sent>$^y/y<v><pl>/y<n>$"
	fuzzCohorts = "\"<x>\" sg\n\t\"x\" n m <W:1>\n\t\"y\" v <W:2>\n\t\t\"z\" a\nx\n\"<y>\"\n\"<.>\"\n\t\".\" sent @a @b\n"
)

// checkTwins fails if a grammar that compiles crashes, or gives another output or error in the plain way.
func checkTwins(t *testing.T, grammar []byte, format analyser.Format, input string) {
	o := cg.Options{Format: format, Style: cg.Style{SurfaceCase: true}, Steps: 1 << 16}
	got := run(grammar, input, o)
	o.Plain = true
	if want := run(grammar, input, o); !agree(got, want) {
		t.Errorf("got %q, and in the plain way %q", got, want)
	}
}

// agree reports whether the fast and the plain way have the same result. The plain way tries
// more, and so may run out of steps or of depth sooner. All that it wrote before must still agree.
func agree(fast, plain string) bool {
	written, fault, _ := strings.Cut(plain, "error: byte offset")
	gaveUp := strings.Contains(fault, "too many steps") || strings.Contains(fault, "nested more than")
	return fast == plain || gaveUp && strings.HasPrefix(fast, written)
}

func fuzzGrammar(f *testing.F) {
	f.Fuzz(func(t *testing.T, grammar []byte) {
		checkTwins(t, grammar, analyser.Apertium, fuzzUnits)
		checkTwins(t, grammar, analyser.CG, fuzzCohorts)
	})
}

func readFile(tb testing.TB, path string) []byte {
	data, err := os.ReadFile(path)
	if err != nil {
		tb.Fatal(err)
	}
	return data
}

// sample uses every feature. The binary file beside it is cg-comp's output for it.
const sample = "../../../testdata/cg/features.rlx"

func FuzzSourceGrammar(f *testing.F) {
	f.Add(readFile(f, sample))
	for seed := range uint64(10) {
		f.Add([]byte(strings.Join(newGenerator(seed).grammar(), "\n")))
	}
	fuzzGrammar(f)
}

func FuzzBinaryGrammar(f *testing.F) {
	f.Add(readFile(f, sample+".bin"))
	fuzzGrammar(f)
}

func FuzzStream(f *testing.F) {
	f.Add(fuzzUnits)
	f.Add(fuzzCohorts)
	grammar := readFile(f, sample)
	f.Fuzz(func(t *testing.T, input string) {
		checkTwins(t, grammar, analyser.Apertium, input)
		checkTwins(t, grammar, analyser.CG, input)
	})
}

func TestBothFormsOfAGrammarAgree(t *testing.T) {
	source, binary := readFile(t, sample), readFile(t, sample+".bin")
	for seed := range uint64(4) {
		g := newGenerator(seed)
		o, input := g.options(), strings.Join(g.stream(200), "")
		if got, want := run(binary, input, o), run(source, input, o); got != want || strings.Contains(got, "error: ") {
			t.Errorf("the binary file gives %q, and the source %q", got, want)
		}
	}
}

// Whatever is cut from a binary grammar, or changed in it, it is refused or it runs.
func TestDamagedBinaryGrammars(t *testing.T) {
	binary := readFile(t, sample+".bin")
	stride := 13
	if testing.Short() {
		stride = 101
	}
	for i := len("CG3B"); i < len(binary); i += stride {
		if _, err := compile(binary[:i]); err == nil {
			t.Errorf("its first %d bytes were read", i)
		}
		binary[i] ^= 1 << (i % 5)
		checkTwins(t, binary, analyser.Apertium, fuzzUnits)
		binary[i] ^= 1 << (i % 5)
	}
}
