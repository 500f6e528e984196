package cg_test

import (
	"io"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/fstag/fstag/internal/format/analyser"
	"github.com/fstag/fstag/internal/run/cg"
)

// choppyReader gives its text in pieces of random sizes, up to most bytes.
type choppyReader struct {
	text   string
	random *rand.Rand
	most   int
}

func (r *choppyReader) Read(p []byte) (int, error) {
	if r.text == "" {
		return 0, io.EOF
	}
	n := copy(p, r.text[:min(len(r.text), 1+r.random.IntN(r.most))])
	r.text = r.text[n:]
	return n, nil
}

func (g *generator) options() cg.Options {
	if !g.apertium {
		return cg.Options{Format: analyser.CG}
	}
	return cg.Options{Style: cg.Style{SurfaceCase: g.chance(2), First: g.chance(8), NoSurface: g.chance(8), Generate: g.chance(16)}}
}

// checkEveryWay fails unless the fast paths, any cache, any workers and any reads all give
// the output of the plain way.
func checkEveryWay(t *testing.T, g *generator, grammar, input string) {
	t.Helper()
	compiled, err := compile([]byte(grammar))
	if err != nil {
		t.Fatalf("%s\n%v", grammar, err)
	}
	p, o := cg.New(compiled), g.options()
	o.Steps = 1 << 20
	result := func(src io.Reader, o cg.Options, workers int) string {
		var out strings.Builder
		if err := runProgram(&out, src, p, o, workers); err != nil {
			return out.String() + "error: " + err.Error()
		}
		return out.String()
	}
	plain := o
	plain.Plain = true
	want := result(strings.NewReader(input), plain, 1)
	for _, way := range []struct{ cacheBytes, workers, readSize int }{{0, 1, 1 << 20}, {5000, 1, 40}, {0, 3, 100 << 10}} {
		o.CacheBytes = way.cacheBytes
		if got := result(&choppyReader{input, g.Rand, max(way.readSize, len(input)/500)}, o, way.workers); !agree(got, want) {
			at := 0
			for at < min(len(got), len(want)) && got[at] == want[at] {
				at++
			}
			t.Fatalf("%+v, with %s\nfrom byte %d, got %.200q\nwant %.200q", way, grammar, at, got[at:], want[at:])
		}
	}
}

func TestFastPathsGiveThePlainOutput(t *testing.T) {
	count := *grammars
	if testing.Short() {
		count = 15
	}
	for seed := range count {
		g := newGenerator(1<<32 + *firstSeed + seed)
		stream := g.stream(80)
		g.mostReadings = 40
		stream = append(stream, g.stream(6)...)
		for range 3 {
			stream[g.IntN(len(stream))] += map[bool]string{true: g.pick("\x00|[[b]]|[^x$]"), false: g.pick("\x00|<STREAMCMD:FLUSH>\n|<STREAMCMD:SETVAR:p>\n")}[g.apertium]
		}
		checkEveryWay(t, g, strings.Join(g.grammar(), "\n"), strings.Join(stream, ""))
	}
}

// With many rules, the masks take several words. With few delimiters, the limits end the windows.
func TestLargeGrammarsAndLongWindows(t *testing.T) {
	if testing.Short() {
		t.Skip("runs long streams in the plain way")
	}
	for seed := range uint64(4) {
		g := newGenerator(seed)
		for _, costly := range []string{"map", "append", "cohorts", "varstring", "substitute", "link", "or", "template"} {
			g.features[costly] = false
		}
		grammar := g.grammar()
		for range 70 * (seed / 3) {
			grammar = append(grammar, g.rule(0))
		}
		var stream strings.Builder
		for _, cohort := range g.stream(1500) {
			if !g.chance(100) {
				cohort = strings.NewReplacer("^.", "^x", `"<.>"`, `"<x>"`).Replace(cohort)
			}
			stream.WriteString(cohort)
		}
		checkEveryWay(t, g, `SOFT-DELIMITERS = ("<XY>" n m pl "z") ;`+strings.Join(grammar, "\n")+"\nADD (last) (<<<) ;", stream.String())
	}
}
