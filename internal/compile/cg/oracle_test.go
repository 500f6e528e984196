package cg_test

import (
	"bytes"
	"context"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/fstag/fstag/internal/format/analyser"
	"github.com/fstag/fstag/internal/run/cg"
	"github.com/fstag/fstag/internal/test/testenv"
)

var (
	firstSeed = flag.Uint64("cg.seed", 0, "the seed of the first random grammar")
	grammars  = flag.Uint64("cg.grammars", 100, "how many random grammars to compare with CG-3")
)

// tool runs a program of CG-3. It reports false if that fails, or does not end.
func tool(input, name string, args ...string) (string, bool) {
	ctx, cancel := context.WithTimeout(context.Background(), time.Minute)
	defer cancel()
	cmd := exec.CommandContext(ctx, name, args...)
	var warnings bytes.Buffer
	cmd.Stdin, cmd.Stderr = strings.NewReader(input), &warnings
	out, err := cmd.Output()
	return string(out), err == nil && !strings.Contains(warnings.String(), "loop")
}

// comparison runs one grammar here, in every way, and in CG-3.
type comparison struct {
	dir     string
	options cg.Options
}

// difference says how the outputs differ, or returns "". ran is false if CG-3 refuses the grammar.
func (c comparison) difference(lines, cohorts []string) (report string, ran bool) {
	source, input := strings.Join(lines, "\n")+"\n", strings.Join(cohorts, "")
	path, binaryPath := filepath.Join(c.dir, "test.rlx"), filepath.Join(c.dir, "test.bin")
	if err := os.WriteFile(path, []byte(source), 0o600); err != nil {
		return err.Error(), true
	}
	c.options.Steps = 1 << 20
	plain := c.options
	plain.Plain = true
	got := map[string]string{"from source": run([]byte(source), input, c.options), "in the plain way": run([]byte(source), input, plain)}
	if both := got["from source"] + got["in the plain way"]; strings.Contains(both, "seems to loop") || strings.Contains(both, "too many steps") {
		return "", false
	}
	var want string
	if c.options.Format == analyser.CG {
		want, ran = tool(input, "vislcg3", "-g", path)
	} else if _, ran = tool("", "cg-comp", path, binaryPath); ran {
		want, ran = tool(input, "cg-proc", append(flagsOf(c.options.Style), binaryPath)...)
		binary, _ := os.ReadFile(binaryPath)
		got["from the binary file"] = run(binary, input, c.options)
	}
	for way, output := range got {
		if ran && output != want {
			return fmt.Sprintf("%s\ninput:\n%s\nCG-3:\n%s\n%s:\n%s", source, input, want, way, output), true
		}
	}
	return "", ran
}

func flagsOf(s cg.Style) (flags []string) {
	for flag, set := range map[string]bool{"-w": s.SurfaceCase, "-1": s.First, "-n": s.NoSurface, "-g": s.Generate} {
		if set {
			flags = append(flags, flag)
		}
	}
	return flags
}

// shrink leaves out as many items as it can while fails still holds.
func shrink(items []string, fails func([]string) bool) []string {
	for size := len(items) / 2; size > 0; size /= 2 {
		for i := len(items) - size; i >= 0; i -= size {
			if fewer := slices.Delete(slices.Clone(items), i, min(i+size, len(items))); fails(fewer) {
				items = fewer
			}
		}
	}
	return items
}

func TestRandomGrammarsGiveTheOutputOfCG3(t *testing.T) {
	if testing.Short() {
		t.Skip("runs CG-3 hundreds of times")
	}
	testenv.Tool(t, "vislcg3", "cg3")
	dir, compared, failures := t.TempDir(), uint64(0), 0
	for seed := *firstSeed; seed < *firstSeed+*grammars && failures < 10; seed++ {
		g := newGenerator(seed)
		c := comparison{dir, g.options()}
		lines, cohorts := g.grammar(), g.stream(100)
		report, ran := c.difference(lines, cohorts)
		if ran {
			compared++
		}
		if report == "" {
			continue
		}
		fails := func(lines, cohorts []string) bool { report, _ := c.difference(lines, cohorts); return report != "" }
		for range 2 {
			lines = append(lines[:1], shrink(lines[1:], func(rest []string) bool { return fails(append(lines[:1:1], rest...), cohorts) })...)
			end := cohorts[len(cohorts)-1]
			cohorts = append(shrink(cohorts[:len(cohorts)-1], func(rest []string) bool { return fails(lines, append(slices.Clip(rest), end)) }), end)
		}
		report, _ = c.difference(lines, cohorts)
		t.Errorf("seed %d, %v: %s", seed, flagsOf(c.options.Style), strings.TrimPrefix(report, definitions))
		failures++
	}
	if failures == 0 && compared < *grammars*3/4 {
		t.Errorf("CG-3 ran only %d of the %d grammars", compared, *grammars)
	}
}

