package rules_test

import (
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	fstc "github.com/fstag/fstag/compile"
	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/run/engine"
	"github.com/fstag/fstag/internal/test/testenv"
	"github.com/fstag/fstag/runtime/english"
)

// bench times whole processes on shuffled sentences of EWT dev.
type bench struct {
	*testing.B
	dir, fstrun string
	sentences   []gold
	words       float64
}

func newBench(b *testing.B, copies int) *bench {
	run := &bench{B: b, dir: b.TempDir()}
	dev := readDev(b)
	run.fstrun = filepath.Join(run.dir, "fstrun")
	if out, err := exec.Command("go", "build", "-o", run.fstrun, "../cmd/fstrun").CombinedOutput(); err != nil {
		b.Fatalf("%v: %s", err, out)
	}
	random := rand.New(rand.NewPCG(1, 2))
	for range copies {
		for _, i := range random.Perm(len(dev)) {
			run.sentences, run.words = append(run.sentences, dev[i]), run.words+float64(len(dev[i].words))
		}
	}
	return run
}

func (b *bench) write(name string, data []byte) string {
	path := filepath.Join(b.dir, name)
	if err := os.WriteFile(path, data, 0o644); err != nil {
		b.Fatal(err)
	}
	return path
}

func (b *bench) tokens() string {
	var text []byte
	for _, s := range b.sentences {
		text = fmt.Appendln(text, strings.Join(s.words, " "))
	}
	return b.write("tokens.txt", text)
}

// race runs two commands in turn, and returns the least CPU time of each in seconds.
func (b *bench) race(first, second []string) (float64, float64) {
	least := []time.Duration{time.Hour, time.Hour}
	for b.Loop() {
		for i, args := range [][]string{first, second} {
			cmd := exec.Command(args[0], args[1:]...)
			if err := cmd.Run(); err != nil {
				b.Fatalf("%v: %v", args, err)
			}
			least[i] = min(least[i], cmd.ProcessState.UserTime()+cmd.ProcessState.SystemTime())
		}
	}
	return least[0].Seconds(), least[1].Seconds()
}

// BenchmarkEnglishCost reports the share of fstrun's speed that the grammar takes.
func BenchmarkEnglishCost(b *testing.B) {
	models := map[string]func(*testing.B) (plain, ruled []byte){"en": embeddedEnglish, "unsupervised": unsupervisedEnglish}
	for _, name := range []string{"en", "unsupervised"} {
		b.Run(name, func(b *testing.B) {
			run := newBench(b, 400)
			plain, ruled := models[name](b)
			text := run.tokens()
			without, with := run.race(
				[]string{run.fstrun, "-j", "1", "--from", "tokens", "-m", run.write("plain.fst", plain), text},
				[]string{run.fstrun, "-j", "1", "--from", "tokens", "-m", run.write("ruled.fst", ruled), text})
			b.ReportMetric(1e9*without/run.words, "ns/word-plain")
			b.ReportMetric(1e9*with/run.words, "ns/word-ruled")
			b.ReportMetric(100*(1-without/with), "%-of-speed")
		})
	}
}

func unsupervisedEnglish(b *testing.B) (plain, ruled []byte) {
	model := trainUnsupervised(b)
	return compileModel(b, model, fstc.Options{}), compileModel(b, model, fstc.Options{Rules: []string{englishRules}})
}

func embeddedEnglish(b *testing.B) (plain, ruled []byte) {
	tagger, err := english.Tagger()
	if err != nil {
		b.Fatal(err)
	}
	if plain, err = fstfile.Encode((*engine.Tagger)(tagger).File()); err != nil {
		b.Fatal(err)
	}
	if ruled, err = fstc.AddRules(tagger, fstc.Options{Rules: []string{englishRules}}); err != nil {
		b.Fatal(err)
	}
	return plain, ruled
}

// BenchmarkAllAgainstVislcg3 gives both programs the same words and readings, and
// the same rules in their own notations. Each reads its usual format.
func BenchmarkAllAgainstVislcg3(b *testing.B) {
	vislcg3 := testenv.Tool(b, "vislcg3", "cg3")
	run := newBench(b, 40)
	data := compileModel(b, nil, fstc.Options{Lexicon: testenv.Corpus(b, "en_ewt-dictionary.tsv"), Rules: []string{englishRules}})
	tagger, err := engine.Load(data)
	if err != nil {
		b.Fatal(err)
	}
	var cohorts []byte
	for _, s := range run.sentences {
		for _, w := range s.words {
			cohorts = fmt.Appendf(cohorts, "\"<%s>\"\n", w)
			for _, tag := range tagger.Possible(tagger.Look(w)) {
				cohorts = fmt.Appendf(cohorts, "\t\"%s\" %s\n", strings.ToLower(w), tagger.File().Tags[tag])
			}
		}
		cohorts = append(cohorts, "\"<$end>\"\n"...)
	}
	ours, theirs := run.race(
		[]string{run.fstrun, "-j", "1", "--from", "tokens", "--all", "-m", run.write("rules.fst", data), run.tokens()},
		[]string{vislcg3, "-g", "testdata/english.cg3", "-I", run.write("cohorts.txt", cohorts)})
	b.ReportMetric(1e9*ours/run.words, "ns/word-fstrun")
	b.ReportMetric(1e9*theirs/run.words, "ns/word-vislcg3")
	b.ReportMetric(theirs/ours, "times-faster")
}
