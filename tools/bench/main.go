// Bench measures fstrun beside wc -w and other taggers, and
// rewrites the tables of docs/reference/benchmarks.md and the chart beside it. Run it from
// the root of the repository, on an idle Linux machine.
//
//	go run ./tools/bench -corpora DIR [-only TABLE,...]
//
// The page says what DIR holds, which packages to install, and what each table means.
package main

import (
	"flag"
	"fmt"
	"log"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/fstag/fstag/tools/internal/script"
)

// bench holds the settings of one run.
type bench struct {
	corpora, work, docs, python string
	runs                        int
}

// tables gives the measurement behind each marked table of the page.
var tables = map[string]func(*bench) string{
	"speed":        (*bench).speedTable,
	"pipelines":    (*bench).pipelinesTable,
	"taggers":      (*bench).taggersTable,
	"embedded":     (*bench).embeddedTable,
	"languages":    (*bench).languagesTable,
	"segmentation": (*bench).segmentationTable,
	"sizes":        (*bench).sizesTable,
	"dictionary":   (*bench).dictionaryTable,
	"methods":      (*bench).methodsTable,
	"streams":      (*bench).streamsTable,
	"grammars":     (*bench).grammarsTable,
}

func main() {
	log.SetFlags(0)
	var b bench
	flag.StringVar(&b.corpora, "corpora", os.Getenv("FSTAG_CORPORA"), "find the corpora in `DIR`, and running text in the folder text beside it")
	flag.StringVar(&b.docs, "docs", "docs/reference", "rewrite the page and the chart in `DIR`; if empty, only print")
	flag.StringVar(&b.python, "python", "python3", "run spaCy and UDPipe with `PROGRAM`")
	flag.IntVar(&b.runs, "runs", 7, "take the best of `N` runs")
	only := flag.String("only", strings.Join(slices.Sorted(maps.Keys(tables)), ","), "measure the tables in `LIST`")
	flag.Parse()
	names := strings.Split(*only, ",")
	if b.corpora == "" || b.runs < 1 || flag.NArg() > 0 || slices.ContainsFunc(names, func(n string) bool { return tables[n] == nil }) {
		flag.Usage()
		os.Exit(2)
	}
	b.work = script.Must(os.MkdirTemp("", "fstag-bench"))
	command{"env", "CGO_ENABLED=0", "go", "build", "-ldflags=-s -w", "-o", b.work + "/", "./cmd/fstc", "./cmd/fstrun"}.Run()
	for _, name := range names {
		log.Printf("measuring %s", name)
		table := tables[name](&b)
		fmt.Println(table)
		if b.docs != "" {
			rewrite(filepath.Join(b.docs, "benchmarks.md"), name, table)
		}
	}
	script.Check(os.RemoveAll(b.work))
}

func (b *bench) path(name string) string { return filepath.Join(b.work, name) }

func (b *bench) corpus(name string) string { return filepath.Join(b.corpora, name) }

func (b *bench) treebank(name, split string) string {
	return b.corpus(name + "-ud-" + split + ".conllu")
}

func (b *bench) fstc(args ...string) command { return command{b.path("fstc")}.With(args...) }

// fstrun takes one core.
func (b *bench) fstrun(args ...string) command { return b.onCores("1", args...) }

func (b *bench) onCores(jobs string, args ...string) command {
	return command{b.path("fstrun"), "-j", jobs}.With(args...)
}