// Among many readings, those that merge, and those for which contexts hold alike, are found by hashing.
func TestCrowdedCohortsGiveTheOutputOfCG3(t *testing.T) {
	if testing.Short() {
		t.Skip("runs CG-3")
	}
	testenv.Tool(t, "vislcg3", "cg3")
	for seed := range uint64(20) {
		g := newGenerator(seed)
		g.features, g.mostReadings = map[string]bool{"map": true, "unify": true, "varstring": true, "numbers": true}, 40
		if report, _ := (comparison{t.TempDir(), g.options()}).difference(g.grammar(), g.stream(10)); report != "" {
			t.Errorf("seed %d: %s", seed, report)
		}
	}
}

func TestTheListedOutputsAreThoseOfCG3(t *testing.T) {
	testenv.Tool(t, "cg-proc", "cg3")
	for _, c := range asInCG3 {
		if report, ran := (comparison{dir: t.TempDir()}).difference([]string{delimiters + c.grammar}, []string{c.input}); !ran || report != "" {
			t.Errorf("%s: CG-3 ran: %v\n%s", c.name, ran, report)
		}
	}
}

// Where windows end, and how odd units are written, hardly shows in random streams.
func TestWindowsAndSpellingsAreThoseOfCG3(t *testing.T) {
	if testing.Short() {
		t.Skip("runs CG-3")
	}
	testenv.Tool(t, "vislcg3", "cg3")
	grammar := []string{`DELIMITERS = "<.>" ; SOFT-DELIMITERS = "<,>" ; ADD (last) (<<<) ; REMOVE (x) ; ADD (+j k) (y) ;`}
	check := func(o cg.Options, cohorts ...string) {
		t.Helper()
		if report, ran := (comparison{t.TempDir(), o}).difference(grammar, cohorts); !ran || report != "" {
			t.Errorf("CG-3 ran: %v\n%.2000s", ran, report)
		}
	}
	for _, commas := range [][]int{{}, {5}, {297, 298}, {299}, {298, 300}, {301}, {499, 800}} {
		var units, cohorts []string
		for i := 1; i <= 1100; i++ {
			form := "a"
			if slices.Contains(commas, i) {
				form = ","
			}
			units, cohorts = append(units, "^"+form+"/a<n>$ "), append(cohorts, `"<`+form+`>"`+"\n\t\"a\" n\n")
		}
		check(cg.Options{}, units...)
		check(cg.Options{Format: analyser.CG}, cohorts...)
	}
	units := []string{
		`^a/be<v># happy+x<z>$ ^a/<t>b<v>c<w>$ ^C++/C++<np>$ ^a/a<n>+$ ^a/a>b<c>$ ^g/$ ^d<n>$ ^d<n>+e<m># f/g$ ^a/a<y>/b<x>$ ^a/a<@x><n><@y>$`,
		`^a\/b/a\/b<n>$ ^\@x/\@x<n>/b@c$ ^a\@x/\@b<n>$ ^\{\}\[\]\^\$\\\q/{}\[\]\q<n\/>$ ^h/*h$ [[t:b]]^i/i<a><b><a>/i<b><a>$[[/]] \^[x\]^y$]`,
		`^Ab/ab<n>+cd<m>$ ^AB/aß<n>+cd<m>$ ^A1/ab<n>$ ^1A/1a<n>$ ^aB/Ab<n>$ ^AB/*ab$ ^Éa/éa<n>$ ^AB中/ab<n>$ ^Ab/ßb<n>$ ^ЯЁ/яё<n>$`, "\x00 ^a/a<n>$\x00",
	}
	for _, style := range []cg.Style{{}, {SurfaceCase: true}, {First: true, NoSurface: true}, {Generate: true}, {First: true, NoSurface: true, Generate: true}} {
		check(cg.Options{Style: style}, units...)
	}
	check(cg.Options{Format: analyser.CG}, "text\n\n \n\"<a>\"  x  y \n  \"a\"   n\u00a0 m \n\n  foo  \n\t\"b c\" v \"q r\"\n\t\t\"s\" k\n\"<.>\"\n# c\n\t\".\" s\r\n",
		"\"<b>\"\n<STREAMCMD:FLUSH>\n<STREAMCMD:SETVAR:a=1>\n\"<c>\"\n\t\"\"\" q\n;\t\"d\" n\n<STREAMCMD:IGNORE>\n\"<e>\"\n   \"e\"  x\n<STREAMCMD:RESUME>\n\"<f>\"\n\t\"f\" >>> n\n \"\n \" x\n")
}
